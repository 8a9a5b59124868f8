import type { Root } from "../../tree/nodes.js";
import type { Reader } from "../reader.js";
import type { RstExtension } from "./directive.js";
import { standardDirectives } from "./directives/index.js";
import { splitLines } from "./lines.js";
import { PageParser, type Vocabulary } from "./parser.js";
import { standardRoles } from "./roles/index.js";
import { applyTransforms } from "./transforms/index.js";

/** A reader for docutils' and Sphinx's markup, and that of `extensions`. A later name wins. */
export function createRstReader(extensions: readonly RstExtension[]): Reader {
  const all = [{ directives: standardDirectives, roles: standardRoles }, ...extensions];
  const vocabulary: Vocabulary = {
    directives: new Map(all.flatMap(({ directives = {} }) => Object.entries(directives))),
    roles: new Map(all.flatMap(({ roles = {} }) => Object.entries(roles))),
  };
  return (text, context) => {
    const { file, name } = context;
    const parser = new PageParser(context, vocabulary);
    for (const extension of extensions) extension.start?.(parser);
    const at = { file, line: 1 };
    const children = parser.blocks(splitLines(text, at), { titles: true });
    const { labels, symbols, indexEntries } = parser.anchors;
    const { metadata } = parser;
    const tree: Root = { type: "root", children, labels, symbols, indexEntries, metadata, at };
    applyTransforms(tree, parser);
    for (const extension of extensions) extension.finish?.(tree, parser);
    return [{ name, file, tree }];
  };
}
