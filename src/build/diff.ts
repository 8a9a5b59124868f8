import type { Pair } from "../diff/api.js";
import { diffArches, mergeDiffs } from "../diff/arches.js";
import { joinScopes, scopeOf } from "../diff/scope.js";
import { documentedNames } from "../model/assemble.js";
import type { Release } from "../source/release.js";
import { checkNarrowable } from "../source/releases.js";
import { counted } from "../tree/counted.js";
import { noCache } from "./cache.js";
import { isNarrowed, type ModelOptions, readModels } from "./model.js";
import { queueOf } from "./queue.js";
import type { FactsRead } from "./read.js";
import type { DiffMade, DocumentedRelease } from "./tasks/diff-arches.js";
import type { Workshop } from "./workshop.js";

/**
 * What changed from one release to the other, on each of the architectures. The first is read as
 * any model is, along with the documents. Where the rest are enough to keep every thread busy,
 * each takes whole ones: then no model crosses threads, and none is kept once it is compared.
 */
export async function diffReleases(
  releases: Pair<Release>,
  { arches, only, onlyFlag = [] }: ModelOptions & { readonly onlyFlag?: readonly string[] },
  workshop: Workshop,
): Promise<DiffMade> {
  checkNarrowable([releases.before, releases.after], onlyFlag);
  const { crew, cache, progress } = workshop;
  const hasFolders = [releases.before, releases.after].every(
    ({ contents }) => contents.kind === "tree" || contents.kind === "headers",
  );
  const rest = hasFolders && arches && arches.length > crew.jobs ? arches.slice(1) : [];
  const first = { arches: rest.length > 0 ? arches?.slice(0, 1) : arches, only };
  const before = await readModels(releases.before, first, workshop);
  const after = await readModels(releases.after, first, workshop);
  const diagnostics = { before: before.diagnostics, after: after.diagnostics };
  const compare = (): DiffMade => ({
    diff: diffArches(before.models, after.models),
    scope: scopeOf(before.models, after.models),
    diagnostics,
  });
  if (rest.length === 0) return compare();

  progress(`comparing on ${counted(rest.length + 1, "architecture")}`, 0);
  crew.grow(rest.length);
  const pending = crew.run("diffArches", {
    releases: {
      before: documented(releases.before, before.facts, only, workshop),
      after: documented(releases.after, after.facts, only, workshop),
    },
    arches: queueOf(rest),
    cached: cache !== noCache,
  });
  const own = compare();
  const found = await pending;
  const others = rest.flatMap(({ name }) => found.filter(({ diff }) => diff.arches[0] === name));
  return joinDiffs([own, ...others]);
}

function documented(
  release: Release,
  facts: FactsRead,
  only: readonly string[],
  workshop: Workshop,
): DocumentedRelease {
  const { label, contents, folder, patchedFiles } = release;
  const names = isNarrowed(release, only) ? documentedNames(facts.all()) : undefined;
  const handle = workshop.handleOf(release);
  return { label, contents, folder, patchedFiles, handle, facts: facts.packed, names };
}

function joinDiffs(all: readonly DiffMade[]): DiffMade {
  return {
    diff: mergeDiffs(all.map(({ diff }) => diff)),
    scope: joinScopes(all.map(({ scope }) => scope)),
    diagnostics: {
      before: all.flatMap(({ diagnostics }) => diagnostics.before),
      after: all.flatMap(({ diagnostics }) => diagnostics.after),
    },
  };
}
