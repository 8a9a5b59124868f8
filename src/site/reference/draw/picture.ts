// A record's bytes as rows of eight, on a grid with a column for each bit. It is text in boxes and
// no drawing, so it costs few bytes and follows the reader's font and theme.
import type { Element } from "hast";
import { element, htmlText, textIn } from "../../../emit/html/hast.js";
import { counted } from "../../../text/counted.js";
import type { Block, Lane, Use } from "../views.js";

const bitsPerRow = 64;

export function picture(lanes: readonly Lane[], size: number, isUnion: boolean): Element {
  const boxes = lanes.flatMap(isUnion ? (lane) => scaledRow(lane, size * 8) : rowsOf);
  const ariaLabel = isUnion ? describeUnion(lanes) : describeStruct(lanes[0] ?? []);
  return element("div", { className: ["bytes"], role: "img", ariaLabel }, boxes);
}

/** A block that fills several rows whole takes one, which says how much it stands for. */
function rowsOf(lane: Lane): Element[] {
  const boxes: Element[] = [];
  let at = 0;
  for (const block of lane) {
    const [use, label, bits] = block;
    if (use === "flexible") continue;
    for (const end = at + bits; at < end; ) {
      const room = bitsPerRow - (at % bitsPerRow);
      if (room === bitsPerRow) boxes.push(textIn("b", `${at / 8}`));
      const wholeRows = room === bitsPerRow ? Math.floor((end - at) / bitsPerRow) : 0;
      const taken = wholeRows > 0 ? wholeRows * bitsPerRow : Math.min(room, end - at);
      const extent = taken < bits ? `${amount(bits)} in all` : amount(bits);
      const words = wholeRows > 1 ? `${label || use} · ${extent}` : label;
      boxes.push(box(use, words, Math.min(taken, bitsPerRow), wholeRows > 1));
      at += taken;
    }
  }
  const tail = placed(lane).find(([[use]]) => use === "flexible");
  if (!tail) return boxes;
  const [[use, label], start] = tail;
  return [...boxes, textIn("b", `${start / 8}`), box(use, `${label}[] …`, bitsPerRow)];
}

/** One member of a union, to the scale of the whole. */
function scaledRow(lane: Lane, bits: number): Element[] {
  const boxes = [textIn("b", "0")];
  let drawn = 0;
  for (const [[use, label, width], start] of placed(lane)) {
    const columns = Math.ceil(((start + width) * bitsPerRow) / Math.max(bits, 1)) - drawn;
    if (use === "flexible" && lane[0]?.[0] === use) return [...boxes, box(use, label, bitsPerRow)];
    if (columns > 0) boxes.push(box(use, label, columns));
    drawn += columns;
  }
  return boxes;
}

/** A name that may not fit its box is a tooltip too. */
function box(use: Use, label: string, columns: number, isTall = false): Element {
  const kind = use === "field" ? undefined : [use];
  const className = isTall ? [use, "tall"] : kind;
  const title = label.length * 2 > columns ? label : undefined;
  const style = columns === bitsPerRow ? undefined : `--w:${columns}`;
  return element("i", { className, title, style }, label === "" ? [] : [htmlText(label)]);
}

/** Each block with the bit at which it starts. */
function placed(lane: Lane): [Block, number][] {
  let end = 0;
  return lane.map((block) => {
    end += block[2];
    return [block, end - block[2]];
  });
}

/** The table beside it lists the members, so this says what only the picture shows. */
function describeStruct(lane: Lane): string {
  const gaps = placed(lane)
    .filter(([[use]]) => use === "padding" || use === "reserved")
    .map(([[use, , bits], start]) => `${use}, ${amount(bits)} at offset ${Math.floor(start / 8)}`);
  return `Layout: ${gaps.join("; ") || "no padding or reserved space"}`;
}

function describeUnion(lanes: readonly Lane[]): string {
  return `Layout: ${counted(lanes.length, "member")}, each from offset 0`;
}

export function amount(bits: number): string {
  return bits % 8 === 0 ? counted(bits / 8, "byte") : counted(bits, "bit");
}
