import type { Element } from "hast";
import { permalink } from "../../../emit/html/blocks.js";
import { element, type Html, htmlText, textIn } from "../../../emit/html/hast.js";
import type { OutlineSection } from "../../../link/summary.js";
import type { EntryKind } from "../../../model/model.js";
import { listed } from "../../../text/listed.js";
import type { Renderer } from "../../layout/file.js";
import { layOut } from "../../layout/layout.js";
import { entryAnchor } from "../../layout/places.js";
import { sourceLink } from "../../layout/source-link.js";
import type { Theme } from "../../layout/template.js";
import type { HeaderView, PageFrame, TypeView, ValueLine } from "../views.js";
import { oneAtATime } from "./arches.js";
import { badges, joined, link, prose } from "./parts.js";
import { recordBody } from "./record.js";
import { codeList, ioctlTable, valueList } from "./values.js";

/** A section, and its line in the page's own contents. */
interface Part {
  readonly html: Element;
  readonly line: OutlineSection;
}

export const drawHeaderPage: Renderer<HeaderView & PageFrame> = (view, { path, theme }) => {
  const { title, release, navigation } = view;
  const parts = partsOf(view, theme);
  const article = element("article", { className: ["reference"] }, [
    element("h1", {}, [htmlText(title), ...badges(view.badges)]),
    ...introduction(view),
    ...parts.map(({ html }) => html),
  ]);
  const outline = [lineOf("", title, parts)];
  return layOut({ path, title, article, release, navigation, outline }, theme);
};

function introduction({ origin, arches, partialOn }: HeaderView): Html[] {
  const laidOut = `Laid out for ${listed(arches)}`;
  if (!origin) {
    const words =
      "What the documents describe and no header that was read defines. Layouts and values are " +
      `those that their tables give, and a header may differ. ${laidOut}.`;
    return [textIn("p", words, "admonition")];
  }
  const { file, includes } = origin;
  const source = (path: string): Html[] =>
    path === "" ? [] : [htmlText(" From "), textIn("code", path), htmlText(".")];
  const words: Html[] = [htmlText(`${laidOut}.`)];
  if (includes.length > 0) {
    words.push(htmlText(" Includes "), ...joined(includes.map(link), ", "), htmlText("."));
  }
  const paragraph = (path: string): Element[] => [
    element("p", { className: ["origin"] }, [...words, ...source(path)]),
  ];
  const caveat = `Some of this header could not be read for ${listed(partialOn)}, so it may define more.`;
  return [
    ...oneAtATime(file, paragraph),
    ...(partialOn.length > 0 ? [textIn("p", caveat, "admonition")] : []),
  ];
}

function partsOf(view: HeaderView & PageFrame, theme: Theme): Part[] {
  const { ioctls, records, enums, typedefs, constants, arches, release } = view;
  // A header may say `#define X X` of an enumerator, and an id must be unique.
  const taken = new Set(ioctls.map(({ name: [name] }) => name));
  const valueAnchor = (name: string): string | undefined => {
    if (taken.has(name)) return undefined;
    taken.add(name);
    return entryAnchor("constant", name);
  };
  const sourceOf = ({ defined }: TypeView): Html[] =>
    defined ? sourceLink(theme, release.label, defined) : [];
  const recordParts = records.map((record) =>
    typePart("record", record, sourceOf(record), recordBody(record, arches, release.label)),
  );
  const enumParts = enums.map((one) =>
    typePart("enum", one, sourceOf(one), [valueList(one.members, arches, valueAnchor)]),
  );
  const ioctlParts = part("Ioctls", ioctls.length > 0 ? [ioctlTable(ioctls, arches, true)] : []);
  const declarations = ioctls.map(
    ({ name: [name] }) => [entryAnchor("ioctl", name), name] as const,
  );
  const typedefAnchor = (name: string): string => entryAnchor("typedef", name);
  return [
    ...ioctlParts.map(({ html, line }) => ({ html, line: { ...line, declarations } })),
    ...part("Structs and unions", [], recordParts),
    ...part("Enums", [], enumParts),
    ...part("Typedefs", typedefs.length > 0 ? [valueList(typedefs, arches, typedefAnchor)] : []),
    ...part("Constants", constants.length > 0 ? [valueList(constants, arches, valueAnchor)] : []),
    ...codePart("Macros", "macro", view.macros, arches),
    ...codePart("Functions", "function", view.functions, arches),
    ...codePart("Variables", "variable", view.variables, arches),
  ];
}

function codePart(
  title: string,
  kind: EntryKind,
  lines: readonly ValueLine[],
  arches: readonly string[],
): Part[] {
  const anchorOf = (name: string): string => entryAnchor(kind, name);
  return part(title, lines.length > 0 ? [codeList(lines, arches, anchorOf)] : []);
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

function typePart(kind: "record" | "enum", type: TypeView, source: Html[], body: Html[]): Part {
  const { keyword, name, description, documented, usedBy, passedBy } = type;
  const id = entryAnchor(kind, name);
  const heading = [textIn("span", `${keyword} `, "keyword"), htmlText(name)];
  const children: Html[] = [
    element("h3", {}, [...heading, ...badges(type.badges), permalink(id), ...source]),
  ];
  if (description.length > 0) {
    children.push(element("p", { className: ["description"] }, prose(description)));
  }
  const facts = documented === "" ? [] : [link(["Documentation", documented]), htmlText(". ")];
  if (usedBy.length > 0) {
    facts.push(htmlText("Used by "), ...joined(usedBy.map(link), ", "), htmlText(". "));
  }
  if (passedBy.length > 0) {
    const lead = `Passed to the system call${passedBy.length > 1 ? "s" : ""} `;
    facts.push(htmlText(lead), ...joined(passedBy.map(link), ", "), htmlText("."));
  }
  if (facts.length > 0) children.push(element("p", { className: ["uses"] }, facts));
  return { html: element("section", { id }, [...children, ...body]), line: lineOf(id, name, []) };
}
