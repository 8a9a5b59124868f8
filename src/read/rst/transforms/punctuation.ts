// Curly quotes, dashes and ellipses, by the rules of docutils' smart quotes for English.
import type { Inline, Text } from "../../../tree/nodes.js";
import { textOf } from "../../../tree/text.js";
import type { Parser } from "../directive.js";
import { applyEscapes, createMarkedTexts } from "../inline/escapes.js";

const quotes = /["']/g;
const quotesAndDashes = /["']|---?|\.\.\.|\. \. \./g;
const replacements = new Map([
  ["--", "–"],
  ["---", "—"],
  ["...", "…"],
  [". . .", "…"],
]);

export function smartenPunctuation(nodes: readonly Inline[], parser: Parser): void {
  const { smartPunctuation } = parser.settings;
  if (smartPunctuation === "none") return;
  smartenRun(nodes, undefined, smartPunctuation === "all" ? quotesAndDashes : quotes, parser);
}

/** `last` is the node before the run, whose final character tells whether a quote opens. */
function smartenRun(
  nodes: readonly Inline[],
  last: Inline | undefined,
  marks: RegExp,
  parser: Parser,
): void {
  let previous = last;
  for (const node of nodes) {
    if (node.type === "text") {
      if (node.value.search(marks) >= 0) smartenText(node, previous, marks, parser);
    } else if ("children" in node && !isVerbatim(node)) {
      smartenRun(node.children, previous, marks, parser);
    }
    previous = node;
  }
}

/** Code, keys, names of programs and URLs must stay as they are typed. */
function isVerbatim(node: Inline): boolean {
  if (node.type === "link") return node.url.endsWith(textOf(node));
  if (node.type === "span") return node.tag === "kbd";
  return node.type === "literal" || node.classes?.includes("verbatim") === true;
}

function smartenText(
  node: Text,
  previous: Inline | undefined,
  marks: RegExp,
  parser: Parser,
): void {
  const written = parser.state(createMarkedTexts).get(node);
  const marked =
    written !== undefined && applyEscapes(written) === node.value ? written : node.value;
  const smart = marked.replace(marks, (mark: string, index: number) => {
    const before = marked[index - 1] ?? (previous && textOf(previous).at(-1)) ?? " ";
    if (before === "\0") return mark;
    const after = marked.slice(index + 1, index + 4);
    return replacements.get(mark) ?? curl(mark, before, marked[index - 2] ?? " ", after);
  });
  node.value = applyEscapes(smart);
}

const opener = /[([{\-–—]/;
const word = /^[\p{L}\p{N}_]/u;
/** A space, or any punctuation of ASCII but `&`. */
const punctuation = /^[ -%'-/:-@[-`{-~]/;

function curl(quote: string, before: string, beforeThat: string, after: string): string {
  const [opening, closing] = quote === '"' ? ["“", "”"] : ["‘", "’"];
  const other = quote === '"' ? "'" : '"';
  // Quotes within quotes open together.
  if (after.startsWith(other) && word.test(after.slice(1))) return opening;
  if (before === other && word.test(after) && !word.test(beforeThat)) return opening;
  // The '80s.
  if (quote === "'" && /^\d\ds/.test(after)) return closing;
  if (/[\s\u200b\u200c]/.test(before)) {
    return quote === '"' && after.startsWith("\n") ? closing : opening;
  }
  if (!opener.test(before)) return closing;
  const endsWord = after.startsWith(" ") || (punctuation.test(after) && after[1] === " ");
  return !endsWord && (word.test(after) || punctuation.test(after)) ? opening : closing;
}
