import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { InputError } from "../../diagnostics/input-error.js";
import { packageFile } from "../../source/package-file.js";
import { reading } from "../../source/system-error.js";
import type { SiteFile } from "./file.js";
import { type LayoutName, parseLayout, type Theme } from "./template.js";

/** What the user may set of a site's appearance. `logo`, `css` and `templates` are paths. */
export interface ThemeOptions {
  readonly title?: string | undefined;
  readonly logo?: string | undefined;
  readonly css?: string | undefined;
  /** A folder whose layouts take the place of ours of the same name. */
  readonly templates?: string | undefined;
  readonly sourceUrl?: string | undefined;
}

/** A theme whose layouts have been read, and not yet parsed. */
export interface ThemeText extends Omit<Theme, "layouts"> {
  readonly layouts: Readonly<Record<LayoutName, { readonly file: string; readonly text: string }>>;
}

type StaticFile = SiteFile<"verbatim", Buffer>;

export interface ThemeRead {
  readonly theme: ThemeText;
  readonly files: readonly StaticFile[];
}

/** A site's theme, and the stylesheets, scripts and logo that it refers to. */
export function readTheme(options: ThemeOptions): ThemeRead {
  const files = readdirSync(packageFile("dist/static")).map((name) =>
    staticFile(name, packageFile(`dist/static/${name}`)),
  );
  const css = options.css === undefined ? [] : [staticFile("custom.css", options.css)];
  const logo = options.logo === undefined ? [] : [logoFile(options.logo)];
  const theme: ThemeText = {
    title: options.title ?? "Kernel documentation",
    logo: logo[0]?.path ?? "_static/logo.svg",
    stylesheets: ["_static/site.css", ...css.map(({ path }) => path)],
    scripts: ["_static/site.js"],
    sourceUrl: options.sourceUrl && checkedSourceUrl(options.sourceUrl),
    layouts: {
      page: readLayout("page", options.templates),
      landing: readLayout("landing", options.templates),
    },
  };
  return { theme, files: [...files, ...css, ...logo] };
}

export async function parseTheme({
  layouts: { page, landing },
  ...rest
}: ThemeText): Promise<Theme> {
  const layouts = {
    page: await parseLayout(page.text, page.file),
    landing: await parseLayout(landing.text, landing.file),
  };
  return { ...rest, layouts };
}

function checkedSourceUrl(pattern: string): string {
  const refusal = (reason: string) => new InputError(`site.sourceUrl: "${pattern}" ${reason}`);
  if (!/^https?:\/\/\S+$/.test(pattern)) throw refusal("is no http:// or https:// address");
  if (!pattern.includes("{path}")) throw refusal("needs {path}, for the file of a declaration");
  const [unknown] = /\{(?!(?:label|path|line)\})[^}]*\}?/.exec(pattern) ?? [];
  if (unknown) throw refusal(`has ${unknown}; it may have {label}, {path} and {line}`);
  return pattern;
}

function staticFile(name: string, from: string): StaticFile {
  return { path: `_static/${name}`, renderer: "verbatim", input: read(from) };
}

function logoFile(path: string): StaticFile {
  const extension = extname(path).toLowerCase();
  if (![".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp"].includes(extension)) {
    throw new InputError("a logo must be SVG, PNG, JPEG, GIF or WebP", { file: path, line: 0 });
  }
  return staticFile(`custom-logo${extension}`, path);
}

function readLayout(name: LayoutName, folder: string | undefined): { file: string; text: string } {
  const own = `${name}.html`;
  const replaced = folder !== undefined && reading(folder, () => readdirSync(folder).includes(own));
  const file = replaced ? join(folder, own) : packageFile(`templates/${own}`);
  return { file, text: read(file).toString() };
}

function read(path: string): Buffer {
  return reading(path, () => readFileSync(path));
}
