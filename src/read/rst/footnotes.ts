// Footnotes and citations: their labels, their numbering, and the references to them.

import type { Place } from "../../diagnostics/place.js";
import type { Container, Footnote, FootnoteReference, Inline } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import { defer } from "./deferred.js";
import { directive, type Parser } from "./directive.js";
import { isSimpleName, normalizeName } from "./names.js";
import { classNames } from "./options.js";
import { inlineProblem, type Written } from "./problems.js";
import { createTargets } from "./targets.js";

const SYMBOLS = "*†‡§¶#♠♥♦♣";

/** The footnotes labelled `#`, or those labelled `*`, which references take in turn. */
interface Series {
  readonly notes: Footnote[];
  references: number;
}

interface Footnotes {
  readonly unnumbered: Footnote[];
  readonly byName: Map<string, Footnote>;
  readonly series: Record<"#" | "*", Series>;
  lastNumber: number;
  /** Where `target-notes` stands, and its footnote for each URL. */
  targetNotes?: { list: Container; byUrl: Map<string, Footnote> };
}

function createFootnotes(): Footnotes {
  const series = { "#": { notes: [], references: 0 }, "*": { notes: [], references: 0 } };
  return { unnumbered: [], byName: new Map(), series, lastNumber: 0 };
}

/** Whether `[label]` is a footnote or a citation. */
export function isNoteLabel(label: string): boolean {
  return label === "#" || label === "*" || isSimpleName(withoutHash(label));
}

function withoutHash(label: string): string {
  return label.startsWith("#") ? label.slice(1) : label;
}

function isCitation(label: string): boolean {
  return !/^(?:[#*]|\d+$)/.test(label);
}

/** A footnote or a citation, as yet without its body. */
export function defineNote(label: string, at: Place, parser: Parser): Footnote {
  const targets = parser.state(createTargets);
  const footnotes = parser.state(createFootnotes);
  const kind = isCitation(label) ? "citation" : "footnote";
  const note: Footnote = { type: "footnote", kind, label, backlinks: [], children: [], at };
  if (label === "#" || label === "*") {
    note.ids = [targets.newId()];
    const count = footnotes.series[label].notes.push(note);
    if (label === "*") note.label = symbol(count - 1);
  } else {
    targets.name(note, withoutHash(label), at);
    footnotes.byName.set(normalizeName(withoutHash(label)), note);
  }
  if (label.startsWith("#")) footnotes.unnumbered.push(note);
  if (kind === "citation") {
    targets.labels.push({ kind, name: label, id: note.ids?.[0] ?? "", at });
  }
  return note;
}

/** The symbols double once they run out. Past a few rounds a count is easier to read. */
function symbol(index: number): string {
  const sign = SYMBOLS.charAt(index % SYMBOLS.length);
  const round = Math.floor(index / SYMBOLS.length) + 1;
  return round <= 5 ? sign.repeat(round) : `${sign}${round}`;
}

export function numberFootnotes(parser: Parser): void {
  for (const note of parser.state(createFootnotes).unnumbered) note.label = nextNumber(parser);
}

/** Once every reference is resolved. A citation may be used by another page, so it is left out. */
export function reportUnusedFootnotes(parser: Parser): void {
  const { byName, series } = parser.state(createFootnotes);
  const notes = [...byName.values(), ...series["#"].notes, ...series["*"].notes];
  for (const { kind, label, backlinks, at } of notes) {
    if (kind !== "footnote" || backlinks.length > 0 || !at) continue;
    parser.context.report("unused-footnote", at, `nothing refers to the footnote [${label}]`);
  }
}

/** Automatic numbers skip those that the author used. */
function nextNumber(parser: Parser): string {
  const footnotes = parser.state(createFootnotes);
  do footnotes.lastNumber++;
  while (parser.state(createTargets).names.has(String(footnotes.lastNumber)));
  return String(footnotes.lastNumber);
}

export function noteReference(label: string, { source, at }: Written, parser: Parser): Inline {
  const id = parser.state(createTargets).newId();
  // Sphinx looks citations up across all pages.
  if (isCitation(label)) {
    const children = [text(`[${label}]`)];
    return { type: "crossReference", kind: "citation", target: label, ids: [id], children, at };
  }
  const footnotes = parser.state(createFootnotes);
  const series = label === "#" || label === "*" ? footnotes.series[label] : undefined;
  const turn = series ? series.references++ : 0;
  return defer({ type: "footnoteReference", target: "", label }, parser, () => {
    const note = series
      ? series.notes[turn]
      : footnotes.byName.get(normalizeName(withoutHash(label)));
    if (!note) {
      const message = `this page has no footnote for [${label}]_`;
      return [inlineProblem({ code: "unknown-target", message }, source, at, parser)];
    }
    return [referenceTo(note, id)];
  });
}

/** Lists, as footnotes, the URLs that the page's references lead to. */
export const targetNotes = directive({
  options: { class: classNames },
  run({ options, at }, parser) {
    const list: Container = {
      type: "container",
      kind: "plain",
      classes: options.class,
      children: [],
      at,
    };
    parser.state(createFootnotes).targetNotes = { list, byUrl: new Map() };
    return [list];
  },
});

/** What follows a reference to `url`: nothing, unless the page has `target-notes`. */
export function targetNoteReference(url: string, at: Place, parser: Parser): Inline[] {
  const notes = parser.state(createFootnotes).targetNotes;
  if (!notes) return [];
  const targets = parser.state(createTargets);
  let note = notes.byUrl.get(url);
  if (!note) {
    const link: Inline = { type: "link", url, children: [text(url)] };
    note = defineNote(nextNumber(parser), at, parser);
    note.children = [{ type: "paragraph", children: [link], at }];
    notes.byUrl.set(url, note);
    notes.list.children.push(note);
  }
  return [text(" "), referenceTo(note, targets.newId())];
}

function referenceTo(note: Footnote, id: string): FootnoteReference {
  note.backlinks.push(id);
  return { type: "footnoteReference", target: note.ids?.[0] ?? "", label: note.label, ids: [id] };
}
