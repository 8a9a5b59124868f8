import type { Element } from "hast";
import { element, type Html, htmlText } from "../../emit/html/hast.js";
import { counted } from "../../text/counted.js";
import { alignBlocks, type Stretch } from "./align.js";
import { type Block, joinBlocks, splitBlocks } from "./blocks.js";
import { wordingOf } from "./wording.js";
import type { Attention } from "./words.js";

export interface SideBySide {
  readonly rows: Element[];
  /** How many places differ. Each has the id that `changeId` gives for its number, from 1. */
  readonly changes: number;
}

/** How many unchanged blocks stay in view on each side of a change, and how few are not worth a fold. */
const context = 2;
const fewestFolded = 3;

export function changeId(number: number): string {
  return `change-${number}`;
}

/** Two articles as rows with the older on the left, and whatever differs in `del` and `ins`. */
export function sideBySide(
  before: readonly Html[],
  after: readonly Html[],
  attention: Attention,
): SideBySide {
  const stretches = alignBlocks(splitBlocks(before), splitBlocks(after), attention);
  const startsChange = (index: number): boolean =>
    stretches[index]?.change !== "same" && (stretches[index - 1]?.change ?? "same") === "same";
  const changes = stretches.filter((_, index) => startsChange(index)).length;
  let number = 0;
  const rows = stretches.flatMap((stretch, index) => {
    if (stretch.change === "same") {
      const isLast = index === stretches.length - 1;
      return unchangedRows(stretch, index === 0 ? 0 : context, isLast ? 0 : context);
    }
    const changed = row(stretch);
    if (startsChange(index)) {
      changed.properties.id = changeId(++number);
      if (number < changes) changed.children.push(nextLink(number + 1));
    }
    return [changed];
  });
  return { rows, changes };
}

function row({ change, before, after }: Stretch): Element {
  const side = (blocks: Block[], className: string, mark: string): Element => {
    const tagName = change === "replaced" && blocks.length > 0 ? mark : "div";
    return element(tagName, { className: [className] }, joinBlocks(blocks));
  };
  const sides = [side(before, "old", "del"), side(after, "new", "ins")];
  return element("div", { className: ["pair", change] }, sides);
}

function nextLink(number: number): Element {
  const href = `#${changeId(number)}`;
  return element("a", { className: ["next-change"], href, ariaLabel: "Next change" });
}

function unchangedRows({ before, after }: Stretch, head: number, tail: number): Element[] {
  const shown = (from: number, to: number): Element[] =>
    after.slice(from, to).map((block, index) => {
      const old = before[from + index] as Block;
      return row({ change: "same", before: [old], after: [block] });
    });
  const end = after.length - tail;
  if (end - head < fewestFolded) return shown(0, after.length);
  return [...shown(0, head), fold(after.slice(head, end), tail > 0), ...shown(end, after.length)];
}

/** Both versions say the same here, so it is shown once. Its last heading says where the next change is. */
function fold(blocks: readonly Block[], leadsToChange: boolean): Element {
  const noun = blocks.every(({ kind }) => kind === "line") ? "line" : "block";
  const words: Html[] = [htmlText(counted(blocks.length, `unchanged ${noun}`))];
  const heading = leadsToChange ? blocks.findLast(isHeading) : undefined;
  if (heading) {
    words.push(
      htmlText(", into "),
      element("b", {}, [htmlText(wordingOf(heading.html).text.trim())]),
    );
  }
  const children = [element("summary", {}, words), element("div", {}, joinBlocks(blocks))];
  return element("details", { className: ["unchanged"] }, children);
}

function isHeading({ html: { tagName, properties } }: Block): boolean {
  return /^h\d$/.test(tagName) || `${properties.className}`.startsWith("signature");
}
