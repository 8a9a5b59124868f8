import type { BlockQuote } from "../../../tree/nodes.js";
import type { Parser } from "../directive.js";
import { dedent, joinLines, type SourceLine } from "../lines.js";
import { Cursor } from "./cursor.js";
import { type Body, expectBlankLine } from "./flow.js";

const attributionDash = /^(?:---?(?!-)|—) *(?=[^ ])/;

export function readBlockQuote(body: Body): void {
  for (const quote of blockQuotesOf(body.cursor.takeIndented(), body.parser)) body.flow.add(quote);
  expectBlankLine("a block quote", body);
}

/** An attribution ends its quote, so one indented block can hold several. */
export function blockQuotesOf(lines: readonly SourceLine[], parser: Parser): BlockQuote[] {
  const quotes: BlockQuote[] = [];
  const cursor = new Cursor(lines);
  for (let first = cursor.skipBlankLines(); first; first = cursor.skipBlankLines()) {
    let length = 1;
    while (cursor.peek(length) && attributionLength(cursor, length) === 0) length++;
    const children = parser.blocks(cursor.take(length));
    const [dashed, ...rest] = cursor.take(attributionLength(cursor, 0));
    if (dashed) {
      const words = joinLines([dashed, ...dedent(rest)]).replace(attributionDash, "");
      children.push({
        type: "attribution",
        children: parser.inlines(words, dashed.at),
        at: dashed.at,
      });
    }
    quotes.push({ type: "blockQuote", children, at: first.at });
  }
  return quotes;
}

/** How many lines the attribution that starts `ahead` has; 0 if none starts there. */
function attributionLength(cursor: Cursor, ahead: number): number {
  if (cursor.peek(ahead - 1)?.text !== "") return 0;
  if (!attributionDash.test(cursor.peek(ahead)?.text ?? "")) return 0;
  const indent = cursor.peek(ahead + 1)?.indent;
  const end = cursor.count(ahead + 1, (line) => line.text !== "" && line.indent === indent);
  return cursor.peek(end)?.text ? 0 : end - ahead;
}
