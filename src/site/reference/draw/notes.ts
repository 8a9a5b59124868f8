// What the model adds to the page of a document: the number of each ioctl, a link to each record's
// layout, the value of each name that a passage documents, and badges on rows.
// They go into the slots that slots.ts has placed, and are marked as added.

import type { Element } from "hast";
import { groupBy } from "../../../collections/order.js";
import { formatPlace } from "../../../diagnostics/place.js";
import { added, element, type Html, htmlText, textIn } from "../../../emit/html/hast.js";
import { counted } from "../../../text/counted.js";
import type { ByArch, PageNotes, PassageNote, RecordNote } from "../views.js";
import { isUniform, onArches, sideBySide } from "./arches.js";
import { badges, link } from "./parts.js";
import type { Slot } from "./slots.js";
import { ioctlTable, numeral, valueTable } from "./values.js";

export function slotFiller(notes: PageNotes): (slot: unknown) => Html[] {
  const { arches } = notes;
  const passages = groupBy(notes.passages, ({ at }) => formatPlace(at));
  const ioctls = groupBy(notes.ioctls, ({ anchor }) => anchor);
  const records = new Map(notes.records.map((note) => [formatPlace(note.at), note]));
  const rows = new Map<string | undefined, ReadonlyMap<string, RecordNote["badges"]>>([
    [undefined, new Map(notes.values)],
    ...Array.from(records, ([place, { members }]) => [place, new Map(members)] as const),
  ]);
  const fill = (slot: Slot): Html[] => {
    if (slot.kind === "ioctls") {
      const requests = ioctls.get(slot.anchor);
      return requests ? [added(ioctlTable(requests, arches, false))] : [];
    }
    if (slot.kind === "record") {
      const note = records.get(slot.record);
      return note ? [recordLine(note, arches)] : [];
    }
    if (slot.kind === "passage") {
      const own = passages.get(slot.place) ?? [];
      if (slot.form === "table") return passageTables(own, arches);
      return own.map((note) => passageLine(note, arches, own.length > 1));
    }
    const byName = rows.get(slot.record);
    const first = slot.names.findIndex((name) => byName?.has(name));
    return first === slot.names.length - 1
      ? badges(byName?.get(slot.names[first] ?? "") ?? [])
      : [];
  };
  return (slot) => fill(slot as Slot);
}

function recordLine(note: RecordNote, arches: readonly string[]): Element {
  const { url, size, isFromTable } = note;
  const isKnown = size.some(([, bytes]) => bytes !== null);
  const line = [link([isKnown ? "Layout" : "Members and uses", url])];
  if (isKnown) {
    const sizes = withArches(size, arches, (bytes) => [
      htmlText(bytes === null ? "unknown" : counted(bytes, "byte")),
    ]);
    line.push(htmlText(isFromTable ? " by this table alone: " : ": "), ...sizes);
  }
  return added(element("span", { className: ["record-note"] }, [...line, ...badges(note.badges)]));
}

function passageTables(notes: readonly PassageNote[], arches: readonly string[]): Element[] {
  const ioctls = notes.flatMap(({ ioctl }) => ioctl ?? []);
  const values = notes.flatMap(({ ioctl, line }) => (ioctl ? [] : [line]));
  return [
    ...(ioctls.length > 0 ? [ioctlTable(ioctls, arches, false)] : []),
    ...(values.length > 0 ? [valueTable(values, arches)] : []),
  ].map(added);
}

function passageLine({ line }: PassageNote, arches: readonly string[], isShared: boolean): Element {
  const [[name, url], value, , dates] = line;
  const linked = (text: string): Html[] => [
    element("a", { href: url, title: name }, numeral(text)),
  ];
  const words = [
    htmlText(isShared ? ` ${name} ` : " "),
    ...withArches(value, arches, linked),
    ...badges(dates),
  ];
  return added(element("span", { className: ["passage-note"] }, words));
}

/** For a value that has no column's title to name its architectures. */
function withArches<T>(
  values: ByArch<T>,
  arches: readonly string[],
  draw: (value: T) => Html[],
): Html[] {
  const drawn = sideBySide(values, arches, draw);
  return isUniform(values, arches) ? [...drawn, textIn("small", ` ${onArches(arches)}`)] : drawn;
}
