import type { Node } from "../../tree/nodes.js";
import * as blocks from "./blocks.js";
import { codeBlock, preformatted } from "./code.js";
import type { Handler } from "./context.js";
import { math, rawHtml } from "./embedded.js";
import { htmlText } from "./hast.js";
import { download, graph, image } from "./media.js";
import { crossReference, footnoteReference, link, text, toctree } from "./references.js";
import { table, tableCell, tableRow } from "./table.js";
import { anchorOnly, plain, tag, withProperties } from "./tag.js";

type Handlers = { [Type in Node["type"]]: Handler<Extract<Node, { type: Type }>> };

/** One handler for each type of node; the compiler asks for a row when a type is added. */
export const handlers: Handlers = {
  root: (node, rendering) => rendering.all(node.children),
  section: blocks.section,
  // A section draws its own heading. This is the title of an admonition or a topic.
  heading: plain("p", "title"),
  paragraph: blocks.paragraph,
  rubric: plain("p", "rubric"),
  blockQuote: plain("blockquote"),
  attribution: plain("p", "attribution"),
  transition: (node) => tag("hr", node, []),
  list: blocks.list,
  listItem: plain("li"),
  definitionList: blocks.definitionList,
  definitionItem: blocks.definitionItem,
  term: plain("dt"),
  definition: plain("dd"),
  codeBlock,
  preformatted,
  lineBlock: plain("div", "line-block"),
  line: plain("div", "line"),
  table,
  tableRow,
  tableCell,
  caption: plain("figcaption"),
  figure: blocks.figure,
  admonition: blocks.admonition,
  container: blocks.container,
  footnote: blocks.footnote,
  declaration: blocks.declaration,
  signature: blocks.signature,
  toctree,
  graph,
  mathBlock: math,
  comment: anchorOnly,
  problem: blocks.problem,

  text,
  emphasis: plain("em"),
  strong: plain("strong"),
  literal(node, rendering) {
    const { inProse } = rendering;
    rendering.inProse = false;
    const html = tag("code", node, rendering.all(node.children));
    rendering.inProse = inProse;
    return html;
  },
  span: (node, rendering) =>
    withProperties(tag(node.tag, node, rendering.all(node.children)), { title: node.title }),
  link,
  crossReference,
  footnoteReference,
  download,
  math,
  lineBreak: (node) => tag("br", node, []),
  inlineProblem: (node) =>
    withProperties(tag("span", node, [htmlText(node.value)], "problem"), { title: node.message }),
  image,
  target: anchorOnly,
  rawHtml,
};
