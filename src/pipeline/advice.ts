// Advice needs more of the new release than a diff does: its table of ioctl ranges, and its headers
// on architectures that nobody may have asked for. Only the headers that gained something are read.
import { additionsIn } from "../diff/advice/additions.js";
import { type Compat, compatArches } from "../diff/advice/compat.js";
import { advise } from "../diff/advice/index.js";
import { readRanges } from "../diff/advice/ranges.js";
import type { Api, Pair } from "../diff/api.js";
import type { Diff } from "../diff/diff.js";
import { EntryIndex } from "../diff/entry-index.js";
import { mergeHeaderFacts } from "../model/headers/facts.js";
import type { Release } from "../source/release.js";
import { parseArch } from "./arches.js";
import { sourceOf } from "./environment.js";
import { readHeaders } from "./headers.js";
import type { Pipeline } from "./pipeline.js";

/** A diff on one architecture, with the two releases that it is of. */
export interface ToAdvise {
  readonly diff: Diff;
  readonly apis: Pair<Api>;
}

/** `release` is the new one. */
export async function withAdvice(
  onEachArch: readonly ToAdvise[],
  release: Release,
  pipeline: Pipeline,
): Promise<Diff[]> {
  const all = onEachArch.map((one) => ({
    ...one,
    additions: additionsIn(one.diff.changes, one.apis),
  }));
  const changes = all.flatMap(({ additions }) => [...additions.keys()]);
  const headers = new Set(changes.flatMap(({ header }) => header ?? []));
  const compat = headers.size > 0 ? await readCompat(release, headers, pipeline) : [];
  const { ranges, notes } = changes.some(({ kind }) => kind === "ioctl")
    ? readRanges(sourceOf(pipeline.traceOf(release)))
    : { ranges: [], notes: [] };
  return all.map(({ diff, apis, additions }) =>
    advise({ ...diff, notes: [...diff.notes, ...notes] }, additions, { ...apis, compat, ranges }),
  );
}

/** The diagnostics of these readings are left out. `advise` tells what stayed unknown in them. */
async function readCompat(
  release: Release,
  headers: ReadonlySet<string>,
  pipeline: Pipeline,
): Promise<Compat[]> {
  const names = compatArches.flatMap(({ kernel, programs }) => [kernel, programs]);
  const read = await readHeaders(release, names.map(parseArch), { headers }, pipeline);
  const entriesOn = (arch: string): EntryIndex => {
    const own = read[names.indexOf(arch)]?.headers ?? [];
    return new EntryIndex(
      mergeHeaderFacts(own.map(({ facts }) => pipeline.engine.values.getShared(facts))),
    );
  };
  return compatArches.map((arches) => ({
    arches,
    kernel: entriesOn(arches.kernel),
    programs: entriesOn(arches.programs),
  }));
}
