// The index of a timeline that is being written. Of the base's index, only the blocks that gain
// something are packed again.
import { chunked } from "../collections/chunked.js";
import { compareText, groupBy } from "../collections/order.js";
import { ioctlType, requestsIn } from "../history/series.js";
import { noFacts } from "../model/headers/facts.js";
import type { Definition } from "../model/kinds.js";
import { outlinesOf } from "../model/outline.js";
import { packJson } from "../source/timeline-file.js";
import { type IndexBlock, keyPrefixes } from "./format.js";
import { listsOf, namesOf } from "./part.js";
import type { Timeline } from "./reader.js";

const mostKeysPerBlock = 512;

type PackedBlock = readonly [firstKey: string, block: Buffer];

type PartOrder = (a: number, b: number) => number;

export class IndexWriter {
  /** For each key of the entries that were added, the parts that have it. */
  private readonly gained = new Map<string, number[]>();

  constructor(private readonly base: Timeline | undefined) {}

  add(part: number, definitions: readonly Definition[]): void {
    for (const key of keysOf(definitions)) {
      const parts = this.gained.get(key);
      if (!parts) this.gained.set(key, [part]);
      else if (!parts.includes(part)) parts.push(part);
    }
  }

  /** In the order of their keys. Within a row, the parts are in `order`. */
  blocks(order: PartOrder): PackedBlock[] {
    const { base, gained } = this;
    if (!base || base.directory.index.length === 0) return packRows(gained, order);
    const byBlock = groupBy(gained, ([key]) => Math.max(base.indexBlockOf(key), 0));
    return base.directory.index.flatMap(([firstKey, block], at): PackedBlock[] => {
      const gains = byBlock.get(at);
      const rows = gains && joined(base.indexBlock(at), gains);
      return rows ? packRows(rows, order) : [[firstKey, base.file.packedBlock(block)]];
    });
  }
}

function keysOf(definitions: readonly Definition[]): string[] {
  const lists = listsOf(definitions);
  const uses = outlinesOf({ ...noFacts(), ...lists }).flatMap((outline) => outline.uses);
  const types = requestsIn(lists).flatMap((request) => ioctlType(request) ?? []);
  return [
    ...definitions.flatMap(namesOf).map((name) => keyPrefixes.defines + name),
    ...uses.map((name) => keyPrefixes.uses + name),
    ...types.map((type) => keyPrefixes.ioctlType + type),
  ];
}

/** The rows of `block` with `gains`. Undefined if it has them all already. */
function joined(
  block: IndexBlock,
  gains: readonly [string, number[]][],
): Map<string, number[]> | undefined {
  const rows = new Map(block.map((row) => [row[0], row.slice(1) as number[]]));
  let hasGained = false;
  for (const [key, parts] of gains) {
    const known = rows.get(key) ?? [];
    const all = new Set([...known, ...parts]);
    hasGained ||= all.size > known.length;
    rows.set(key, [...all]);
  }
  return hasGained ? rows : undefined;
}

/** The blocks are of one size, so that a full block that gains a key leaves no tiny one. */
function packRows(partsByKey: ReadonlyMap<string, number[]>, order: PartOrder): PackedBlock[] {
  const keys = [...partsByKey.keys()].sort(compareText);
  const size = Math.ceil(keys.length / Math.ceil(keys.length / mostKeysPerBlock));
  return chunked(keys, size).map((own) => {
    const rows: IndexBlock = own.map((key) => [key, ...(partsByKey.get(key) ?? []).sort(order)]);
    return [own[0] as string, packJson(rows)];
  });
}
