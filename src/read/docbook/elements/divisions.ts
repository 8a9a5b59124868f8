import type { Block, Heading, Section } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { headingOf, infoElements, infoOf, titleOf } from "../titles.js";
import { idOf, partition, type XmlElement } from "../xml/nodes.js";
import { contents } from "./blocks.js";
import type { BlockRule, Converter, Rules } from "./rule.js";

export function headingFor(element: XmlElement, page: Converter): Heading {
  const title = titleOf(element);
  const written = title ? page.line(title.children) : [];
  const fallback = headingOf(element) ?? idOf(element) ?? "Untitled";
  const children = written.length > 0 ? written : [text(fallback)];
  const heading: Heading = { type: "heading", children, at: (title ?? element).at };
  return title ? page.from(title, heading) : heading;
}

export function section(title: string, element: XmlElement, body: Block[]): Section {
  const { at } = element;
  return {
    type: "section",
    at,
    children: [{ type: "heading", at, children: [text(title)] }, ...body],
  };
}

/** Their pages are mostly a table of contents, which readers want before the list of authors. */
const creditsLast = new Set(["set", "book", "part"]);

const division: BlockRule = (element, page) => {
  const heading = headingFor(element, page);
  const title = titleOf(element);
  const info = infoOf(element);
  const body = element.children.filter((child) => child !== title && child !== info);
  const front = info?.children.filter((child) => child !== title) ?? [];
  const [lead, credits] = creditsLast.has(element.name)
    ? partition(front, "subtitle", "abstract")
    : [front, []];
  const blocks = page.blocks(element, [...lead, ...body]);
  const closing = page.blocks(element, credits);
  if (closing.length > 0) {
    blocks.push({ type: "transition", at: element.at });
    blocks.push({ type: "container", kind: "plain", classes: ["credits"], children: closing });
  }
  return [{ type: "section", children: [heading, ...blocks] }];
};

const divisions = [
  "set book article part reference preface chapter appendix colophon dedication",
  "section sect1 sect2 sect3 sect4 sect5 simplesect",
  "refsynopsisdiv refsection refsect1 refsect2 refsect3",
  "bibliography bibliodiv glossary glossdiv index indexdiv",
].join(" ");

/** Whether an element makes a section, and so can be a page by itself. */
export function isDivision({ name }: XmlElement): boolean {
  return name === "refentry" || divisions.split(" ").includes(name);
}

export const divisionRules: Rules<BlockRule> = {
  [divisions]: division,
  [[...infoElements].join(" ")]: contents,
};
