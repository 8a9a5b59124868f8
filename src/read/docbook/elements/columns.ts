import type { XmlElement } from "../xml/nodes.js";

/** Columns count from 0. */
interface Extent {
  /** Absent for a cell that takes the next free column. */
  readonly first: number | undefined;
  readonly count: number;
}

/** The columns and spans that a CALS table names, in its `colspec` and `spanspec` elements. */
export class Columns {
  private readonly numbers = new Map<string, number>();
  private readonly spans = new Map<string, XmlElement>();
  /** Relative widths, for the columns that have one. */
  readonly widths = new Map<number, number>();

  constructor(specs: readonly XmlElement[]) {
    let column = -1;
    for (const spec of specs) {
      const { attributes } = spec;
      if (spec.name === "spanspec") {
        this.spans.set(attributes.get("spanname") ?? "", spec);
        continue;
      }
      column = (countOf(spec, "colnum") ?? column + 2) - 1;
      const name = attributes.get("colname");
      if (name !== undefined) this.numbers.set(name, column);
      const width = Number(/^([\d.]+)\*$/.exec(attributes.get("colwidth") ?? "")?.[1]);
      if (width > 0) this.widths.set(column, width);
    }
  }

  extentOf(cell: XmlElement): Extent {
    const spanName = cell.attributes.get("spanname");
    const { attributes } = (spanName !== undefined && this.spans.get(spanName)) || cell;
    const numberOf = (key: string): number | undefined =>
      this.numbers.get(attributes.get(key) ?? "");
    const first = numberOf("namest") ?? numberOf("colname");
    const last = numberOf("nameend");
    const named = first !== undefined && last !== undefined ? last - first + 1 : 1;
    return { first, count: countOf(cell, "colspan") ?? Math.max(named, 1) };
  }
}

/** An attribute that is a whole number above 0. */
export function countOf(element: XmlElement, attribute: string): number | undefined {
  const count = Number(element.attributes.get(attribute));
  return Number.isInteger(count) && count > 0 ? count : undefined;
}
