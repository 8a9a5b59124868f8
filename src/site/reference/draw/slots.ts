// The page of a document is rendered before there is a model. So it gets a slot wherever its own facts
// show that the model may have something to add, and notes.ts fills those later.
import type { Element } from "hast";
import { formatPlace } from "../../../diagnostics/place.js";
import { childElements, type Html } from "../../../emit/html/hast.js";
import { holeElement } from "../../../emit/html/holes.js";
import type { PageFacts } from "../../../model/facts.js";
import type { Node } from "../../../tree/nodes.js";

/** A record is known by the place of its table, declaration or section. */
export type Slot =
  | { readonly kind: "ioctls"; readonly anchor: string }
  | { readonly kind: "record"; readonly record: string }
  /** A `table` goes under a heading or a declaration, and a `line` after a term or a sentence. */
  | { readonly kind: "passage"; readonly place: string; readonly form: "table" | "line" }
  | RowSlot;

/** For a member of `record`, or without one for a value. */
interface RowSlot {
  readonly kind: "row";
  readonly record: string | undefined;
  /**
   * The names in the row's cells, up to this slot's own. A row shows the badges of one name only, so
   * the slot stays empty if an earlier cell's name has some.
   */
  readonly names: readonly string[];
}

/** In words. A longer cell is a description, whatever name it ends with. */
const longestDeclaration = 4;

const opensPassage = new Set<Node["type"]>([
  "section",
  "declaration",
  "term",
  "tableRow",
  "paragraph",
]);

/** For `RenderOptions.decorate`, which calls it with inner blocks before outer ones. */
export function slotPlacer(facts: PageFacts): (node: Node, html: Element) => void {
  const values = facts.valueLists.flatMap((list) => list.values);
  const named = [...facts.ioctls, ...values, ...facts.declarations];
  const anchors = new Set(named.map(({ at }) => at.anchor));
  const places = new Set(
    [...facts.records, ...facts.declarations].map(({ at }) => formatPlace(at)),
  );
  const passages = new Set(facts.passages.map(({ at }) => formatPlace(at)));
  const rows = new RowSlots();
  /** The latest declaration. kernel-doc lists its members after it, and not inside. */
  let declared: string | undefined;
  return (node, html) => {
    const { type, at } = node;
    const place = at && formatPlace(at);
    if (place && opensPassage.has(type) && passages.delete(place)) addPassageSlot(html, place);
    if (declared && (type === "container" || type === "definitionList"))
      rows.add(html, declared, 1);
    if (named.length > 0 && (type === "table" || type === "definitionList")) {
      rows.add(html, undefined, 1);
    }
    if (type !== "table" && type !== "declaration" && type !== "section") return;

    const record = place && places.delete(place) ? place : undefined;
    if (type !== "table") declared = type === "declaration" ? record : undefined;
    if (record) {
      // A member's name follows its type.
      rows.add(html, record, 2);
      introduce(html, slotElement({ kind: "record", record }));
    }
    const anchor = (type === "declaration" ? node.children[0] : node)?.ids?.[0];
    if (anchor !== undefined && anchors.delete(anchor)) {
      introduce(html, slotElement({ kind: "ioctls", anchor }));
    }
  };
}

function slotElement(slot: Slot): Element {
  return holeElement({ kind: "slot", slot });
}

function addPassageSlot(html: Element, place: string): void {
  if (html.tagName === "section" || html.tagName === "dl") {
    introduce(html, slotElement({ kind: "passage", place, form: "table" }));
  } else {
    const holder = html.tagName === "tr" ? childElements(html)[0] : html;
    holder?.children.push(slotElement({ kind: "passage", place, form: "line" }));
  }
}

/** Below a section's heading, a declaration's signature or a table's caption. */
function introduce(html: Element, addition: Element): void {
  const inner = childElements(html);
  if (html.tagName === "section") {
    const heading = inner.find(({ tagName }) => /^h\d$/.test(tagName));
    html.children.splice(heading ? html.children.indexOf(heading) + 1 : 0, 0, addition);
  } else if (html.tagName === "dl") inner.at(-1)?.children.unshift(addition);
  else {
    const caption = inner.flatMap(childElements).find(({ tagName }) => tagName === "caption");
    if (caption) caption.children.push(addition);
    else html.children.unshift(addition);
  }
}

class RowSlots {
  /** For each cell, the records that it has a slot for. A list is met again with each block around it. */
  private readonly placed = new Map<Element, Set<string | undefined>>();

  /**
   * Looks for a name in each term, and in the first `columns` cells with words of each row. What a
   * cell or a definition holds describes that name, and is not searched.
   */
  add(html: Element, record: string | undefined, columns: number): void {
    for (const child of childElements(html)) {
      if (child.tagName === "dt") this.addToCells([child], record, 1);
      else if (child.tagName === "tr") this.addToCells(childElements(child), record, columns);
      else if (child.tagName !== "dd" || isDeclaration(html)) this.add(child, record, columns);
    }
  }

  private addToCells(cells: readonly Element[], record: string | undefined, most: number): void {
    const names: string[] = [];
    for (const cell of cells) {
      if (names.length === most) break;
      const words = wordsIn(cell);
      if (words.trim() === "") continue;
      const name = declaredName(words);
      names.push(name);
      const records = this.placed.get(cell) ?? new Set();
      if (name === "" || records.has(record)) continue;
      this.placed.set(cell, records.add(record));
      const paragraph = childElements(cell).find(({ tagName }) => tagName === "p");
      (paragraph ?? cell).children.push(slotElement({ kind: "row", record, names: [...names] }));
    }
  }
}

function isDeclaration({ properties: { className } }: Element): boolean {
  return Array.isArray(className) && className.includes("declaration");
}

/** `planes` of `struct plane *m.planes[3]`, and the name in `V4L2_CID_GAIN (integer)`. */
function declaredName(words: string): string {
  const [declarator = ""] = words.split(/[[(:]/, 1);
  const parts = declarator.trim().split(/[\s*.]+/);
  return parts.length > longestDeclaration ? "" : (parts.at(-1) ?? "");
}

function wordsIn(html: Html): string {
  if (html.type === "element")
    return html.properties.dataAdded ? "" : html.children.map(wordsIn).join("");
  return html.type === "text" ? html.value : "";
}
