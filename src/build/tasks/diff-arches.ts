import type { Arch } from "../../c/arch.js";
import type { Pair } from "../../diff/api.js";
import type { Diff } from "../../diff/diff.js";
import { diffModels } from "../../diff/index.js";
import { type Scope, scopeOf } from "../../diff/scope.js";
import type { PageFacts } from "../../model/facts.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { type Cache, diskCache, noCache } from "../cache.js";
import type { Desk, ReleaseHandle } from "../desk.js";
import { readHeadersWith } from "../headers.js";
import { type JoinedModel, joinModel } from "../model.js";
import type { Packed } from "../packed.js";
import { type Queue, takeFrom } from "../queue.js";
import { factsRead } from "../read.js";
import type { ShelvedRelease } from "../shelf.js";
import { readHeaderBatches } from "./read-headers.js";

/** A release whose documents have been read, in a form that crosses threads. */
export interface DocumentedRelease extends Omit<ShelvedRelease, "source"> {
  readonly handle: ReleaseHandle;
  readonly facts: readonly Packed<PageFacts[]>[];
  /** Under `--only`, the names whose headers are wanted. */
  readonly names: ReadonlySet<string> | undefined;
}

export interface DiffMade {
  readonly diff: Diff;
  readonly scope: Scope;
  readonly diagnostics: Pair<readonly Diagnostic[]>;
}

export async function diffOnArches(
  desk: Desk,
  input: { releases: Pair<DocumentedRelease>; arches: Queue<Arch>; cached: boolean },
): Promise<DiffMade[]> {
  const cache = input.cached ? diskCache() : noCache;
  const readBefore = modelReader(desk, input.releases.before, cache);
  const readAfter = modelReader(desk, input.releases.after, cache);
  const made: DiffMade[] = [];
  for (const arch of takeFrom(input.arches)) {
    const before = await readBefore(arch);
    const after = await readAfter(arch);
    const [old, now] = [before.model(), after.model()];
    made.push({
      diff: diffModels(old, now),
      scope: scopeOf([old], [now]),
      diagnostics: { before: before.diagnostics, after: after.diagnostics },
    });
  }
  return made;
}

function modelReader(
  desk: Desk,
  { handle, facts, names, ...shelved }: DocumentedRelease,
  cache: Cache,
): (arch: Arch) => Promise<JoinedModel> {
  const release = { ...shelved, source: desk.drawerFor(handle).source };
  const read = factsRead(facts);
  return async (arch) => {
    const headers = await readHeadersWith({ release, arch, names, cache }, async (work) =>
      readHeaderBatches(desk, { ...work, release: handle }),
    );
    return joinModel(release.label, arch, read, headers);
  };
}
