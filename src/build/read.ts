import type { PageFacts } from "../model/facts.js";
import type { Release } from "../source/release.js";
import { counted } from "../tree/counted.js";
import { once } from "../tree/once.js";
import { digest } from "./digest.js";
import type { Document } from "./documents.js";
import { type Packed, unpack } from "./packed.js";
import { queueOf } from "./queue.js";
import { readThroughCache } from "./shelf.js";
import type { DocumentReading, Purpose } from "./tasks/read-documents.js";
import type { Workshop } from "./workshop.js";

/** A thread takes about as long to start and warm up as this many documents take to read. */
export const documentsPerThread = 100;

/** What the pages of a release say of its API. */
export interface FactsRead {
  all(): PageFacts[];
  readonly packed: readonly Packed<PageFacts[]>[];
  /** Changes whenever they do. */
  readonly version: string;
}

export interface DocumentsRead {
  readonly documents: readonly Document[];
  /** In the order of the documents. */
  readonly readings: readonly DocumentReading[];
  readonly facts: FactsRead;
  /** The keys of the documents that were parsed in this run, and not taken from the cache. */
  readonly parsed: ReadonlySet<string>;
}

export async function readAllDocuments(
  release: Release,
  documents: readonly Document[],
  { purpose, only }: { purpose: Purpose; only: readonly string[] },
  workshop: Workshop,
): Promise<DocumentsRead> {
  const { crew, cache, progress } = workshop;
  const parsed = new Set<string>();
  const shelf = ["documents", purpose, only];
  const readings = await readThroughCache({ release, cache, shelf }, documents, (stale) => {
    for (const { key } of stale) parsed.add(key);
    progress(`${release.label}: reading ${counted(stale.length, "document")}`, stale.length);
    crew.grow(stale.length / documentsPerThread);
    const handle = workshop.handleOf(release);
    return crew.run("readDocuments", { release: handle, documents: queueOf(stale), purpose });
  });
  return { documents, readings, parsed, facts: factsRead(readings.map(({ facts }) => facts)) };
}

export function factsRead(packed: readonly Packed<PageFacts[]>[]): FactsRead {
  const version = digest(packed.map((facts) => facts.digest));
  return { all: once(() => packed.flatMap(unpack)), packed, version };
}
