// All that starts with two dots: footnotes, citations, targets, substitution definitions and
// directives. What is none of these is a comment.
import { defineNote, isNoteLabel } from "../footnotes.js";
import {
  joinLines,
  type SourceLine,
  skipSpaces,
  startsWithMarker,
  trimBlankLines,
} from "../lines.js";
import { reportBadMarkup } from "../problems.js";
import { directiveMarker, runDirective } from "./directive-call.js";
import { type Body, expectBlankLine } from "./flow.js";
import { readAnonymousTarget, readTarget } from "./hyperlink-target.js";
import { readSubstitutionDefinition } from "./substitution-definition.js";

export function readExplicitMarkup(line: SourceLine, body: Body): boolean {
  if (!isExplicit(line)) return false;
  const start = skipSpaces(line.text, 2);
  const sign = line.text[start];
  const tight = (line.text[start + 1] ?? " ") !== " ";
  if (line.text.startsWith("__")) readAnonymousTarget(line, body);
  else if (sign === "_" && tight) readTarget(line, start + 1, body);
  else if (sign === "|" && tight) readSubstitutionDefinition(line, start + 1, body);
  else if (!readNote(line, start, body) && !readDirective(line, start, body)) {
    readComment(line, start, body);
  }
  const next = body.cursor.peek();
  // docutils ends included text with a blank line of its own.
  if (next && !isExplicit(next) && !line.text.startsWith("include::", start)) {
    expectBlankLine("explicit markup", body);
  }
  return true;
}

function isExplicit(line: SourceLine): boolean {
  return startsWithMarker(line, "..") || startsWithMarker(line, "__");
}

function readNote(line: SourceLine, start: number, { cursor, flow, parser }: Body): boolean {
  const { text, at } = line;
  const close = text[start] === "[" ? text.indexOf("]", start) : -1;
  if (close < 0 || (text[close + 1] ?? " ") !== " ") return false;
  const label = text.slice(start + 1, close);
  if (!isNoteLabel(label)) return false;
  const note = defineNote(label, at, parser);
  note.children = parser.blocks(cursor.takeHanging(line, skipSpaces(text, close + 1)));
  if (note.children.length === 0) {
    reportBadMarkup(`the ${note.kind} [${label}] has no text`, at, parser);
  }
  flow.add(note);
  return true;
}

function readDirective(line: SourceLine, start: number, { cursor, flow, parser }: Body): boolean {
  const marker = directiveMarker(line.text, start);
  if (!marker) return false;
  const first = cursor.index;
  const lines = cursor.takeHanging(line, marker.end);
  const end = cursor.index;
  const source = (): string => joinLines(cursor.lines.slice(first, end));
  const written = { name: marker.name, lines, source, at: line.at };
  const blocks = runDirective(parser.findDirective(marker.name), written, parser);
  for (const block of blocks) flow.add(block);
  return true;
}

function readComment(line: SourceLine, start: number, { cursor, flow }: Body): void {
  // An empty comment takes nothing with it, so that it can set two indented blocks apart.
  const empty = start === line.text.length && !cursor.peek(1)?.text;
  if (empty) cursor.index++;
  const value = empty ? "" : joinLines(trimBlankLines(cursor.takeHanging(line, start)));
  flow.add({ type: "comment", value, at: line.at });
}
