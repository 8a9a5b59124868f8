// The last stage: each file of a site is rendered from its input, and written. A file's own stamp
// is a dependency of that, so it is written again if its input changes or anyone has touched it.

import { compareText } from "../../collections/order.js";
import { type Diagnostic, reportInto } from "../../diagnostics/diagnostic.js";
import { formatPlace } from "../../diagnostics/place.js";
import type { Asset } from "../../emit/html/context.js";
import { allSettled } from "../../engine/settled.js";
import { isStored, type Stored, type Values } from "../../engine/values.js";
import { type FillOptions, fillFolder, type OutputFolder } from "../../output/folder.js";
import { writeOutput } from "../../output/write.js";
import type { SiteFile } from "../../site/layout/file.js";
import type { Theme } from "../../site/layout/template.js";
import { parseTheme, type ThemeRead, type ThemeText } from "../../site/layout/theme.js";
import {
  type AnySiteFile,
  type InputOf,
  type RendererName,
  renderFile,
} from "../../site/renderers.js";
import { caseClashes, withoutCaseMark } from "../../text/letter-case.js";
import { type ReleaseTrace, recordOutput, sourceOf } from "../environment.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import type { PageProcessor } from "./plugins.js";

/** A value in which the whole may be stored, or any property, or any property of a list's items. */
type Storable<T> = T | Stored<T> | { [Key in keyof T]: Property<T[Key]> | StorableItems<T[Key]> };
type Property<T> = T | Stored<Exclude<T, undefined>>;
type StorableItems<List> = List extends readonly (infer Item extends object)[]
  ? readonly { [Key in keyof Item]: Property<Item[Key]> }[]
  : never;

/** A file whose input is small, because all that is large in it is stored. */
export type PlannedFile<Name extends RendererName = RendererName> = {
  [One in Name]: SiteFile<One, Storable<InputOf<One>>>;
}[Name];

export function planned(files: readonly AnySiteFile[], values: Values): PlannedFile[] {
  return files.map((file) => ({ ...file, input: values.put(file.input) }) as PlannedFile);
}

/** The copies of some pictures and downloads. A fault in one is reported at its first use. */
export function assetFiles(folder: string, assets: readonly Asset[]): PlannedFile[] {
  const distinct = new Map<string, Asset>();
  for (const asset of assets) {
    const other = distinct.get(asset.path);
    if (!other || formatPlace(asset.at) < formatPlace(other.at)) distinct.set(asset.path, asset);
  }
  return Array.from(distinct.values(), (input) => ({
    path: `${folder}/${input.path}`,
    renderer: "asset",
    input,
  }));
}

/**
 * The page of a header with capitals in its name has a suffix, and earlier sites had it without.
 * It is written there too, unless another file has that address on a disk that ignores case.
 */
export function withFormerAddresses(files: readonly PlannedFile[]): PlannedFile[] {
  const clashes = caseClashes(files.map(({ path }) => withoutCaseMark(path)));
  return files.flatMap((file) => {
    const path = withoutCaseMark(file.path);
    return path === file.path || clashes.has(path) ? [file] : [file, { ...file, path }];
  });
}

export interface LoadedTheme {
  readonly theme: Stored<Theme>;
  /** The stylesheets, scripts and logo. */
  readonly files: readonly PlannedFile[];
}

/** Parsing needs an HTML parser, which takes longer to load than many a rebuild takes in all. */
const parsedTheme: PipelineQuery<ThemeText, Stored<Theme>> = {
  name: "theme",
  parallel: false,
  run: async (text, { values }) => values.put(await parseTheme(text)),
};

/** Parses and stores what `readTheme` gave, with what the menus need to know of the whole site. */
export async function loadTheme(
  { theme, files }: ThemeRead,
  { engine, noRelease }: Pipeline,
  menus: Pick<Theme, "oldest" | "emptyPages"> = {},
): Promise<LoadedTheme> {
  return {
    theme: await engine.memo(parsedTheme, { ...theme, ...menus }, noRelease),
    files: planned(files, engine.values),
  };
}

interface FileContext {
  readonly values: Values;
  readonly trace: ReleaseTrace;
  readonly forPlugins?: boolean;
}

export async function renderPlanned(
  { path, renderer, input }: PlannedFile,
  theme: Stored<Theme>,
  { values, trace, forPlugins = false }: FileContext,
): Promise<{ content: string | Uint8Array; diagnostics: Diagnostic[] }> {
  const whole = loaded(input, values);
  const diagnostics: Diagnostic[] = [];
  const content = await renderFile({ path, renderer, input: whole } as AnySiteFile, {
    path,
    theme: values.getShared(theme),
    source: sourceOf(trace),
    report: reportInto(diagnostics),
    forPlugins,
    doNotCache() {
      trace.reliable = false;
    },
  });
  return { content, diagnostics };
}

/** Undoes `Storable`: replaces each name of a stored value by the value. */
function loaded(value: unknown, values: Values, depth = 0): unknown {
  if (isStored(value)) return values.get(value);
  if (typeof value !== "object" || value === null || depth > 1) return value;
  if (Array.isArray(value)) return value.map((item) => loaded(item, values, depth));
  const entries = Object.entries(value).map(([key, own]) => [key, loaded(own, values, depth + 1)]);
  return Object.fromEntries(entries);
}

export const writeFile: PipelineQuery<
  { file: PlannedFile; theme: Stored<Theme>; out: string },
  Diagnostic[]
> = {
  name: "write file",
  parallel: true,
  async run({ file, theme, out }, context) {
    const { content, diagnostics } = await renderPlanned(file, theme, context);
    recordOutput(context.trace, `${out}/${file.path}`, writeOutput(out, file.path, content));
    return diagnostics;
  },
};

/** Writes the files of one site into its folder. */
export class SiteWriter {
  /** What the plugins have said so far. */
  readonly messages: Diagnostic[] = [];

  constructor(
    readonly folder: OutputFolder,
    private readonly theme: Stored<Theme>,
    private readonly pipeline: Pipeline,
    private readonly plugins: PageProcessor | undefined,
  ) {}

  /**
   * Writes the files that are out of date, and gives the diagnostics of all of them. Files that copy
   * from a release need its `trace`. `starting` is told how many there are to write.
   */
  async write(
    files: readonly PlannedFile[],
    { trace, starting }: { trace?: ReleaseTrace; starting?: (count: number) => void } = {},
  ): Promise<Diagnostic[]> {
    const { folder, theme, pipeline, plugins } = this;
    folder.reserve(files.map(({ path }) => path));
    const cached = plugins ? files.filter((file) => !isPage(file)) : files;
    const inputs = cached.map((file) => ({ file, theme, out: folder.path }));
    const own = trace ?? pipeline.noRelease;
    const [ofFiles, ofPages = []] = await allSettled([
      pipeline.engine.memoEach(writeFile, inputs, own, starting),
      plugins && this.writeWithPlugins(plugins, files.filter(isPage), own, starting),
    ]);
    return [...ofFiles.flat(), ...ofPages];
  }

  private async writeWithPlugins(
    plugins: PageProcessor,
    pages: readonly PlannedFile[],
    trace: ReleaseTrace,
    starting?: (count: number) => void,
  ): Promise<Diagnostic[]> {
    const context = { values: this.pipeline.engine.values, trace, forPlugins: true };
    const found: Diagnostic[] = [];
    if (pages.length > 0) starting?.(pages.length);
    for (const page of pages) {
      const { content, diagnostics } = await renderPlanned(page, this.theme, context);
      const [out, path, html] = [this.folder.path, page.path, String(content)];
      writeOutput(out, path, await plugins({ out, path, html }, reportInto(this.messages)));
      found.push(...diagnostics);
    }
    return found;
  }
}

function isPage({ path }: PlannedFile): boolean {
  return path.endsWith(".html");
}

interface OutputOptions extends Pick<FillOptions, "report"> {
  readonly out: string;
  readonly plugins?: PageProcessor | undefined;
}

/** Lets `fill` write a site into `out`, and then deletes what an earlier build left there. */
export function writeSite<T>(
  { out, report, plugins }: OutputOptions,
  theme: Stored<Theme>,
  pipeline: Pipeline,
  fill: (writer: SiteWriter) => Promise<T>,
): Promise<T> {
  const onWait = (): void => pipeline.progress(`waiting for another build of ${out}`);
  const options = { cache: pipeline.engine, onWait, report };
  return fillFolder(
    out,
    "site",
    async (folder) => {
      const writer = new SiteWriter(folder, theme, pipeline, plugins);
      const result = await fill(writer);
      const messages = writer.messages.sort((a, b) => compareText(a.file, b.file));
      for (const one of messages) report?.(one.code, one, one.message);
      return result;
    },
    options,
  );
}
