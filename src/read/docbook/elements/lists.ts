import type { Block, DefinitionItem, DefinitionList, List, Term } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { isElement, partition, type XmlElement, type XmlNode } from "../xml/nodes.js";
import { contents } from "./blocks.js";
import { type BlockRule, type Converter, type InlineRule, joined, type Rules } from "./rule.js";

const numberings = ["arabic", "loweralpha", "upperalpha", "lowerroman", "upperroman"] as const;
const unnumbered = new Set(["itemizedlist", "simplelist"]);

/** What a list holds beside its items, such as its title, goes before it. */
const list: BlockRule = (element, page) => {
  const [items, others] = partition(element.children, "listitem", "member", "step", "callout");
  const continued =
    element.attributes.get("continuation") === "continues" ? page.nextListNumber : 1;
  const lead = page.blocks(element, others);
  const children = items.map((item) =>
    page.from(item, { type: "listItem", children: page.blocks(item) }),
  );
  if (unnumbered.has(element.name)) return [...lead, { type: "list", children }];
  const numbering = numberings.find((name) => name === element.attributes.get("numeration"));
  // An item that overrides its number starts a list of its own, which goes on from there.
  const lists: List[] = [];
  let number = numberIn(element, "startingnumber") ?? continued;
  for (const [index, child] of children.entries()) {
    const override = numberIn(items[index], "override");
    number = override ?? number;
    if (index === 0 || override !== undefined) {
      const start = number === 1 ? {} : { start: number };
      lists.push({ type: "list", numbering: numbering ?? "arabic", ...start, children: [] });
    }
    lists.at(-1)?.children.push(child);
    number++;
  }
  if (element.name === "orderedlist") page.nextListNumber = number;
  return [...lead, ...lists];
};

function numberIn(element: XmlElement | undefined, attribute: string): number | undefined {
  const written = element?.attributes.get(attribute)?.trim() ?? "";
  return /^-?\d{1,9}$/.test(written) ? Number(written) : undefined;
}

function definitionItem(entry: XmlElement, terms: Term[], body: Block[], page: Converter) {
  const definition = { type: "definition", children: body, at: entry.at } as const;
  return page.from<DefinitionItem>(entry, {
    type: "definitionItem",
    children: [...terms, definition],
  });
}

function termsOf(elements: readonly XmlElement[], page: Converter): Term[] {
  return elements.map((term) =>
    page.from(term, { type: "term", children: page.line(term.children) }),
  );
}

/** An entry becomes a list of one, which the converter joins to the list before it. */
const definedTerm =
  (kind: DefinitionList["kind"], termName: string): BlockRule =>
  (entry, page) => {
    const [terms, body] = partition(entry.children, termName);
    const item = definitionItem(entry, termsOf(terms, page), page.blocks(entry, body), page);
    return [{ type: "definitionList", kind, children: [item] }];
  };

/** Each part of an entry is a paragraph: its authors, its title, its publisher. */
const bibliographyEntry: BlockRule = (entry, page) => {
  const [abbreviations, others] = partition(entry.children, "abbrev");
  const body = others.flatMap((part): Block[] => {
    if (!isElement(part) || part.name !== "title") return page.blocks(entry, [part]);
    const title = { type: "emphasis", children: page.line(part.children) } as const;
    return [page.from(part, { type: "paragraph", children: [title] })];
  });
  const item = definitionItem(entry, termsOf(abbreviations, page), body, page);
  return [{ type: "definitionList", kind: "definition", children: [item] }];
};

const revision: BlockRule = (entry, page) => {
  const [stamp, remarks] = partition(entry.children, "revnumber", "date", "authorinitials");
  const parts = stamp.map((part) => page.line(part.children));
  const term: Term = { type: "term", children: joined(parts, ", "), at: entry.at };
  const item = definitionItem(entry, [term], page.blocks(entry, remarks), page);
  return [{ type: "definitionList", kind: "definition", children: [item] }];
};

const revisionHistory: BlockRule = (element, page) => [
  { type: "rubric", children: [text("Revision History")] },
  ...page.blocks(element),
];

const indexEntry: BlockRule = (entry, page) => {
  const item = page.from(entry, { type: "listItem", children: page.blocks(entry) });
  return [{ type: "list", classes: ["index"], children: [item] }];
};

const crossEntry =
  (lead: string): BlockRule =>
  (element, page) => {
    const linkend = element.attributes.get("otherterm");
    const attributes = new Map(linkend === undefined ? [] : [["linkend", linkend]]);
    const link: XmlNode = { ...element, name: "link", attributes };
    return [{ type: "paragraph", children: page.line([lead, link, "."]) }];
  };

/** The entries that a run of them makes one list of. */
export const entryElements: ReadonlySet<string> = new Set(
  "varlistentry glossentry biblioentry bibliomixed revision indexentry".split(" "),
);

export const listRules: Rules<BlockRule> = {
  "itemizedlist orderedlist simplelist procedure substeps calloutlist": list,
  "variablelist glosslist bibliolist listitem glossdef": contents,
  "revremark revdescription primaryie secondaryie tertiaryie seeie seealsoie": contents,
  varlistentry: definedTerm("definition", "term"),
  glossentry: definedTerm("glossary", "glossterm"),
  glosssee: crossEntry("See "),
  glossseealso: crossEntry("See also "),
  "biblioentry bibliomixed": bibliographyEntry,
  revhistory: revisionHistory,
  revision,
  indexentry: indexEntry,
};

/** The mark in a listing that an item of the callout list below it explains. */
const calloutMark: InlineRule = (element, page) => {
  const label = element.attributes.get("label") ?? ++page.callouts;
  return [{ type: "strong", children: [text(`(${label})`)] }];
};

export const calloutRules: Rules<InlineRule> = { co: calloutMark };
