import type { Arch } from "../c/arch.js";
import { type Exports, findExports } from "../c/install/exports.js";
import {
  exportedHeaders,
  type HeaderFacts,
  headersDefining,
  mergeHeaderFacts,
  readLoneHeader,
} from "../model/headers/index.js";
import type { Release } from "../source/release.js";
import type { Source } from "../source/source.js";
import { counted } from "../tree/counted.js";
import { type Diagnostic, reportInto } from "../tree/diagnostic.js";
import { once } from "../tree/once.js";
import type { Cache } from "./cache.js";
import { digest } from "./digest.js";
import { unpack } from "./packed.js";
import { queueOf } from "./queue.js";
import { readThroughCache, type ShelvedRelease } from "./shelf.js";
import type { HeaderBatch, HeaderReading, HeaderWork } from "./tasks/read-headers.js";
import type { Workshop } from "./workshop.js";

export interface HeadersRead {
  facts(): HeaderFacts;
  /** Changes whenever the facts do. */
  version(): string;
  /** The exported headers that `--only` left out. */
  readonly unread: string[];
  readonly diagnostics: readonly Diagnostic[];
}

const headersPerBatch = 32;
const batchesPerThread = 4;

/** Reads a release's headers, or those that define one of `names`. Undefined if it has none. */
export function readAllHeaders(
  release: Release,
  arch: Arch,
  names: ReadonlySet<string> | undefined,
  workshop: Workshop,
): Promise<HeadersRead | undefined> {
  const { crew, cache, progress } = workshop;
  return readHeadersWith({ release, arch, names, cache }, (work) => {
    const count = work.batches.items.flatMap(({ headers }) => headers).length;
    progress(`${release.label}: reading ${counted(count, "header")} for ${arch.name}`, count);
    crew.grow(work.batches.items.length / batchesPerThread);
    return crew.run("readHeaders", { ...work, release: workshop.handleOf(release) });
  });
}

interface HeadersWanted {
  readonly release: ShelvedRelease;
  readonly arch: Arch;
  readonly names: ReadonlySet<string> | undefined;
  readonly cache: Cache;
}

/** As `readAllHeaders`, with `readBatches` for those that the cache does not have. */
export async function readHeadersWith(
  { release, arch, names, cache }: HeadersWanted,
  readBatches: (work: HeaderWork) => Promise<HeaderReading[]>,
): Promise<HeadersRead | undefined> {
  const exports = findExports(release.source, arch);
  const exported = exportedHeaders(release.source, arch, exports);
  if (exported.length === 0) return undefined;
  const wanted = names ? headersDefining(release.source, arch, names, exports) : exported;
  const shelf = ["headers", arch.name, names ? wanted : "all"];
  const readings = await readThroughCache(
    { release, cache, shelf },
    batchesOf(wanted, exports),
    (stale) => readBatches({ arch, exports, batches: queueOf(stale) }),
  );
  const read = new Set(wanted);
  return {
    facts: once(() => mergeHeaderFacts(readings.map(({ facts }) => unpack(facts)))),
    version: () => digest(readings.map(({ facts }) => facts.digest)),
    unread: exported.filter((header) => !read.has(header)),
    diagnostics: readings.flatMap(({ diagnostics }) => diagnostics),
  };
}

/** Reads a header that was given alone. */
export function readOneHeader(source: Source, arch: Arch, file: string): HeadersRead {
  const diagnostics: Diagnostic[] = [];
  const facts = readLoneHeader(source, arch, file, reportInto(diagnostics));
  return { facts: () => facts, version: () => digest(facts), unread: [], diagnostics };
}

/**
 * Batches that are small enough to share out evenly, and for an edit to cost little. Any `#include`
 * may turn on what is exported, so that is part of every key.
 */
function batchesOf(headers: readonly string[], { inTree, files }: Exports): HeaderBatch[] {
  const exported = digest([inTree, ...files]);
  return Array.from({ length: Math.ceil(headers.length / headersPerBatch) }, (_, n) => {
    const batch = headers.slice(n * headersPerBatch, (n + 1) * headersPerBatch);
    return { key: digest([batch, exported]), headers: batch };
  });
}
