import { parseDeclaration } from "../../c/tolerant/plain.js";
import type { Section } from "../../tree/nodes.js";
import type { Row } from "./grid.js";
import { definitionOf, proseOf, termsOf } from "./prose.js";

/**
 * Some sections on a struct list its members, each declaration a term. These are the rows that a
 * table of them would have, with what stands between the items as remarks. None for any other.
 */
export function memberRowsOf(section: Section): Row[] {
  const rows: Row[] = [];
  for (const block of section.children) {
    if (block.type === "table") return [];
    if (block.type === "section") break;
    if (block.type === "definitionList") {
      for (const item of block.children) {
        const [term = ""] = termsOf(item);
        if (!parseDeclaration(term)) return [];
        const cells = [term, definitionOf(item)].map((text, column) => ({
          column,
          text,
          node: item,
        }));
        rows.push({ header: false, cells, at: item.at ?? block.at, ids: [] });
      }
    } else if (rows.length > 0) {
      const cells = [{ column: 1, text: proseOf([block]), node: block }];
      rows.push({ header: false, cells, at: block.at, ids: [] });
    }
  }
  return rows;
}
