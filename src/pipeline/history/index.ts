// `kerndoc history`. Of a range, only the headers that mention the name in some release are read.
import { InputError } from "../../diagnostics/input-error.js";
import { withUsers } from "../../history/changes.js";
import { definitionIn } from "../../history/lineage.js";
import type { Series } from "../../history/series.js";
import {
  type History,
  historyIn,
  parseSymbol,
  type SymbolHistory,
  UnknownSymbol,
} from "../../history/symbol.js";
import { splitLabel } from "../../source/label.js";
import { isLocation, splitRef } from "../../source/origin.js";
import { expandSources } from "../../source/range.js";
import { splitTimeline } from "../../source/timeline-file.js";
import { headersMentioning } from "./headers.js";
import { type SeriesOptions, withEachRelease, withSeries } from "./series.js";

export interface HistoryOptions extends SeriesOptions {
  readonly commits: boolean;
}

export interface HistoryRead {
  readonly history: History;
  /** The files that define or describe it in some release. */
  readonly files: ReadonlySet<string>;
  /** The names whose headers must be read: its own, its former ones, and the types that hold it. */
  readonly names: readonly string[];
}

export async function readHistory(symbol: string, given: HistoryOptions): Promise<HistoryRead> {
  const options = { ...given, sources: expandSources(given.sources) };
  const refs = locationsOf(options.sources).filter((location) => splitRef(location));
  if (options.commits && refs.length < 2) {
    throw new InputError(
      "--commits needs releases of a git repository, such as ~/linux#v6.1..v6.12",
    );
  }
  return canNarrow(options)
    ? fromSomeHeaders(symbol, options)
    : fromHeaders(symbol, undefined, options);
}

function locationsOf(sources: readonly string[]): string[] {
  return sources.map((source) => splitLabel(source, isLocation).location);
}

/**
 * Whether to search the headers' text first, and read only some of them. That opens each release
 * twice, which a pipe does not allow and which is slow for a tarball.
 */
export function canNarrow({ sources, patch, only }: SeriesOptions): boolean {
  const others = locationsOf(sources).filter((location) => !splitRef(location));
  const hasRefs = sources.length - others.length > 1;
  return hasRefs && others.every(splitTimeline) && patch === undefined && only.length === 0;
}

async function fromSomeHeaders(symbol: string, options: HistoryOptions): Promise<HistoryRead> {
  const { entry } = parseSymbol(symbol);
  const words = new Set([entry]);
  for (;;) {
    const headers = await mentioningInAny([...words], options);
    try {
      const read = await fromHeaders(symbol, headers, options);
      const more = read.names.filter((name) => !words.has(name));
      if (more.length === 0) return read;
      for (const name of more) words.add(name);
    } catch (error) {
      if (!(error instanceof UnknownSymbol)) throw error;
      // A macro may paste the name together. If neither end of the range has it, those two
      // releases give the suggestions, and the others need not be read.
      await checkEnds(symbol, options);
      return fromHeaders(symbol, undefined, options);
    }
  }
}

/** Throws unless the first or the last release has the name. */
async function checkEnds(symbol: string, options: HistoryOptions): Promise<void> {
  const { length } = options.sources;
  if (length <= 2) return;
  const sources = options.sources.filter((_, n) => n === 0 || n === length - 1);
  try {
    await fromHeaders(symbol, undefined, { ...options, sources, commits: false });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Any other error means that they have the name but not the member, which another may have.
    if (!(error instanceof UnknownSymbol)) return;
    const between =
      "what macros paste together between the first release and the last; a timeline has that too";
    throw new UnknownSymbol(symbol, error.near, [...error.unread, between]);
  }
}

export async function mentioningInAny(
  names: readonly string[],
  options: SeriesOptions,
): Promise<Set<string>> {
  const headers = new Set<string>();
  // A name that is no C identifier, such as a path, belongs to an interface and is in no header.
  const words = names.filter((name) => /^\w+$/.test(name));
  if (words.length === 0) return headers;
  await withEachRelease(options, async (releases, pipeline) => {
    for await (const release of releases) {
      if (release.timeline) continue;
      const found = await headersMentioning(words, release, options, pipeline);
      for (const header of found) headers.add(header);
    }
  });
  return headers;
}

/** Reads all the headers if `headers` is undefined. */
function fromHeaders(
  symbol: string,
  headers: ReadonlySet<string> | undefined,
  options: HistoryOptions,
): Promise<HistoryRead> {
  return withSeries({ ...options, headers }, async (series, pipeline, releases) => {
    const history = historyIn(symbol, series);
    const symbols = history.symbols.flatMap((one) => [one, ...(one.otherNames ?? [])]);
    if (options.commits) {
      const { addCommits } = await import("./commits.js");
      for (const one of symbols) await addCommits(one, releases, options, pipeline);
    }
    return {
      history,
      files: new Set(symbols.flatMap(({ name }) => filesOf(name, series))),
      names: headers ? symbols.flatMap((one) => namesBearingOn(one, series)) : [],
    };
  });
}

/** The verdict on a changed type depends on the ioctls that pass it, even inside another type. */
function namesBearingOn(symbol: SymbolHistory, series: Series): string[] {
  const { kind, name, member, header, releases } = symbol;
  if (header === null) return [];
  const holders = series.releases.flatMap((api, position) => {
    const { change, verdict } = releases[position] ?? {};
    const isChanged = member === undefined ? change === "changed" : !!change;
    return isChanged && verdict !== "docs" ? [...withUsers({ kind, name }, api)] : [];
  });
  const types = holders.filter((one) => one.kind === "record" || one.kind === "typedef");
  return [name, ...types.map((one) => one.name)];
}

function filesOf(name: string, series: Series): string[] {
  return [...series.lineagesNamed(name), ...series.interfacesNamed(name)]
    .flat()
    .flatMap((state) => {
      const { defined, documented } = definitionIn(state)?.entry ?? {};
      return [defined?.file ?? [], documented?.file ?? []].flat();
    });
}
