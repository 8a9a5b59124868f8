// Text as roff input. Every word of a page passes through this file, so that none of them can
// become a request, an escape sequence or a part of a table's syntax.
import { printable } from "../../text/printable.js";

/** Besides the backslash and the quote, these are what groff may print as some other character. */
const specialCharacters: Readonly<Record<string, string>> = {
  "\\": "\\e",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
  "-": "\\-",
  "\u00a0": "\\ ",
};

/** Only ASCII comes out. Spaces and line breaks stay, so the result still needs `textLine`. */
export function escapeText(text: string): string {
  return printable(text).replace(/[\\"'`^~-]|[^\n -~]/gu, (character) => {
    if (character === "\t") return " ";
    const code = character.codePointAt(0) ?? 0;
    const isLoneSurrogate = code >= 0xd800 && code <= 0xdfff;
    const hex = (isLoneSurrogate ? 0xfffd : code).toString(16).toUpperCase().padStart(4, "0");
    return specialCharacters[character] ?? `\\[u${hex}]`;
  });
}

/** A dot at the start of a line begins a request, and `T}` there ends the cell of a table. */
export function textLine(escaped: string): string {
  const line = escaped.replace(/(?<![\\ ]) +$|^ +$/, "");
  return /^(?:\.|T\})/.test(line) ? `\\&${line}` : line;
}

/** Plain text as one argument of a macro. */
export function argument(text: string): string {
  const escaped = escapeText(oneLine(text));
  return /^\w+$/.test(escaped) ? escaped : `"${escaped}"`;
}

export function oneLine(text: string): string {
  return text.replace(/[ \t\n]+/g, " ").trim();
}

/** The length that mandoc's style guide allows a line of input. */
const longestLine = 78;

/** Lines for the formatter to fill. A line break in `escaped` counts as a space. */
export function filledLines(escaped: string): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of escaped.split(/(?<!\\) |\n/)) {
    if (word === "") continue;
    // After a line that ends like a sentence, roff would put two spaces.
    const isFull = line.length + word.length >= longestLine && !/[.?!][)\]*]*$/.test(line);
    if (isFull && line !== "") lines.push(line);
    line = isFull || line === "" ? word : `${line} ${word}`;
  }
  return (line === "" ? lines : [...lines, line]).map(textLine);
}

/** Lines that are printed as they stand. */
export function unfilledLines(escaped: string): string[] {
  return [".nf", ...escaped.split("\n").map(textLine), ".fi"];
}
