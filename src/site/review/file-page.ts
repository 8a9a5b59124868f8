// What a patch does to one file, line by line.
import type { Element } from "hast";
import { h } from "hastscript";
import { element, htmlText } from "../../emit/html/hast.js";
import { relativeUrl } from "../../emit/html/urls.js";
import type { Renderer } from "../layout/file.js";
import { layOut } from "../layout/layout.js";

export interface PatchedFile {
  readonly file: string;
  /** Of its page, from the top of the review. */
  readonly path: string;
  readonly hunks: readonly Hunk[];
  /** Set where the hunks are not the lines that the patch changes, and says why. */
  readonly remark?: string;
}

interface Hunk {
  /** The number of its first line, after the patch. */
  readonly start: number;
  /** Each begins with its mark, as in a unified diff. */
  readonly lines: readonly string[];
}

export const renderPatchedFile: Renderer<PatchedFile> = (
  { file, hunks, remark },
  { path, theme },
) => {
  const overview = h("a", { href: relativeUrl(path, "index.html") }, "Overview");
  const note = remark ?? (hunks.length === 0 && "There are no changed lines to show.");
  const article = h("article.review", [
    h("h1", file),
    h("p", overview),
    note ? h("p", note) : undefined,
    ...hunks.map(listing),
  ]);
  return layOut({ path, title: file, article, layout: "landing" }, theme);
};

function listing(hunk: Hunk): Element {
  const lines = numbered(hunk).map(({ text, number }) => {
    const tagName = text.startsWith("+") ? "ins" : text.startsWith("-") ? "del" : "span";
    const properties = { id: number ? `L${number}` : undefined, dataLine: number ?? "" };
    return element(tagName, properties, [htmlText(`${text}\n`)]);
  });
  return element("pre", { className: ["hunk"], tabIndex: 0 }, lines);
}

/** A line that the patch removes has no number. */
function numbered({ start, lines }: Hunk): { text: string; number: number | undefined }[] {
  let next = start;
  return lines.map((text) => ({ text, number: /^[ +]/.test(text) ? next++ : undefined }));
}

/** The address of a line, or of the next that is shown `within` so many lines, or else of the file. */
export function lineUrl({ path, hunks }: PatchedFile, line: number, within: number): string {
  const shown = hunks
    .flatMap(numbered)
    .find(({ number = -1 }) => number >= line && number <= line + within);
  return shown ? `${path}#L${shown.number}` : path;
}
