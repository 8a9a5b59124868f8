// Section titles and transitions, which are both drawn with lines of punctuation.

import type { Place } from "../../../diagnostics/place.js";
import type { Inline, Section } from "../../../tree/nodes.js";
import { textOf } from "../../../tree/text.js";
import { columnWidth } from "../columns.js";
import { joinLines, type SourceLine } from "../lines.js";
import { isAlphanumeric } from "../names.js";
import { problem } from "../problems.js";
import { createTargets } from "../targets.js";
import type { Body } from "./flow.js";

/** Anything shorter counts as an adornment only where it makes a perfect title. */
const SURE_LENGTH = 4;

/** Each section's title as it was written, which is what its automatic label is made from. */
export function createTitleSources(): Map<Section, string> {
  return new Map();
}

export function isPunctuation(code: number): boolean {
  return code > 32 && code < 127 && !isAlphanumeric(code);
}

export function isAdornment(text: string): boolean {
  if (text === "") return false;
  const code = text.charCodeAt(0);
  if (!isPunctuation(code)) return false;
  for (let i = 1; i < text.length; i++) if (text.charCodeAt(i) !== code) return false;
  return true;
}

export function readOverlinedTitle(overline: SourceLine, body: Body): boolean {
  if (!isAdornment(overline.text)) return false;
  const { cursor, flow } = body;
  const isSure = overline.text.length >= SURE_LENGTH;
  const [title, underline] = [cursor.peek(1), cursor.peek(2)];
  const { at } = overline;
  // A short line of punctuation that makes no title is ordinary text.
  const refuseIfSure = (lineCount: number, message: string): boolean =>
    isSure && refuse(lineCount, message, at, body);

  if (!flow.allowsTitles) return refuseIfSure(1, "a title or transition cannot stand here");
  if (!title || title.text === "") {
    if (!isSure) return false;
    cursor.index++;
    flow.add({ type: "transition", at });
    return true;
  }
  if (isAdornment(title.text)) return refuseIfSure(2, "no title stands between these lines");
  if (underline?.text !== overline.text) {
    return refuseIfSure(underline ? 3 : 2, "the title's underline does not match its overline");
  }
  if (!fits(title, overline, body)) return false;
  cursor.index += 3;
  openSection(title, overline.text.charAt(0).repeat(2), body);
  return true;
}

export function readUnderlinedTitle(title: SourceLine, body: Body): boolean {
  const underline = body.cursor.peek(1);
  if (!underline || !isAdornment(underline.text) || !fits(title, underline, body)) return false;
  if (!body.flow.allowsTitles) {
    return refuse(2, "a section title cannot stand here", title.at, body);
  }
  body.cursor.index += 2;
  openSection(title, underline.text.charAt(0), body);
  return true;
}

/** An adornment that is too short still makes a title, with a warning, if it is surely meant. */
function fits(title: SourceLine, adornment: SourceLine, { parser }: Body): boolean {
  if (columnWidth(title) <= adornment.text.length) return true;
  if (adornment.text.length < SURE_LENGTH) return false;
  parser.context.report("bad-title", adornment.at, "this line is shorter than its title");
  return true;
}

function refuse(lineCount: number, message: string, at: Place, body: Body): true {
  const source = joinLines(body.cursor.take(lineCount));
  body.flow.add(problem({ code: "bad-title", message }, source, at, body.parser));
  return true;
}

function openSection({ text, at }: SourceLine, style: string, { flow, parser }: Body): void {
  const source = text.trimStart();
  const children = parser.inlines(source, at);
  const section: Section = { type: "section", children: [{ type: "heading", children, at }], at };
  const name = children.map(wordsInName).join("");
  const targets = parser.state(createTargets);
  targets.add(name, targets.pointAt(section, name, at), false);
  parser.state(createTitleSources).set(section, source);
  if (flow.outer?.hasOpenSectionIn(style)) {
    const message = "Sphinx loses this title: it has the style of a section that it stands in";
    parser.context.report("bad-title", at, message);
  }
  if (!flow.openSection(section, style)) {
    parser.context.report("bad-title", at, "this title's style skips a level of sections");
  }
}

/** A footnote's number is part of a section's name, if the author wrote it out. */
function wordsInName(node: Inline): string {
  return node.type === "footnoteReference" && /^\d/.test(node.label) ? node.label : textOf(node);
}
