import type { Element } from "hast";
import { permalink } from "../../../emit/html/blocks.js";
import { element, type Html, htmlText } from "../../../emit/html/hast.js";
import type { OutlineSection } from "../../../link/summary.js";
import type { Renderer } from "../../layout/file.js";
import { layOut } from "../../layout/layout.js";
import { entryAnchor } from "../../layout/places.js";
import type { HeaderView, TypeView, ValueLine } from "../views.js";
import { badges, ioctlTable, joined, link, textIn } from "./parts.js";
import { recordBody } from "./record.js";

/** A section, and its line in the page's own contents. */
interface Part {
  readonly html: Element;
  readonly line: OutlineSection;
}

export const drawHeaderPage: Renderer<HeaderView> = (view, { path, theme }) => {
  const { title, release, navigation } = view;
  const parts = partsOf(view);
  const article = element("article", { className: ["reference"] }, [
    element("h1", {}, [htmlText(title), ...badges(view.badges)]),
    ...introduction(view),
    ...parts.map(({ html }) => html),
  ]);
  const outline = [lineOf("", title, parts)];
  return layOut({ path, title, article, release, navigation, outline }, theme);
};

function introduction({ origin }: HeaderView): Element[] {
  if (!origin) {
    const words = "What the documents describe and no header that was read defines.";
    return [textIn("p", `${words} Layouts and values are those that their tables give.`)];
  }
  const { file, arch, includes } = origin;
  const source = file === "" ? [] : [htmlText(", from "), textIn("code", file)];
  const words: Html[] = [htmlText(`Laid out for ${arch}`), ...source, htmlText(".")];
  if (includes.length > 0) {
    words.push(htmlText(" Includes "), ...joined(includes.map(link), ", "), htmlText("."));
  }
  return [element("p", { className: ["origin"] }, words)];
}

function partsOf({ ioctls, records, enums, typedefs, constants }: HeaderView): Part[] {
  // A header may say `#define X X` of an enumerator, and an id must be unique.
  const taken = new Set(ioctls.map(({ name: [name] }) => name));
  const valueAnchor = (name: string): string | undefined => {
    if (taken.has(name)) return undefined;
    taken.add(name);
    return entryAnchor("constant", name);
  };
  const recordParts = records.map((record) => typePart("record", record, recordBody(record)));
  const enumParts = enums.map((one) =>
    typePart("enum", one, [valueList(one.members, valueAnchor)]),
  );
  const typedefAnchor = (name: string): string => entryAnchor("typedef", name);
  return [
    ...part("Ioctls", ioctls.length > 0 ? [ioctlTable(ioctls, true)] : []),
    ...part("Structs and unions", [], recordParts),
    ...part("Enums", [], enumParts),
    ...part("Typedefs", typedefs.length > 0 ? [valueList(typedefs, typedefAnchor)] : []),
    ...part("Constants", constants.length > 0 ? [valueList(constants, valueAnchor)] : []),
  ];
}

function part(title: string, body: Html[], below: Part[] = []): Part[] {
  if (body.length + below.length === 0) return [];
  const id = `all.${title.toLowerCase().split(" ")[0]}`;
  const children = [textIn("h2", title), ...body, ...below.map(({ html }) => html)];
  return [{ html: element("section", { id }, children), line: lineOf(id, title, below) }];
}

function lineOf(id: string, title: string, below: readonly Part[]): OutlineSection {
  return { type: "section", id, title, children: below.map(({ line }) => line) };
}

function typePart(kind: "record" | "enum", type: TypeView, body: Html[]): Part {
  const { keyword, name, description, documented, usedBy } = type;
  const id = entryAnchor(kind, name);
  const heading = [textIn("span", `${keyword} `, "keyword"), htmlText(name)];
  const children: Html[] = [element("h3", {}, [...heading, ...badges(type.badges), permalink(id)])];
  if (description !== "") children.push(textIn("p", description, "description"));
  const facts = documented === "" ? [] : [link(["Documentation", documented]), htmlText(". ")];
  if (usedBy.length > 0) {
    facts.push(htmlText("Used by "), ...joined(usedBy.map(link), ", "), htmlText("."));
  }
  if (facts.length > 0) children.push(element("p", { className: ["uses"] }, facts));
  return { html: element("section", { id }, [...children, ...body]), line: lineOf(id, name, []) };
}

export function valueList(
  lines: readonly ValueLine[],
  anchorOf: (name: string) => string | undefined,
): Element {
  const items = lines.map(([name, value, description, dates]) => {
    const children = [link(name), textIn("b", ` ${value}`), ...badges(dates)];
    if (description !== "") children.push(textIn("small", description));
    return element("li", { id: anchorOf(name[0]) }, children);
  });
  return element("ul", { className: ["values"] }, items);
}
