import type { Element } from "hast";
import { sideBySide } from "../../../src/emit/compare/side-by-side.js";
import { packVersion, unpackVersion } from "../../../src/emit/compare/version.js";
import type { Attention } from "../../../src/emit/compare/words.js";
import type { Html } from "../../../src/emit/html/hast.js";

/** Compares two articles as a build would, by way of their packed form. */
export function compare(before: Element, after: Element, attention: Attention) {
  const travel = (article: Element) =>
    unpackVersion(packVersion(article, "page").packed, (target) => target, true);
  return sideBySide(travel(before), travel(after), attention);
}

export function textIn(node: Html, isLeftOut = (_: Element) => false): string {
  if (node.type !== "element") return node.value;
  return isLeftOut(node) ? "" : node.children.map((child) => textIn(child, isLeftOut)).join("");
}
