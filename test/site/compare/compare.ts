import type { Element } from "hast";
import type { Html } from "../../../src/emit/html/hast.js";
import { serialize } from "../../../src/emit/html/serialize.js";
import { sideBySide } from "../../../src/site/compare/side-by-side.js";
import { parseVersion } from "../../../src/site/compare/version.js";
import type { Attention } from "../../../src/site/compare/words.js";

/** Compares two articles as a build would, by way of their HTML. */
export function compare(before: Element, after: Element, attention: Attention) {
  const travel = (article: Element) =>
    parseVersion(serialize(article.children), "page", (target) => target, true);
  return sideBySide(travel(before), travel(after), attention);
}

export function textIn(node: Html, isLeftOut = (_: Element) => false): string {
  if (node.type !== "element") return node.value;
  return isLeftOut(node) ? "" : node.children.map((child) => textIn(child, isLeftOut)).join("");
}
