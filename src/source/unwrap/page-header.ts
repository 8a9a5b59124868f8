import { formatByContent } from "../format.js";
import { isBlank, type Wrapping } from "./wrapping.js";

/** Lines that can only be the first of a file. */
const firstLine = /^(?:<\?xml |(?:\.\.|\/\*|\/\/) SPDX-License-Identifier:)/;
const rootElement = /^<(?:!DOCTYPE )?(book|article|chapter|appendix|section|refentry)[\s>]/;

/** A page's navigation before the source and, where the source's end shows, its footer. */
export const pageHeader: Wrapping = (lines) => {
  const start = lines.findIndex((line) => firstLine.test(line) || rootElement.test(line));
  if (start < 0) return undefined;
  const header = lines.slice(0, start);
  const footer = lines.slice(endOfRoot(lines) ?? lines.length);
  const around = header.concat(footer);
  if (around.every(isBlank) || around.some(isSourceLine)) return undefined;
  if (formatByContent(around.join("\n")) !== undefined) return undefined;
  return {
    lines: lines.slice(start, lines.length - footer.length),
    around,
    removed: "the page's header or footer",
  };
};

/** Comments, elements and fields such as `:orphan:` belong to the file, wherever they stand. */
function isSourceLine(line: string): boolean {
  return /^\s*(?:<[!?/a-z]|\.\. |\/[*/]|&\w|![A-Z]|:[\w-]+:)/.test(line);
}

function endOfRoot(lines: readonly string[]): number | undefined {
  const root = rootElement.exec(lines.find((line) => rootElement.test(line)) ?? "")?.[1];
  const closing = root ? lines.findLastIndex((line) => line.includes(`</${root}>`)) : -1;
  return closing < 0 ? undefined : closing + 1;
}
