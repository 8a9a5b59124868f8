import { definitionItem } from "../../../tree/blocks.js";
import type { Inline } from "../../../tree/nodes.js";
import type { Parser } from "../directive.js";
import { createMarkedTexts, escapedText } from "../inline/escapes.js";
import type { SourceLine } from "../lines.js";
import { enumeratorPattern } from "./enumerated-list.js";
import { fieldMarkerEnd } from "./field-list.js";
import { type Body, readItems } from "./flow.js";
import { optionMarkerEnd } from "./option-list.js";
import { isAdornment } from "./section.js";

export function readDefinitionList(first: SourceLine, body: Body): boolean {
  const { cursor, parser } = body;
  if (!cursor.peek(1)?.indent) return false;
  const children = readItems("a definition list", body, (line) => {
    if (!cursor.peek(1)?.indent || (line !== first && startsOtherConstruct(line))) return undefined;
    cursor.index++;
    const term = withClassifiers(parser.inlines(line.text, line.at), parser);
    return definitionItem(term, parser.blocks(cursor.takeIndented()), line.at);
  });
  body.flow.add({ type: "definitionList", kind: "definition", children, at: first.at });
  return true;
}

const blockMarker = /^(?:[-+*•‣⁃|]|>>>|\.\.|__)(?: |$)/;
const tableBorder = /^(?:\+-[-+]+-\+|=+ [ =]+)$/;

function startsOtherConstruct({ text }: SourceLine): boolean {
  return (
    blockMarker.test(text) ||
    tableBorder.test(text) ||
    enumeratorPattern.test(text) ||
    fieldMarkerEnd(text) > 0 ||
    optionMarkerEnd(text) > 0 ||
    isAdornment(text)
  );
}

/** `term : classifier : classifier`. The stylesheet puts the colons back. */
function withClassifiers(nodes: Inline[], parser: Parser): Inline[] {
  const term: Inline[] = [];
  let current = term;
  for (const node of nodes) {
    if (node.type !== "text" || !node.value.includes(" : ")) {
      current.push(node);
      continue;
    }
    const parts = (parser.state(createMarkedTexts).get(node) ?? node.value).split(" : ");
    for (const [index, part] of parts.entries()) {
      if (index > 0) {
        current = [];
        term.push({ type: "span", tag: "span", classes: ["classifier"], children: current });
      }
      const start = index > 0 ? part.trimStart() : part;
      const words = index < parts.length - 1 ? start.trimEnd() : start;
      if (words !== "") current.push(escapedText(words, parser));
    }
  }
  return term;
}
