import { childNamed, isElement, wordsOf, type XmlElement } from "./xml/nodes.js";

/** `bookinfo`, `partinfo` and their kind, which hold a division's authors and perhaps its title. */
export function infoOf(element: XmlElement): XmlElement | undefined {
  return element.children.find(
    (child): child is XmlElement => isElement(child) && infoElements.has(child.name),
  );
}

const infoOwners = [
  "set book part chapter appendix preface article reference refentry section",
  "sect1 sect2 sect3 sect4 sect5 refsect1 bibliography glossary block object",
].flatMap((names) => names.split(" "));

export const infoElements: ReadonlySet<string> = new Set([
  "info",
  ...infoOwners.map((owner) => `${owner}info`),
]);

/** The title of a division or a formal block, wherever its kind keeps it. */
export function titleOf(element: XmlElement): XmlElement | undefined {
  const own = childNamed(element, "title");
  if (own) return own;
  const holder = infoOf(element) ?? childNamed(element, "refmeta");
  return holder && childNamed(holder, "title", "refentrytitle");
}

const defaultTitles = new Map([
  ["bibliography", "Bibliography"],
  ["glossary", "Glossary"],
  ["index", "Index"],
  ["preface", "Preface"],
  ["colophon", "Colophon"],
  ["dedication", "Dedication"],
  ["refsynopsisdiv", "Synopsis"],
]);

/** The words that head a division. */
export function headingOf(element: XmlElement): string | undefined {
  const names = childNamed(element, "refnamediv");
  const title = titleOf(element) ?? (names && childNamed(names, "refname"));
  return (title && wordsOf(title)) || defaultTitles.get(element.name);
}

const longestLabel = 200;

/** The words by which an `xref` calls its target. */
export function referenceText(target: XmlElement): string {
  const label = target.attributes.get("xreflabel");
  const abbreviation = childNamed(target, "abbrev");
  if (label === undefined && abbreviation && target.name === "biblioentry") {
    return `[${wordsOf(abbreviation).slice(0, longestLabel)}]`;
  }
  const lead = childNamed(target, "term", "glossterm", "entry") ?? target;
  return (label ?? headingOf(target) ?? wordsOf(lead)).slice(0, longestLabel);
}
