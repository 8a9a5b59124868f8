// What a header's comments say about a declaration: its kernel-doc comment, else the comment
// after it on its line, else the one right above it.
import type { Macro, ScannedFile } from "../../c/directives.js";
import type { Token } from "../../c/tokenizer.js";
import type { Span } from "../../c/types.js";
import { partitionPoint } from "../../collections/search.js";
import { weakMemo } from "../../collections/weak-memo.js";
import { type CommentSummary, summarizeComment } from "../../read/comments/plain-text.js";

const summariesIn = weakMemo(({ comments }: ScannedFile) => {
  const byName = new Map<string, CommentSummary>();
  for (const { text } of comments) {
    const summary = summarizeComment(text);
    if (summary?.name !== undefined && !byName.has(summary.name)) byName.set(summary.name, summary);
  }
  return byName;
});

/** The kernel-doc comment about `name`, wherever in the file it is. */
export function kernelDocOf(file: ScannedFile, name: string): CommentSummary | undefined {
  return summariesIn(file).get(name);
}

/** The comment that starts on the line where `last` ends, with those lined up below it. */
function commentAfter(file: ScannedFile, last: Token): string {
  const { comments, text } = file;
  const parts: string[] = [];
  let end = last.end;
  let column: number | undefined;
  for (let at = partitionPoint(comments, ({ start }) => start < end); at < comments.length; at++) {
    const comment = comments[at] as Token;
    const newlines = newlinesInGap(text, end, comment.start);
    if (newlines !== (column === undefined ? 0 : 1)) break;
    const own = columnOf(text, comment.start);
    if (own !== (column ?? own)) break;
    parts.push(plainText(comment));
    column = own;
    end = comment.end;
  }
  return parts.join(" ").trim();
}

/** The comments on lines of their own that end right above `first`, and are indented no further. */
function commentBefore(file: ScannedFile, first: Token): string {
  const { comments, text } = file;
  const parts: string[] = [];
  let start = first.start;
  for (let at = partitionPoint(comments, (comment) => comment.start < start) - 1; at >= 0; at--) {
    const comment = comments[at] as Token;
    const newlines = newlinesInGap(text, comment.end, start);
    if (!comment.startsLine || newlines === undefined || newlines > 1) break;
    if (columnOf(text, comment.start) > columnOf(text, first.start) + 1) break;
    parts.push(plainText(comment));
    start = comment.start;
    if (comment.text.includes("\n")) break;
  }
  return parts.reverse().join(" ").trim();
}

export function commentBeside(file: ScannedFile, { first, last }: Span): string {
  const after = last.file === file.path ? commentAfter(file, last) : "";
  return after || (first.file === file.path ? commentBefore(file, first) : "");
}

export function macroComment(file: ScannedFile, { name, at, body }: Macro): string {
  const last = body.at(-1) ?? name;
  const described = kernelDocOf(file, name.text)?.brief || commentAfter(file, last);
  if (described) return described;
  // A comment above several macros in a row is their heading, and describes none of them.
  NEXT_DEFINE.lastIndex = last.end;
  return NEXT_DEFINE.test(file.text) ? "" : commentBefore(file, at);
}

const NEXT_DEFINE = /[ \t]*\n#[ \t]*define/y;

/** No layout of comments is wider, and looking further would take quadratic time on one long line. */
const WIDEST_LINE = 400;

/** Undefined unless there is nothing but white space from `start` to `end`. */
function newlinesInGap(text: string, start: number, end: number): number | undefined {
  if (end - start > WIDEST_LINE) return undefined;
  let newlines = 0;
  for (let at = start; at < end; at++) {
    if (text.charCodeAt(at) > 32) return undefined;
    if (text[at] === "\n") newlines++;
  }
  return newlines;
}

function columnOf(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && offset - start < WIDEST_LINE && text[start - 1] !== "\n") start--;
  let column = 0;
  for (let at = start; at < offset; at++) column += text[at] === "\t" ? 8 - (column % 8) : 1;
  return column;
}

const NOT_A_DESCRIPTION = /SPDX-License-Identifier|Copyright|^\W*(?:private|public):/;

/** It is kept, since the members that one use of a macro declares all have the same comment. */
const plainText = weakMemo(({ text }: Token): string => {
  if (NOT_A_DESCRIPTION.test(text)) return "";
  const summary = summarizeComment(text);
  const [ofMember] = summary && summary.name === undefined ? summary.members.values() : [];
  return ofMember ?? paragraphs(text);
});

/** Without the comment's marks, the stars down its side, and lines that are only a rule. */
function paragraphs(comment: string): string {
  const inner = comment
    .slice(2, comment.startsWith("/*") ? -2 : undefined)
    .replace(/^[*/!]*<?/, "");
  if (!inner.includes("\n")) return wordsOf(inner);
  const lines = inner.split("\n").map(wordsOf).join("\n").trim();
  return lines.replace(/\n+/g, (newlines) => (newlines.length > 1 ? "\n\n" : " "));
}

function wordsOf(line: string): string {
  if (!/[\w\u00c0-\uffff]/.test(line)) return "";
  let start = 0;
  let end = line.length;
  while (line[start] === "*" || line.charCodeAt(start) <= 32) start++;
  while (line.charCodeAt(end - 1) <= 32) end--;
  return line
    .slice(start, end)
    .replace(/\s\s+|\t/g, " ")
    .replace(/ \*{1,80}$/, "");
}
