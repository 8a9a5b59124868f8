import { sortedBy } from "../../../collections/order.js";
import type { Comment, DefinitionItem, Term } from "../../../tree/nodes.js";
import { textOf } from "../../../tree/text.js";
import { Cursor } from "../blocks/cursor.js";
import { directive, type Parser } from "../directive.js";
import { isFlushText, joinLines, type SourceLine, startsWithMarker } from "../lines.js";
import { normalizeName } from "../names.js";
import { flag } from "../options.js";
import { reportBadMarkup } from "../problems.js";
import { claimObjectId } from "./objects.js";

/** Like a definition list, but several terms can share a definition, and `:term:` links to them. */
export const glossary = directive({
  options: { sorted: flag },
  content: "required",
  run({ options, content, at }, parser) {
    const items: DefinitionItem[] = [];
    const comments: Comment[] = [];
    const cursor = new Cursor(content);
    for (let line = cursor.skipBlankLines(); line; line = cursor.skipBlankLines()) {
      if (startsWithMarker(line, "..")) {
        comments.push({
          type: "comment",
          value: joinLines(cursor.takeHanging(line, 3)),
          at: line.at,
        });
        continue;
      }
      if (line.indent > 0) reportBadMarkup("this definition has no term", line.at, parser);
      else if (items.length > 0 && cursor.peek(-1)?.text) {
        reportBadMarkup("a glossary's term needs a blank line before it", line.at, parser);
      }
      const terms = cursor.take(cursor.count(0, isFlushText)).map((term) => termOf(term, parser));
      const children = parser.blocks(cursor.takeIndented());
      if (children.length === 0 && cursor.skipBlankLines()) {
        const message = "terms that share a definition have no blank line between them";
        reportBadMarkup(message, line.at, parser);
      }
      const definition = { type: "definition", children, at: line.at } as const;
      items.push({ type: "definitionItem", children: [...terms, definition], at: line.at });
    }
    const children = options.sorted ? sortedBy(items, sortKey) : items;
    return [{ type: "definitionList", kind: "glossary", children, at }, ...comments];
  },
});

function createTerms(): Set<string> {
  return new Set();
}

/** What follows ` : ` only groups the term in Sphinx's index. */
function termOf({ text, at }: SourceLine, parser: Parser): Term {
  const [written = ""] = text.split(" : ");
  const term: Term = { type: "term", children: parser.inlines(written.trimEnd(), at), at };
  const words = textOf(term);
  const id = claimObjectId("term", words, parser);
  term.ids = [id];
  const name = normalizeName(words);
  const terms = parser.state(createTerms);
  if (terms.has(name)) parser.context.report("duplicate-target", at, `a second term "${words}"`);
  terms.add(name);
  parser.anchors.labels.push({ kind: "term", name, id, title: words, at });
  parser.anchors.indexEntries.push({ term: words, id });
  return term;
}

function sortKey({ children: [term] }: DefinitionItem): string {
  return term ? textOf(term).toLowerCase().normalize("NFD") : "";
}
