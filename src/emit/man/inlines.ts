// Inline nodes as runs of text in one font each. Tables measure the runs before they are escaped.

import type { Inline } from "../../tree/nodes.js";
import { imageText, needsAddress } from "../../tree/plain-output.js";
import { escapeText } from "./roff.js";

export type Font = "R" | "B" | "I" | "BI";

export interface Run {
  readonly text: string;
  readonly font: Font;
}

/** The title of the place that a label names, which is mostly on another page. */
export type TitleOf = (label: string) => string | undefined;

export function runsOf(nodes: readonly Inline[], titleOf: TitleOf, font: Font = "R"): Run[] {
  return nodes.flatMap((node) => runsOfNode(node, titleOf, font));
}

function runsOfNode(node: Inline, titleOf: TitleOf, font: Font): Run[] {
  const plain = (text: string): Run => ({ text, font });
  const inner = (added: Font = "R"): Run[] =>
    "children" in node ? runsOf(node.children, titleOf, combined(font, added)) : [];
  switch (node.type) {
    case "text":
      // By the custom of man pages, the name in `name()` is bold.
      return node.value
        .split(/\b([A-Za-z_]\w*)(?=\(\))/)
        .map((text, n) => ({ text, font: n % 2 === 1 ? combined(font, "B") : font }));
    case "emphasis":
      return inner("I");
    case "strong":
    case "literal":
      return inner("B");
    case "download":
      return inner();
    case "span":
      if (node.tag === "sup") return [plain("^"), ...inner()];
      if (node.tag === "sub") return [plain("_"), ...inner()];
      if (node.tag === "q") return [plain("“"), ...inner(), plain("”")];
      if (node.tag === "del") return [plain("[deleted: "), ...inner(), plain("]")];
      return inner(["cite", "var", "dfn"].includes(node.tag) ? "I" : "R");
    case "link": {
      const address = node.url.replace(/^mailto:/, "");
      return needsAddress(node) ? [...inner(), plain(` <${address}>`)] : inner();
    }
    case "crossReference": {
      const title = node.useTitle && node.kind === "ref" ? titleOf(node.target) : undefined;
      if (title !== undefined) return [{ text: title, font: combined(font, "I") }];
      return inner(node.useTitle ? "I" : "R");
    }
    case "footnoteReference":
      return [plain(`[${node.label}]`)];
    case "math":
    case "inlineProblem":
      return [plain(node.value)];
    case "lineBreak":
      return [plain("\n")];
    case "image":
      return [plain(imageText(node))];
    case "rawHtml":
      return [plain(withoutTags(node.value))];
    case "target":
      return [];
  }
}

/** The words of HTML that an author wrote. */
export function withoutTags(html: string): string {
  return html.replace(/<[^<>]*>/g, " ");
}

function combined(outer: Font, inner: Font): Font {
  if (outer === "R" || inner === "R") return outer === "R" ? inner : outer;
  return outer === inner ? outer : "BI";
}

const tabWidth = 8;

/** For text that keeps its lines. A tab reaches the next stop, whichever runs stand before it. */
export function withoutTabs(runs: readonly Run[]): Run[] {
  let column = 0;
  const expand = (piece: string): string => {
    const shown = piece === "\t" ? " ".repeat(tabWidth - (column % tabWidth)) : piece;
    column = piece === "\n" ? 0 : column + shown.length;
    return shown;
  };
  return runs.map(({ text, font }) => ({ text: text.replace(/[\t\n]|[^\t\n]+/g, expand), font }));
}

export function plainTextOf(runs: readonly Run[]): string {
  return runs.map(({ text }) => text).join("");
}

/** Escaped text, which ends in the roman font. It is empty if the runs have only white space. */
export function escapeRuns(runs: readonly Run[]): string {
  if (plainTextOf(runs).trim() === "") return "";
  let escaped = "";
  let current: Font = "R";
  for (const { text, font } of runs) {
    if (font !== current && text.trim() !== "") {
      escaped += font === "BI" ? "\\f(BI" : `\\f${font}`;
      current = font;
    }
    escaped += escapeText(text);
  }
  return current === "R" ? escaped : `${escaped}\\fR`;
}
