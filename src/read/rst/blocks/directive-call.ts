// Splits a directive's block into arguments, options and content, checks them against what the
// directive declares, and runs it.

import type { Place } from "../../../diagnostics/place.js";
import type { Block } from "../../../tree/nodes.js";
import { type Directive, type DirectiveCall, MarkupError, type Parser } from "../directive.js";
import { joinLines, type SourceLine, skipSpaces, trimBlankLines } from "../lines.js";
import { simpleNameEnd } from "../names.js";
import { faultOf, problem } from "../problems.js";
import { createTargets } from "../targets.js";
import { Cursor } from "./cursor.js";
import { fieldMarkerEnd, takeField } from "./field-list.js";

interface WrittenDirective {
  readonly name: string;
  /** From just after the two colons on. */
  readonly lines: readonly SourceLine[];
  readonly at: Place;
  source(): string;
}

/** The `name::` at `start`, and where the text after it begins. */
export function directiveMarker(
  text: string,
  start: number,
): { name: string; end: number } | undefined {
  const nameEnd = simpleNameEnd(text, start);
  const colons = text[nameEnd] === " " ? nameEnd + 1 : nameEnd;
  if (nameEnd === start || !text.startsWith("::", colons)) return undefined;
  if ((text[colons + 2] ?? " ") !== " ") return undefined;
  return { name: text.slice(start, nameEnd), end: skipSpaces(text, colons + 2) };
}

export function runDirective(
  found: readonly [name: string, Directive] | undefined,
  written: WrittenDirective,
  parser: Parser,
): Block[] {
  const { name, at } = written;
  if (!found) {
    const message = `unknown directive "${name}"`;
    return [problem({ code: "unknown-directive", message }, written.source(), at, parser)];
  }
  const [registeredName, directive] = found;
  const { taken } = parser.state(createTargets);
  const takenBefore = taken.length;
  try {
    return directive.run(parseCall(registeredName, directive, written), parser);
  } catch (error) {
    const refusal = problem(faultOf(error, "bad-directive", name), written.source(), at, parser);
    // Links to what was inside it still lead somewhere.
    if (taken.length > takenBefore) refusal.ids = taken.slice(takenBefore);
    return [refusal];
  }
}

function parseCall(
  name: string,
  directive: Directive,
  { lines, at }: WrittenDirective,
): DirectiveCall {
  const block = lines[0]?.text === "" ? lines.slice(1) : lines;
  // Arguments and then options run up to the first blank line.
  const headEnd = indexOrEnd(block, block.length, ({ text }) => text === "");
  const optionsStart = directive.options
    ? indexOrEnd(block, headEnd, ({ text }) => fieldMarkerEnd(text) > 0)
    : headEnd;
  const lead = block.slice(0, optionsStart);
  const rest = block.slice(headEnd);
  const content = trimBlankLines(directive.arguments ? rest : lead.concat(rest));
  const call = {
    name,
    options: parseOptions(block.slice(optionsStart, headEnd), directive),
    arguments: directive.arguments ? parseArguments(joinLines(lead), directive.arguments) : [],
    content,
    at,
  };
  if (content.length > 0 && !directive.content) throw new MarkupError("it takes no content");
  if (content.length === 0 && directive.content === "required") {
    throw new MarkupError("it needs content, indented below it");
  }
  return call;
}

function indexOrEnd(
  lines: readonly SourceLine[],
  end: number,
  test: (line: SourceLine) => boolean,
): number {
  const index = lines.findIndex((line, index) => index >= end || test(line));
  return index < 0 ? end : index;
}

function parseArguments(
  text: string,
  { required = 0, optional = 0, spaces }: NonNullable<Directive["arguments"]>,
): string[] {
  const most = required + optional;
  const words: string[] = [];
  let rest = text.trim();
  while (rest !== "") {
    if (words.length === most) throw new MarkupError(`it takes at most ${argumentCount(most)}`);
    const space = spaces && words.length === most - 1 ? -1 : rest.search(/\s/);
    words.push(space < 0 ? rest : rest.slice(0, space));
    rest = space < 0 ? "" : rest.slice(space).trimStart();
  }
  if (words.length < required) throw new MarkupError(`it needs ${argumentCount(required)}`);
  return words;
}

function argumentCount(count: number): string {
  return count === 1 ? "one argument" : `${count} arguments`;
}

function parseOptions(
  lines: readonly SourceLine[],
  { options: spec = {}, ignoresOtherOptions }: Directive,
): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  const cursor = new Cursor(lines);
  for (let line = cursor.peek(); line; line = cursor.peek()) {
    const field = takeField(line, cursor);
    if (!field) throw new MarkupError("a blank line must set its content apart from its options");
    const name = field.name.toLowerCase();
    const parse = Object.hasOwn(spec, name) ? spec[name] : undefined;
    if (!parse && ignoresOtherOptions) continue;
    if (!parse) throw new MarkupError(`it has no option :${name}:`);
    if (Object.hasOwn(options, name)) throw new MarkupError(`:${name}: is given twice`);
    try {
      options[name] = parse(joinLines(trimBlankLines(field.lines)));
    } catch (error) {
      throw new MarkupError(faultOf(error, "bad-directive", `option ${name}`).message);
    }
  }
  return options;
}
