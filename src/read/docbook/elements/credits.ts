// Who wrote a book, and when: what `bookinfo` and its kind hold.
import type { Inline } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { isBlank, isElement, partition, type XmlElement, type XmlNode } from "../xml/nodes.js";
import { contents } from "./blocks.js";
import { type BlockRule, type Converter, joined, type Rules } from "./rule.js";

const nameParts = ["honorific", "firstname", "othername", "surname", "lineage", "personname"];
const groups = new Set(["affiliation", "address"]);

/** The lines of an affiliation or an address, however they are nested. */
function details(nodes: readonly XmlNode[], page: Converter): Inline[][] {
  return nodes.flatMap((node) => {
    if (isElement(node) && groups.has(node.name)) return details(node.children, page);
    return isBlank(node) ? [] : [page.line([node])];
  });
}

function lines(elements: readonly XmlElement[], page: Converter): Inline[][] {
  return elements.map((element) => page.line([element]));
}

const person: BlockRule = (element, page) => {
  const [names, others] = partition(element.children, ...nameParts);
  const [notes, contacts] = partition(others, "contrib", "authorblurb");
  // The order of a name's parts in the source means nothing.
  names.sort((a, b) => nameParts.indexOf(a.name) - nameParts.indexOf(b.name));
  const name: Inline = { type: "strong", children: joined(lines(names, page), " ") };
  const children = joined([names.length > 0 ? [name] : [], ...details(contacts, page)], ", ");
  return [{ type: "paragraph", children }, ...page.blocks(element, notes)];
};

const address: BlockRule = (element, page) => [
  { type: "paragraph", children: joined(details(element.children, page), ", ") },
];

const copyright: BlockRule = (element, page) => {
  const [years, holders] = partition(element.children, "year");
  const parts = [joined(lines(years, page), ", "), joined(details(holders, page), ", ")];
  return [{ type: "paragraph", children: [text("Copyright © "), ...joined(parts, " ")] }];
};

export const creditRules: Rules<BlockRule> = {
  "author editor othercredit": person,
  "affiliation address": address,
  copyright,
  "authorgroup corpauthor collab collabname contrib authorinitials": contents,
  "date pubdate edition releaseinfo publisher publishername isbn issn biblioid": contents,
  "bibliomisc pagenums volumenum issuenum keywordset keyword": contents,
};
