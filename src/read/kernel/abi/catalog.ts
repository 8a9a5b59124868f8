// The entries of one ABI folder, merged and in the order of the page, with their labels.

import { posix } from "node:path";
import { groupBy, sortedBy } from "../../../collections/order.js";
import { formatPlace, type Place } from "../../../diagnostics/place.js";
import type { ReadContext } from "../../reader.js";
import type { Parser } from "../../rst/directive.js";
import { readCounted } from "../../rst/inclusions.js";
import { makeId } from "../../rst/names.js";
import { contentFiles } from "../paths.js";
import { type AbiEntry, type AbiFile, parseAbiFile } from "./parse.js";

export interface AbiCatalog {
  readonly files: readonly AbiFile[];
  readonly symbols: readonly AbiSymbol[];
  /** By each of a symbol's names. */
  readonly labels: ReadonlyMap<string, string>;
  readonly symbolOf: ReadonlyMap<AbiEntry, AbiSymbol>;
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

/** `kernel-abi` in its old form, up to 6.14, merges the entries of one name. The new does not. */
export function readCatalog(folder: string, parser: Parser, isOldForm: boolean): AbiCatalog {
  const files = sortedBy(contentFiles(folder, parser.context), (file) => file)
    .filter((file) => posix.basename(file) !== "README")
    .map((file) => parseAbiFile(readCounted(file, parser), file));
  const entries = files.flatMap((file) => file.entries);
  const groups = isOldForm ? byFirstName(entries) : entries.map((entry) => [entry]);
  const uses = new Map<string, number>();
  const merged = groups.flatMap((group) => {
    const names = isOldForm
      ? [...new Set(group.flatMap((entry) => entry.names))]
      : group.flatMap(namesWithRemarks);
    return group[0] ? [{ names, entries: group, at: group[0].at }] : [];
  });
  // The old form sorts by all of a symbol's names, joined by a character beyond ASCII.
  const sorted = sortedBy(merged, ({ names }) => names.join(isOldForm ? "¬" : "\0"));
  const symbols = sorted.map((symbol): AbiSymbol => {
    const id = uniqueId(symbol.names[0] ?? "", uses, isOldForm);
    return { ...symbol, id, label: `${shortFileName(folder).toLowerCase()}:${id}` };
  });
  const labels = new Map<string, string>();
  for (const { names, label } of symbols) for (const name of names) labels.set(name, label);
  const symbolOf = new Map(
    symbols.flatMap((symbol) => symbol.entries.map((entry) => [entry, symbol] as const)),
  );
  return { files, symbols, labels, symbolOf };
}

function byFirstName(entries: readonly AbiEntry[]): AbiEntry[][] {
  return [...groupBy(entries, (entry) => entry.names[0] ?? "").values()];
}

/** In the new form, each line below a `What:` is one more name. */
function namesWithRemarks(entry: AbiEntry): string[] {
  const more = entry.remarks.map(({ text }) => text.trim()).filter((name) => name !== "");
  return [...entry.names, ...more];
}

export function reportFaults({ files }: AbiCatalog, { report }: ReadContext): void {
  for (const { at, message } of files.flatMap((file) => file.faults)) {
    report("bad-abi-entry", at, message);
  }
  for (const [first, ...others] of byFirstName(files.flatMap((file) => file.entries))) {
    for (const { names, at } of others) {
      if (first) {
        report("duplicate-abi-entry", at, `${names[0]} is also at ${formatPlace(first.at)}`);
      }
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

/** The new form adds random letters, but from a fixed seed, and so always these. */
const ADDED_LETTERS = "ohbvrpoi";

/** Names that differ only in punctuation or case would share an id, so later ones count up. */
function uniqueId(name: string, uses: Map<string, number>, isOldForm: boolean): string {
  const id = makeId(`abi ${name}`);
  const count = (uses.get(id) ?? 0) + 1;
  uses.set(id, count);
  if (count === 1) return id;
  const isNumbered = isOldForm || count > ADDED_LETTERS.length;
  return isNumbered ? `${id}-${count}` : id + ADDED_LETTERS.slice(0, count - 1);
}
