// The limits that keep hostile Markdown from costing more than its length. Past its own limit on
// nesting markdown-it would drop text in silence, so ours comes first and refuses the document.
import type { Env, MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { InputError } from "../../diagnostics/input-error.js";
import { type Limit, limits, pastLimit } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";

/** What one document has used so far. markdown-it hands it to every rule, as part of `env`. */
export interface Usage extends Env {
  /** Of the block that is being read. */
  at: Place;
  /** How many tokens have been looked through for cells. */
  counted: number;
  cells: number;
  quotedLines: number;
}

export function check(limit: Limit, amount: number, subject: string, at: Place): void {
  if (amount > limits[limit]) throw new InputError(pastLimit(limit, subject), at);
}

export function checkDepth(depth: number, at: Place): void {
  check("nestingDepth", depth, "this Markdown", at);
}

/** A plugin for markdown-it. Its rules run before all others, and never match. */
export function bounds(parser: MarkdownIt): void {
  parser.set({ maxNesting: 2 * limits.nestingDepth });
  parser.block.ruler.before("table", "bounds", checkBlock);
  parser.inline.ruler.before("text", "bounds", ({ level, env }: StateInline) => {
    checkDepth(level, (env as Usage).at);
    return false;
  });
}

function checkBlock({ tokens, level, env }: StateBlock, start: number, end: number): boolean {
  const usage = env as Usage;
  // Short rows are filled up with empty cells, so a small table may have very many.
  while (usage.counted < tokens.length) {
    if (tokens[usage.counted++]?.type === "td_open") usage.cells++;
  }
  check("tableCells", usage.cells, "this Markdown", usage.at);
  usage.at = { file: usage.at.file, line: start + 1 };
  checkDepth(level, usage.at);
  // Each quote first looks through all the lines that might carry it on.
  if (tokens.at(-1)?.type === "blockquote_open") usage.quotedLines += end - start;
  check("markdownQuotes", usage.quotedLines, "this Markdown", usage.at);
  return false;
}

/** A link, a tag or an address may start at each, and be looked for to the end of the paragraph. */
const searchMark = /[[<@]|www\.|:\/\//gi;

/** For the text of one paragraph, heading or cell, before its inline markup is read. */
export function checkSearch(text: string, at: Place): void {
  if (text.length ** 2 <= limits.markdownSearch) return;
  const marks = text.match(searchMark)?.length ?? 0;
  check("markdownSearch", marks * text.length, "this paragraph", at);
}
