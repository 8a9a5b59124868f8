// The grammar inside a kernel-doc comment: a heading line, a brief description that runs to the
// first blank line or label, then `@name:` descriptions and titled sections in any order.

import type { Dialect } from "../comment-dialect.js";
import { expandTabs, TAB_WIDTH } from "../rst/lines.js";
import type { CommentLine, CommentLines, CommentSection } from "./comment.js";

export interface Heading {
  /** The word before the name, if it is `struct`, `union`, `enum`, `typedef`, `define` or `var`. */
  readonly keyword: string | undefined;
  readonly name: string;
  /** False when words follow the name with no dash or colon, as in an ordinary sentence. */
  readonly wellFormed: boolean;
  /** Whether a list of parameters follows the name, where `()` should. */
  readonly hasParameters: boolean;
  /** Whether the brief description starts on this line. */
  readonly hasBrief: boolean;
}

/** What follows an `@name:`. */
export interface Description {
  readonly name: string;
  readonly line: number;
  readonly text: CommentLines;
  /** Whether the label has its line to itself, above the declaration. */
  readonly startsBelow: boolean;
}

export interface CommentText {
  readonly heading: Heading;
  readonly brief: string;
  readonly descriptions: readonly Description[];
  readonly sections: readonly CommentSection[];
  /** Each `@name:` and section title as it comes, even one that is repeated or has no text. */
  readonly labels: readonly Label[];
}

export interface Label {
  /** `@name`, or the title of a section. */
  readonly label: string;
  readonly line: number;
  /** The column at which it starts. */
  readonly indent: number;
}

const OVERVIEW = /^\s*DOC:\s*(.*)/;
const KEYWORD = /^(struct|union|enum|typedef|define|var)\b\s*(?=\w|[-:]|$)/;
/** The `static int ` of `static int foo() - …`. */
const TYPED_FUNCTION = /^(?!typedef|define)(?:\w+[ *]+){1,3}(?=\w+ ?\(\)\s*-)/;
/** A name, perhaps with parameters. */
const NAME = /^(\w*)\s*(?:\([^()]*\))?\s*/;
/**
 * A second colon makes it the start of a literal block, and no label. Above a list of results,
 * `Return:` is often given a bullet of its own.
 */
const LABEL =
  /^\s*(?:\*\s*(?=return))?(@[.\w]+|description|context|returns?|notes?|examples?)\s*:(?!:)\s*/i;
const MEMBER_LABEL = /^\s*@\s*(\w[\w.]*)\s*:\s*/;

const DESCRIPTION = "Description";
const CONTEXT = "Context";
const SECTION_TITLES = new Map([
  ["description", DESCRIPTION],
  ["context", CONTEXT],
  ["return", "Return"],
  ["returns", "Return"],
  ["@return", "Return"],
  ["@returns", "Return"],
]);

/** The lines between the marks of a comment that starts on `firstLine`. */
export function commentLines(comment: string, firstLine: number): CommentLine[] {
  let end = comment.endsWith("*/") ? comment.length - 2 : comment.length;
  while (comment[end - 1] === "*") end--;
  const lines = comment
    .slice(3, Math.max(end, 3))
    .split("\n")
    .map((raw, index) => ({
      text: index === 0 ? raw.trim() : withoutMargin(expandTabs(raw, TAB_WIDTH)),
      line: firstLine + index,
    }));
  if (lines.at(-1)?.text === "") lines.pop();
  return withoutLeadingBlanks(lines);
}

function withoutMargin(line: string): string {
  const text = line.trim();
  if (text[0] !== "*") return text;
  return text.slice(text[1] === " " ? 2 : 1);
}

function withoutLeadingBlanks(lines: CommentLine[]): CommentLine[] {
  const first = lines.findIndex(({ text }) => text !== "");
  return first < 0 ? [] : lines.slice(first);
}

export function indentOf(text: string): number {
  return text.length - text.trimStart().length;
}

/** The title, if these are the lines of a `DOC:` comment. */
export function overviewTitle(lines: CommentLines): string | undefined {
  const title = OVERVIEW.exec(lines[0]?.text ?? "")?.[1];
  return title === "" ? "Introduction" : title;
}

/** Undefined if the comment does not even start with a name. */
export function parseCommentText(lines: CommentLines, dialect: Dialect): CommentText | undefined {
  const opening = parseHeading(lines[0]?.text.trimStart() ?? "");
  if (!opening) return undefined;
  let { brief } = opening;
  let next = 1;
  for (let line = lines[next]; line?.text && !LABEL.test(line.text); line = lines[++next]) {
    brief += ` ${line.text}`;
  }
  brief = brief.replace(/\s+/g, " ").replaceAll(" \\ ", " ").trim();
  return { heading: opening.heading, brief, ...parseBody(lines.slice(next), dialect) };
}

function parseHeading(line: string): { heading: Heading; brief: string } | undefined {
  // Older comments may put a function's type before its name.
  const typed = TYPED_FUNCTION.exec(line);
  const [prefix = "", keyword] = typed ?? KEYWORD.exec(line) ?? [];
  const [named = "", name = ""] = NAME.exec(line.slice(prefix.length)) ?? [];
  if (name === "" && keyword === undefined) return undefined;
  const rest = line.slice(prefix.length + named.length);
  const wellFormed = /^([-:–—]|$)/.test(rest);
  const brief = wellFormed ? rest.slice(1) : line;
  const hasParameters = !/^\w*\s*(?:\(\w*\)\s*)?$/.test(named);
  return { heading: { keyword, name, wellFormed, hasParameters, hasBrief: brief !== "" }, brief };
}

/** The lines under one label. */
interface Run extends Label {
  readonly text: CommentLine[];
}

function parseBody(
  lines: CommentLines,
  dialect: Dialect,
): Pick<CommentText, "descriptions" | "sections" | "labels"> {
  const descriptions: Description[] = [];
  const sections = new Map<string, CommentLine[]>();
  const runs = splitAtLabels(lines, dialect);
  for (const run of runs) {
    if (run.text.length === 0) continue;
    const isPart = run.label.startsWith("@");
    const text =
      isPart || endsAtBlankLine(run, dialect) ? withoutHangingIndent(run, dialect) : run.text;
    if (isPart) {
      const { label, line } = run;
      descriptions.push({
        name: partName(label.slice(1)),
        line,
        text,
        startsBelow: dialect.quotesTextBelow && text[0]?.line !== line,
      });
      continue;
    }
    const section = sections.get(run.label) ?? [];
    if (dialect.blankLineEnds === "all" && section.length > 0) {
      section.push({ text: "", line: run.line });
    }
    for (const line of text) section.push(line);
    sections.set(run.label, section);
  }
  return {
    descriptions,
    sections: Array.from(sections, ([title, text]) => ({ title, text })),
    labels: runs.filter(({ label }) => label !== DESCRIPTION),
  };
}

/** `args...` and `args` name the same parameter of a macro. */
export function partName(written: string): string {
  if (!written.endsWith("...")) return written;
  return /\w/.test(written) ? written.slice(0, -3) : "...";
}

/**
 * A label's text runs to the next label. By the dialect, a blank line or a paragraph at the margin
 * goes back to the description.
 */
function splitAtLabels(lines: CommentLines, dialect: Dialect): Run[] {
  let run: Run = { label: DESCRIPTION, line: 0, indent: 0, text: [] };
  const runs = [run];
  const start = (label: string, line: number, indent = 0): void => {
    run = { label, line, indent, text: [] };
    runs.push(run);
  };
  for (const current of lines) {
    const { text, line } = current;
    const [marker, label] = LABEL.exec(text) ?? [];
    if (marker !== undefined && label !== undefined) {
      start(SECTION_TITLES.get(label.toLowerCase()) ?? label, line, indentOf(text));
      if (marker.length < text.length) run.text.push({ text: text.slice(marker.length), line });
    } else if (text === "" && endsAtBlankLine(run, dialect)) {
      start(DESCRIPTION, line);
    } else if (text !== "" || run.text.length > 0 || run.label !== DESCRIPTION) {
      const atMargin = text !== "" && text[0] !== " " && run.text.at(-1)?.text === "";
      const endsRun = atMargin && dialect.blankLineEnds !== "all";
      if (endsRun && run.label !== DESCRIPTION) start(DESCRIPTION, line);
      run.text.push(current);
    }
  }
  return runs;
}

function endsAtBlankLine({ label }: Run, { blankLineEnds }: Dialect): boolean {
  if (label.startsWith("@")) return blankLineEnds !== "context";
  return label === CONTEXT || (label === "Return" && blankLineEnds === "all");
}

/** Lines that continue a label's line lose the indentation of the first of them. */
function withoutHangingIndent(
  { line: labelLine, text: lines }: Run,
  dialect: Dialect,
): CommentLines {
  const second = lines.find(({ text, line }) => line !== labelLine && text !== "");
  let indent = second ? indentOf(second.text) : 0;
  if (indent === 0) return lines;
  return lines.map(({ text, line }) => {
    // In the later dialect, a line that is indented less sets the margin for the rest.
    if (dialect.blankLineEnds === "all" && line !== labelLine) {
      indent = Math.min(indent, indentOf(text));
    }
    return { text: indentOf(text) >= indent ? text.slice(indent) : text, line };
  });
}

/** A comment beside a member, which describes that member alone. */
export function parseMemberComment(lines: CommentLines): Description | undefined {
  const [first, ...rest] = lines;
  const [marker, name] = MEMBER_LABEL.exec(first?.text ?? "") ?? [];
  if (!first || marker === undefined || name === undefined) return undefined;
  const opening = { text: first.text.slice(marker.length), line: first.line };
  const text = withoutLeadingBlanks([opening, ...rest]);
  return { name, line: first.line, text, startsBelow: false };
}
