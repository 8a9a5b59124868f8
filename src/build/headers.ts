import type { Arch } from "../c/arch.js";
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
import { digest } from "./digest.js";
import { unpack } from "./packed.js";
import { queueOf } from "./queue.js";
import { readThroughCache } from "./shelf.js";
import type { HeaderBatch } from "./tasks/read-headers.js";
import type { Workshop } from "./workshop.js";

export interface HeadersRead {
  facts(): HeaderFacts;
  /** Changes whenever the facts do. */
  readonly version: string;
  /** The exported headers that `--only` left out. */
  readonly unread: string[];
  readonly diagnostics: readonly Diagnostic[];
}

const batchesPerThread = 4;

/** Reads a release's headers, or those that define one of `names`. Undefined if it has none. */
export async function readAllHeaders(
  release: Release,
  arch: Arch,
  names: ReadonlySet<string> | undefined,
  workshop: Workshop,
): Promise<HeadersRead | undefined> {
  const { crew, cache, progress } = workshop;
  const exported = exportedHeaders(release.source, arch);
  if (exported.length === 0) return undefined;
  const wanted = names ? headersDefining(release.source, arch, names) : exported;
  const shelf = ["headers", arch.name, names ? wanted : "all"];
  const readings = await readThroughCache({ release, cache, shelf }, batchesOf(wanted), (stale) => {
    const count = stale.flatMap(({ headers }) => headers).length;
    progress(`${release.label}: reading ${counted(count, "header")} for ${arch.name}`, count);
    crew.grow(stale.length / batchesPerThread);
    const batches = queueOf(stale);
    return crew.run("readHeaders", { release: workshop.handleOf(release), arch, batches });
  });
  const read = new Set(wanted);
  return {
    facts: once(() => mergeHeaderFacts(readings.map(({ facts }) => unpack(facts)))),
    version: digest(readings.map(({ facts }) => facts.digest)),
    unread: exported.filter((header) => !read.has(header)),
    diagnostics: readings.flatMap(({ diagnostics }) => diagnostics),
  };
}

/** Reads a header that was given alone. */
export function readOneHeader(source: Source, arch: Arch, file: string): HeadersRead {
  const diagnostics: Diagnostic[] = [];
  const facts = readLoneHeader(source, arch, file, reportInto(diagnostics));
  return { facts: () => facts, version: digest(facts), unread: [], diagnostics };
}

/**
 * Batches of about 32: small enough to share out evenly, and for an edit to cost little. One starts
 * at each header whose name has a certain hash, so a new header disturbs only its own batch.
 */
function batchesOf(headers: readonly string[]): HeaderBatch[] {
  const batches: string[][] = [];
  for (const header of headers) {
    if (batches.length === 0 || /^[ab]/.test(digest(header))) {
      batches.push([]);
    }
    batches.at(-1)?.push(header);
  }
  return batches.map((batch) => ({ key: digest(batch), headers: batch }));
}
