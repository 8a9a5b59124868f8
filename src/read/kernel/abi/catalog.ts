// The entries of one ABI folder, merged and in the order of the page, with their labels.
import { posix } from "node:path";
import { groupBy, sortedBy } from "../../../collections/order.js";
import { formatPlace, type Place } from "../../../diagnostics/place.js";
import type { ReadContext } from "../../reader.js";
import type { Parser } from "../../rst/directive.js";
import { makeId } from "../../rst/names.js";
import { contentFiles, readCounted } from "../paths.js";
import { type AbiEntry, type AbiFile, parseAbiFile } from "./parse.js";

export interface AbiCatalog {
  readonly files: readonly AbiFile[];
  readonly symbols: readonly AbiSymbol[];
  /** By each of a symbol's names. */
  readonly labels: ReadonlyMap<string, string>;
}

/** One interface, with every entry that describes it. */
export interface AbiSymbol {
  readonly names: readonly string[];
  readonly id: string;
  /** With the folder, since an obsolete `/sys/a_b` and a new `/sys/a/b` have the same id. */
  readonly label: string;
  readonly entries: readonly AbiEntry[];
  readonly at: Place;
}

export function readCatalog(folder: string, parser: Parser): AbiCatalog {
  const files = sortedBy(contentFiles(folder, parser.context), (file) => file)
    .filter((file) => posix.basename(file) !== "README")
    .map((file) => parseAbiFile(readCounted(file, parser), file));
  const entries = files.flatMap((file) => file.entries);
  const groups = groupBy(entries, (entry) => entry.names[0] ?? "");
  const uses = new Map<string, number>();
  const merged = [...groups.values()].flatMap((group) => {
    const names = [...new Set(group.flatMap((entry) => entry.names))];
    return group[0] ? [{ names, entries: group, at: group[0].at }] : [];
  });
  // The kernel sorts by all of a symbol's names, joined by a character beyond ASCII.
  const symbols = sortedBy(merged, ({ names }) => names.join("¬")).map((symbol): AbiSymbol => {
    const id = uniqueId(symbol.names[0] ?? "", uses);
    return { ...symbol, id, label: `${shortFileName(folder).toLowerCase()}:${id}` };
  });
  const labels = new Map<string, string>();
  for (const { names, label } of symbols) for (const name of names) labels.set(name, label);
  return { files, symbols, labels };
}

export function reportFaults({ files, symbols }: AbiCatalog, { report }: ReadContext): void {
  for (const { at, message } of files.flatMap((file) => file.faults)) {
    report("bad-abi-entry", at, message);
  }
  for (const { names, entries, at } of symbols) {
    for (const entry of entries.slice(1)) {
      report("duplicate-abi-entry", entry.at, `${names[0]} is also at ${formatPlace(at)}`);
    }
  }
}

/** `testing/sysfs-bus-pci`, for a file of Documentation/ABI. */
export function shortFileName(file: string): string {
  return file.replace(/^(?:.*\/)?ABI\//, "");
}

export function fileLabel(file: string): string {
  return `abi_file_${shortFileName(file).replace(/[-/]/g, "_").toLowerCase()}`;
}

/** Names that differ only in punctuation or case would share an id, so later ones count up. */
function uniqueId(name: string, uses: Map<string, number>): string {
  const id = makeId(`abi ${name}`);
  const count = (uses.get(id) ?? 0) + 1;
  uses.set(id, count);
  return count === 1 ? id : `${id}-${count}`;
}
