// The pieces that several kinds of page share.
import type { Element } from "hast";
import { element, type Html, htmlText } from "../../../emit/html/hast.js";
import type { Badge, Link, Prose } from "../views.js";

export function link([text, href]: Link): Html {
  return href === "" ? htmlText(text) : element("a", { href }, [htmlText(text)]);
}

export function joined(parts: readonly Html[], separator: string): Html[] {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [htmlText(separator), part]));
}

export function prose(parts: Prose): Html[] {
  return parts.map((part) =>
    typeof part === "string" ? htmlText(part) : element("code", {}, [link(part)]),
  );
}

function badgeWords([kind, release, after]: Badge): [text: string, title: string] {
  if (kind === "by") return [`${release} or before`, "No earlier release is known to lack it"];
  if (after !== undefined) {
    const when = `after ${after}, by ${release}`;
    if (kind === "gone") return [`gone ${when}`, `In ${after}, and absent from ${release}`];
    return [when, `Absent from ${after}, and in ${release}`];
  }
  if (kind === "gone") return [`gone in ${release}`, `Absent from ${release}`];
  return [
    `${kind === "new" ? "new in" : kind} ${release}`,
    `Absent from the release before ${release}`,
  ];
}

/** Each begins with a space, to stand apart from a name in copied text too. */
export function badges(all: readonly Badge[]): Element[] {
  return all.map((badge) => {
    const [text, title] = badgeWords(badge);
    const properties = { className: ["badge", badge[0]], title, dataAdded: true };
    return element("span", properties, [htmlText(` ${text}`)]);
  });
}

export function table(className: string, titles: readonly Html[][], rows: Element[]): Element {
  return tableOfGroups(className, titles, [rows]);
}

export function tableOfGroups(
  className: string,
  titles: readonly Html[][],
  groups: Element[][],
): Element {
  const head = element(
    "tr",
    {},
    titles.map((title) => element("th", {}, title)),
  );
  const bodies = groups.map((rows) => element("tbody", {}, rows));
  return scrolling(className, [element("thead", {}, [head]), ...bodies]);
}

/** A table that scrolls by itself, as those of documents do. */
export function scrolling(className: string, parts: Element[]): Element {
  const properties = { className: ["table", className], tabIndex: 0 };
  return element("div", properties, [element("table", {}, parts)]);
}

export function titles(...words: string[]): Html[][] {
  return words.map((word) => [htmlText(word)]);
}
