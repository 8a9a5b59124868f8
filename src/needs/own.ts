// What a program defines for itself, and in which of its files that counts.
import { groupBy } from "../collections/order.js";
import type { Place } from "../diagnostics/place.js";
import type { Program } from "./files.js";
import type { Name, OwnName, Use } from "./program.js";

export class OwnNames {
  private readonly byName: Map<string, OwnName[]>;
  private readonly uses: Map<string, Use[]>;
  private readonly order: Map<string, number>;
  private readonly included: Set<string>;

  constructor({ files, included }: Program) {
    const all = [...files.values()];
    this.byName = groupBy(
      all.flatMap(({ own }) => own),
      ({ name }) => name,
    );
    this.uses = groupBy(
      all.flatMap(({ uses }) => uses),
      ({ name }) => name,
    );
    this.order = new Map(Array.from(files.keys(), (file, n) => [file, n]));
    this.included = new Set(included.values());
  }

  /**
   * Those that `file` may see: its own first, and then those of every header. What a C file
   * defines is hidden from other C files, but not from the headers that it includes.
   */
  definitions({ name, space }: Name, file: string): OwnName[] {
    const all = (this.byName.get(name) ?? []).filter((one) => one.space === space);
    const isSeen = ({ at }: OwnName): boolean => this.isHeader(at.file) || this.isHeader(file);
    return [
      ...all.filter(({ at }) => at.file === file),
      ...all.filter((one) => one.at.file !== file && isSeen(one)),
    ];
  }

  usesOf(name: string): readonly Use[] {
    return this.uses.get(name) ?? [];
  }

  /** A header counts as coming before all of the file that includes it. */
  isBefore(a: Place, b: Place): boolean {
    if (a.file === b.file) return a.line < b.line;
    return (this.order.get(a.file) ?? 0) < (this.order.get(b.file) ?? 0);
  }

  private isHeader(file: string): boolean {
    return this.included.has(file) || /\.h\w*$/i.test(file);
  }
}
