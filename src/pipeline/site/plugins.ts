// The user's rehype plugins. Each finished page is parsed again and goes through them, on the main
// thread, since a function cannot be sent to a worker. Nothing tells when a plugin has changed or
// what it reads, so what it makes is never cached.
import { statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Pluggable, PluggableList, Plugin, Preset, Processor } from "unified";
import type { VFile } from "vfile";
import type { Code, Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { addHeadingIds } from "../../emit/html/heading-ids.js";
import { withPageMark } from "../../output/marks.js";
import { importModule } from "../../source/import-module.js";

/** A module's path or a package's name, alone or with options, or anything that unified takes. */
export type PluginOption = string | readonly [module: string, ...options: unknown[]] | Pluggable;

/** `path` counts from the top of the site, which is in the folder `out`. */
export type PageProcessor = (
  page: { readonly out: string; readonly path: string; readonly html: string },
  report: Report,
) => Promise<string>;

/** Undefined if there are none. Most builds have none, and then load none of the libraries. */
export async function loadPlugins(
  options: readonly PluginOption[] = [],
): Promise<PageProcessor | undefined> {
  if (options.length === 0) return undefined;
  const vfile = await import("vfile");
  const processor = await htmlProcessor();
  /** The plugin that each page has come to, for the message if it fails. */
  const reached = new WeakMap<VFile, string>();
  let attaching = "";
  for (const [position, option] of options.entries()) {
    const { name, plugin } = await load(option, position);
    const announce = () => {
      attaching = name;
      return (_: unknown, file: VFile) => void reached.set(file, name);
    };
    await asInputError(
      () => `cannot load the plugin ${name}`,
      () => void processor.use([announce, plugin]),
    );
  }
  await asInputError(
    () => `cannot start the plugin ${attaching}`,
    () => void processor.freeze(),
  );

  let latest: Promise<unknown> = Promise.resolve();
  const run: PageProcessor = async ({ out, path, html }, report) => {
    // Between pages, this thread supplies the workers and answers a browser.
    await setImmediate();
    const file = new vfile.VFile({ cwd: out, path, value: html });
    const subject = () => `the plugin ${reached.get(file)} failed on ${path}`;
    await asInputError(subject, () => processor.process(file));
    if (file.result !== undefined) throw new InputError(`a plugin made no text of ${path}`);
    for (const { fatal, line = 0, reason, source, ruleId } of file.messages) {
      const origin = [source, ruleId].filter(Boolean).join(":");
      report(
        codeOf(fatal),
        { file: join(out, path), line },
        origin ? `${reason} (${origin})` : reason,
      );
    }
    return withPageMark(String(file));
  };
  // One page at a time, so that memory follows the largest page.
  return (page, report) => {
    const result = latest.then(() => run(page, report));
    latest = result.catch(() => {});
    return result;
  };
}

async function htmlProcessor(): Promise<Processor> {
  const { unified } = await import("unified");
  const { fromHtml } = await import("hast-util-from-html");
  const { default: rehypeStringify } = await import("rehype-stringify");
  const processor = unified();
  processor.use(rehypeStringify).use(function rehypeParse() {
    this.parser = (html) => {
      const tree = fromHtml(html);
      addHeadingIds(tree.children);
      return tree;
    };
  });
  return processor;
}

function codeOf(fatal: boolean | null | undefined): Code {
  if (fatal) return "plugin-error";
  return fatal === false ? "plugin-warning" : "plugin-note";
}

async function load(
  option: PluginOption,
  position: number,
): Promise<{ name: string; plugin: Pluggable }> {
  const [first, ...parameters] = Array.isArray(option) ? option : [option];
  if (typeof first !== "string") {
    const name = typeof first === "function" && first.name;
    return { name: name ? `"${name}"` : `number ${position + 1}`, plugin: option as Pluggable };
  }
  const name = `"${first}"`;
  const plugin = await asInputError(
    () => `cannot load the plugin ${name}`,
    () => importPlugin(first),
  );
  return { name, plugin: parameters.length > 0 ? ([plugin, ...parameters] as Pluggable) : plugin };
}

/** A file, or else a package, as a module in the working folder would find it. */
async function importPlugin(module: string): Promise<Pluggable> {
  const isFile = statSync(module, { throwIfNoEntry: false })?.isFile();
  if (!isFile && /^[./]/.test(module)) throw new Error("there is no such file");
  const { resolve: resolveImport } = await import("import-meta-resolve");
  const here = pathToFileURL(resolve() + sep).href;
  const url = isFile ? pathToFileURL(module).href : resolveImport(module, here);
  const { default: plugin } = await importModule<{ default?: Plugin | PluggableList | Preset }>(
    url,
  );
  if (Array.isArray(plugin)) return { plugins: plugin };
  if (typeof plugin === "function" || plugin?.plugins || plugin?.settings) return plugin;
  throw new Error("its default export is no plugin, list of plugins or preset");
}

/** Whatever a plugin throws is a fault of the user's input, and not of kerndoc. */
async function asInputError<T>(subject: () => string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw Object.assign(new InputError(`${subject()}: ${reason}`), { cause: error });
  }
}
