import type { CrossReference, Footnote, Inline } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import type { Target } from "../outline.js";
import { isBlank, wordsOf, type XmlElement } from "../xml/nodes.js";
import type { Converter, InlineRule, Rules } from "./rule.js";

export function linkTo(target: Target, children: Inline[], from: XmlElement): CrossReference {
  return { type: "crossReference", kind: "ref", target: target.label, children, at: from.at };
}

const urlLink: InlineRule = (element, page) => {
  const url = (element.attributes.get("url") ?? element.attributes.get("xlink:href") ?? "").trim();
  const children = element.children.every(isBlank) ? [text(url)] : page.inlines(element.children);
  return url === "" ? children : [{ type: "link", url, children, at: element.at }];
};

/** The linker reports one that leads nowhere, as it does for every format. */
const link: InlineRule = (element, page) => {
  const { attributes, at } = element;
  const id = attributes.get("linkend");
  if (id === undefined) return urlLink(element, page);
  const { outline } = page;
  const target = outline.targets.get(id)?.label ?? outline.labelOf(id);
  const reference: CrossReference = {
    type: "crossReference",
    kind: "ref",
    target,
    children: [],
    at,
  };
  if (!outline.isWhole) reference.optional = true;
  if (element.children.every(isBlank)) {
    const endTerm = attributes.get("endterm");
    if (endTerm === undefined) reference.useTitle = true;
    reference.children = [text(outline.targets.get(endTerm ?? id)?.text ?? id)];
  } else {
    reference.children = page.inlines(element.children);
  }
  return [reference];
};

const term: InlineRule = (element, page) => [
  { type: "span", tag: "dfn", children: link(element, page) },
];

const email: InlineRule = (element, page) => [
  { type: "link", url: `mailto:${wordsOf(element)}`, children: page.line(element.children) },
];

/** The footnote that `element` has on this page. */
function addFootnote(element: XmlElement, page: Converter): Footnote {
  const label = String(page.footnotes.size + 1);
  const footnote: Footnote = {
    type: "footnote",
    kind: "footnote",
    label,
    ids: [`ftn.${label}`],
    backlinks: [`ftn.${label}.back`],
    children: [],
  };
  // It takes its number before any footnote inside it does.
  page.footnotes.set(element, page.from(element, footnote));
  footnote.children = page.blocks(element);
  return footnote;
}

const footnote: InlineRule = (element, page) => {
  const { label, backlinks } = addFootnote(element, page);
  return [{ type: "footnoteReference", target: `ftn.${label}`, label, ids: [...backlinks] }];
};

const footnoteReference: InlineRule = (element, page) => {
  const target = page.outline.targets.get(element.attributes.get("linkend") ?? "");
  const label = target && page.footnotes.get(target.element)?.label;
  if (label !== undefined) return [{ type: "footnoteReference", target: `ftn.${label}`, label }];
  const children = link({ ...element, children: ["[note]"] }, page);
  return [{ type: "span", tag: "sup", children }];
};

export const linkRules: Rules<InlineRule> = {
  "link xref olink biblioref": link,
  ulink: urlLink,
  "firstterm glossterm": term,
  email,
  footnote,
  footnoteref: footnoteReference,
};
