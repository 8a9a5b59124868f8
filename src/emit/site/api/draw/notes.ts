// Puts what the model knows into the article of a document. All of it is marked as added.
import type { Element } from "hast";
import { counted } from "../../../../tree/counted.js";
import type { Node } from "../../../../tree/nodes.js";
import { groupBy } from "../../../../tree/order.js";
import { formatPlace } from "../../../../tree/place.js";
import { added, childElements, element, type Html } from "../../../html/hast.js";
import type { Badge, PageNotes, RecordNote } from "../views.js";
import { badges, ioctlTable, link } from "./parts.js";

type BadgesByName = ReadonlyMap<string, readonly Badge[]>;

/** In words. A longer cell is a description, whatever name it ends with. */
const longestDeclaration = 4;

const noBadges: BadgesByName = new Map();

/** For `RenderOptions.decorate`, which calls it with inner blocks before outer ones. */
export function decoratorFor(notes: PageNotes): (node: Node, html: Element) => void {
  const ioctls = groupBy(notes.ioctls, ({ anchor }) => anchor);
  const records = new Map(notes.records.map((note) => [formatPlace(note.at), note]));
  const values = new Map(notes.values);
  /** Those of the latest declaration. kernel-doc lists its members after it, and not inside. */
  let declared: BadgesByName = noBadges;
  return (node, html) => {
    const { type, at } = node;
    if (type === "container" || type === "definitionList") markRows(html, declared, 1);
    if (type === "table" || type === "definitionList") markRows(html, values, 1);
    if (type !== "table" && type !== "declaration" && type !== "section") return;

    const record = at && take(records, formatPlace(at));
    const members = record ? new Map(record.members) : noBadges;
    if (type !== "table") declared = type === "declaration" ? members : noBadges;
    if (record) {
      // A member's name follows its type.
      markRows(html, members, 2);
      introduce(html, recordLine(record));
    }
    const anchor = (type === "declaration" ? node.children[0] : node)?.ids?.[0];
    const requests = anchor !== undefined && take(ioctls, anchor);
    if (requests) introduce(html, added(ioctlTable(requests, false)));
  };
}

function take<Value>(map: Map<string, Value>, key: string): Value | undefined {
  const value = map.get(key);
  map.delete(key);
  return value;
}

function recordLine({ url, size, badges: dates }: RecordNote): Element {
  const words = size === null ? "Members and uses" : `Layout, ${counted(size, "byte")}`;
  const line = [link([words, url]), ...badges(dates)];
  return added(element("span", { className: ["record-note"] }, line));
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

/**
 * Looks for a name in each term, and in the first `columns` cells with words of each row. What a
 * cell or a definition holds describes that name, and is not searched.
 */
function markRows(html: Element, byName: BadgesByName, columns: number): void {
  if (byName.size === 0) return;
  for (const child of childElements(html)) {
    if (child.tagName === "dt") markFirst([child], byName);
    else if (child.tagName === "tr") {
      const cells = childElements(child).filter((cell) => wordsIn(cell).trim() !== "");
      markFirst(cells.slice(0, columns), byName);
    } else if (child.tagName !== "dd" || isDeclaration(html)) markRows(child, byName, columns);
  }
}

function isDeclaration({ properties: { className } }: Element): boolean {
  return Array.isArray(className) && className.includes("declaration");
}

function markFirst(cells: readonly Element[], byName: BadgesByName): void {
  for (const cell of cells) {
    const found = byName.get(declaredName(wordsIn(cell)));
    if (!found) continue;
    const paragraph = childElements(cell).find(({ tagName }) => tagName === "p");
    (paragraph ?? cell).children.push(...badges(found));
    return;
  }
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
