// The contents of one page: its sections, and the declarations in each.
import type { Element } from "hast";
import { element, type Html, htmlText } from "../../emit/html/hast.js";
import { fragment } from "../../emit/html/urls.js";
import type { Outline, OutlineSection } from "../../link/summary.js";
import type { Frame } from "./frame.js";
import { breakable, closeButton } from "./navigation.js";

interface Line {
  readonly id: string;
  readonly words: Html[];
  readonly title: string;
  readonly below: readonly Line[];
}

const mostLevels = 3;
/** Longer contents start with their branches closed. */
const mostLinesOpen = 30;
const listId = "_contents";

/** The list is a popover, so that where it has no column of its own it opens without a script. */
export function pageContents({ outline = [] }: Frame): Html[] {
  const sections = sectionsIn(outline);
  const [only] = sections;
  const lines =
    only && sections.length === 1 ? linesIn(only, 1) : linesIn({ children: sections }, 1);
  if (lines.length === 0) return [];
  const title = "On this page";
  const list = listOf(lines, countOf(lines) <= mostLinesOpen);
  return [
    element("nav", { className: ["page-contents"], ariaLabel: title }, [
      element("button", { type: "button", popoverTarget: listId }, [htmlText(title)]),
      element("div", { id: listId, popover: "auto" }, [
        element("p", {}, [htmlText(title)]),
        list,
        closeButton(listId),
      ]),
    ]),
  ];
}

function sectionsIn(outline: Outline): OutlineSection[] {
  return outline.filter((item) => item.type === "section");
}

function sectionLine(section: OutlineSection, level: number): Line {
  const { id, title } = section;
  return { id, title, words: breakable(title), below: linesIn(section, level + 1) };
}

/** A section that is too deep for a line of its own still gives its declarations. */
function linesIn(
  { declarations = [], children }: Pick<OutlineSection, "declarations" | "children">,
  level: number,
): Line[] {
  const declared = declarations.map(
    ([id, name]): Line => ({
      id,
      title: name,
      words: [element("code", {}, breakable(name))],
      below: [],
    }),
  );
  const below = sectionsIn(children).flatMap((section) =>
    level > mostLevels || section.id === "" ? linesIn(section, level) : sectionLine(section, level),
  );
  return [...declared, ...below];
}

function countOf(lines: readonly Line[]): number {
  return lines.reduce((sum, { below }) => sum + 1 + countOf(below), 0);
}

function listOf(lines: readonly Line[], isOpen: boolean): Element {
  const items = lines.map(({ id, title, words, below }) => {
    const link = element("a", { href: fragment(id) }, words);
    if (below.length === 0) return element("li", {}, [link]);
    const list = listOf(below, isOpen);
    if (isOpen) return element("li", {}, [link, list]);
    const summary = element("summary", { ariaLabel: `In ${title}` });
    return element("li", {}, [link, element("details", {}, [summary, list])]);
  });
  return element("ul", {}, items);
}
