import { posix } from "node:path";
import { InputError } from "../../diagnostics/input-error.js";
import type { ReadContext, Reader } from "../reader.js";
import { convertPage } from "./convert.js";
import { isDivision } from "./elements/divisions.js";
import { mediaStandIns } from "./media/entities.js";
import { BookFiles } from "./media/files.js";
import { withTypeIndex } from "./media/type-index.js";
import { outlineOf } from "./outline.js";
import { fillTemplate, markTemplateLines } from "./template/lines.js";
import { expandDocument } from "./xml/expand.js";
import {
  isBlank,
  isElement,
  partition,
  type XmlElement,
  type XmlNode,
  xmlElement,
} from "./xml/nodes.js";

/** Reads a book into its pages, or a piece of one that is given alone. */
export const readDocBook: Reader = (text, context) => {
  const files = new BookFiles(context);
  const standIns = mediaStandIns(context.source, files);
  const nodes = expandDocument(markTemplateLines(text), context, standIns);
  const { root, comments } = fillTemplate(withTypeIndex(rootOf(nodes, context)), context);
  const outline = outlineOf(root, context);
  const book = { context, outline, files, comments, tables: { impliedCells: 0 } };
  return [...outline.chunks.values()].map((chunk) => convertPage(chunk, book));
};

/** The pieces of a book need no root element: many are a title and some sections. */
function rootOf(nodes: readonly XmlNode[], { file, name }: ReadContext): XmlElement {
  const at = { file, line: 1 };
  if (!nodes.some(isElement)) throw new InputError("there is no DocBook element here", at);
  const [first, second] = nodes.filter((node) => !isBlank(node));
  if (first && second === undefined && isElement(first) && isDivision(first)) return first;
  const [titles] = partition(nodes, "title");
  const title = titles.length > 0 ? [] : [xmlElement("title", at, [posix.basename(name)])];
  return xmlElement("chapter", at, [...title, ...nodes]);
}
