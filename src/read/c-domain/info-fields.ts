// Sphinx's info fields: inside a C directive, `:param x:` and its kind gather under one heading.
import { definitionItem } from "../../tree/blocks.js";
import type { Block, DefinitionItem, Inline } from "../../tree/nodes.js";
import { text, textOf } from "../../tree/text.js";
import { expressionInlines } from "./c-text.js";
import { signatureTokens } from "./signature.js";

/** Each field's heading, and whether it names something, as `:param int count:` does. */
const FIELDS = new Map<string, readonly [heading: string, named: boolean]>([
  ["param", ["Parameters", true]],
  ["parameter", ["Parameters", true]],
  ["arg", ["Parameters", true]],
  ["argument", ["Parameters", true]],
  ["retval", ["Return values", true]],
  ["retvals", ["Return values", true]],
  ["return", ["Returns", false]],
  ["returns", ["Returns", false]],
  ["rtype", ["Return type", false]],
]);

export function groupInfoFields(block: Block, scope: string): Block {
  if (block.type !== "definitionList" || block.kind !== "field") return block;
  const items: (DefinitionItem | { heading: string; entries: Block[][] })[] = [];
  const groups = new Map<string, Block[][]>();
  for (const item of block.children) {
    const [term, definition] = item.children;
    const [field = "", ...words] = term ? textOf(term).split(/\s+/) : [];
    const [heading, named] = FIELDS.get(field) ?? [];
    if (heading === undefined || definition?.type !== "definition" || named !== words.length > 0) {
      items.push(item);
    } else if (!named) {
      items.push({ heading, entries: [definition.children] });
    } else {
      const entries = groups.get(heading) ?? [];
      if (entries.length === 0) items.push({ heading, entries });
      entries.push(namedEntry(words, definition.children, scope));
      groups.set(heading, entries);
    }
  }
  const children = items.map((item) =>
    "type" in item ? item : fieldOf(item.heading, item.entries),
  );
  return { ...block, children };
}

/** `words` are a type, if there is one, and a name. */
function namedEntry(words: string[], body: Block[], scope: string): Block[] {
  const type = expressionInlines(signatureTokens(words.slice(0, -1).join(" ")), scope);
  const lead: Inline[] = [
    { type: "strong", children: [text(words.at(-1) ?? "")] },
    ...(type.length > 0 ? [text(" ("), ...type, text(")")] : []),
    text(" – "),
  ];
  const [first, ...rest] = body;
  return first?.type === "paragraph"
    ? [{ ...first, children: [...lead, ...first.children] }, ...rest]
    : [{ type: "paragraph", children: lead }, ...body];
}

function fieldOf(heading: string, entries: Block[][]): DefinitionItem {
  const list: Block = {
    type: "list",
    children: entries.map((children) => ({ type: "listItem", children })),
  };
  const isList = heading === "Parameters" || entries.length > 1;
  return definitionItem([text(heading)], isList ? [list] : entries.flat());
}
