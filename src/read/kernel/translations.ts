// The links at the top of a page to the same page in other languages.
import { posix } from "node:path";
import { languages } from "../../tree/languages.js";
import type { Container, Inline } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import type { ReadContext } from "../reader.js";
import { bulletList, paragraph } from "./blocks.js";

/** Undefined for a page that exists in one language only. */
export function languageMenu(context: ReadContext): Container | undefined {
  const { source, documentRoot, name: page } = context;
  if (source.kind(posix.join(documentRoot, "translations")) !== "folder") return undefined;
  const own = languages.findLast(({ folder }) => page.startsWith(folder)) ?? languages[0];
  const at = { file: context.file, line: 1 };
  const links = languages.flatMap(({ folder, name }): Inline[][] => {
    const target = folder + page.slice(own.folder.length);
    if (target === page || !source.kind(posix.join(documentRoot, `${target}.rst`))) return [];
    const children = [text(name)];
    return [[{ type: "crossReference", kind: "doc", target, optional: true, at, children }]];
  });
  if (links.length === 0) return undefined;
  const children = [paragraph(at, text(own.name)), bulletList(at, links)];
  return { type: "container", kind: "plain", classes: ["language-selection"], at, children };
}
