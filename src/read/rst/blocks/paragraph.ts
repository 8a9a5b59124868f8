// Paragraphs, and the literal blocks that `::` and `>>>` introduce.

import type { Place } from "../../../diagnostics/place.js";
import type { CodeBlock } from "../../../tree/nodes.js";
import { isFlushText, joinLines, type SourceLine, startsWithMarker } from "../lines.js";
import { reportBadMarkup } from "../problems.js";
import { type Body, expectBlankLine } from "./flow.js";
import { isPunctuation } from "./section.js";

export function readParagraph({ at }: SourceLine, body: Body): void {
  const { cursor, flow, parser } = body;
  const source = joinLines(cursor.take(cursor.count(1, isFlushText)));
  const literalFollows = endsWithDoubleColon(source);
  const words = literalFollows ? withoutLiteralMarker(source) : source;
  if (words !== "") flow.add({ type: "paragraph", children: parser.inlines(words, at), at });
  const indented = cursor.abruptEnd();
  if (indented) {
    parser.context.report(
      "bad-indentation",
      indented,
      "indented text needs a blank line before it",
    );
  }
  if (literalFollows) readLiteralBlock(at, body);
}

function endsWithDoubleColon(source: string): boolean {
  if (!source.endsWith("::")) return false;
  let backslashes = 0;
  while (source[source.length - 3 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 0;
}

/** One colon stays after a word, and none after a space. */
function withoutLiteralMarker(source: string): string {
  const before = source.slice(0, -2);
  return before === "" || before !== before.trimEnd() ? before.trimEnd() : `${before}:`;
}

function readLiteralBlock(paragraph: Place, body: Body): void {
  const { cursor, flow, parser } = body;
  const first = cursor.skipBlankLines();
  if (!first || (first.indent === 0 && !isPunctuation(first.text.charCodeAt(0)))) {
    reportBadMarkup('no literal block follows "::"', paragraph, parser);
    return;
  }
  // A block that is not indented is quoted: each line starts with the same punctuation mark.
  const lines =
    first.indent > 0
      ? cursor.takeIndented()
      : cursor.take(cursor.count(1, ({ text }) => text[0] === first.text[0]));
  flow.add(codeBlockOf(joinLines(lines), parser.settings.highlightLanguage, first.at));
  expectBlankLine("a literal block", body);
}

export function readDoctest(line: SourceLine, { cursor, flow }: Body): boolean {
  if (!startsWithMarker(line, ">>>")) return false;
  const lines = cursor.take(cursor.count(1, ({ text }) => text !== ""));
  flow.add(codeBlockOf(joinLines(lines), "pycon", line.at));
  return true;
}

export function codeBlockOf(value: string, language: string | undefined, at: Place): CodeBlock {
  const plain = language === undefined || language === "none" || language === "text";
  return plain
    ? { type: "codeBlock", value, at }
    : { type: "codeBlock", value, language: language.toLowerCase(), at };
}
