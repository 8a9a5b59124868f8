// The pieces of TypeScript's syntax. Text from a source gets into a module through `quoted`,
// `lineComment` and `docComment` alone, so it cannot end a string or a comment.
import { printableLine, unicodeEscape } from "../../text/printable.js";

const commentWidth = 90;
/** Leaves room for a few levels of indentation in a line of 100. */
const codeWidth = 92;

export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, unicodeEscape);
}

export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, "  ");
}

/** `lines` between brackets, one to a line. */
export function block(open: string, lines: readonly string[], close = "}"): string {
  return lines.length === 0 ? open + close : `${open}\n${indented(lines.join("\n"))}\n${close}`;
}

/** `items` with commas between brackets, on one line if they fit. */
export function list(open: string, items: readonly string[], close: string): string {
  const gap = open.endsWith("{") && items.length > 0 ? " " : "";
  const line = open + gap + items.join(", ") + gap + close;
  return fits(line)
    ? line
    : block(
        open,
        items.map((item) => `${item},`),
        close,
      );
}

export function when(condition: string, statements: readonly string[]): string {
  const line = `if (${condition}) ${statements.join("\n")}`;
  return fits(line) ? line : block(`if (${condition}) {`, statements);
}

function fits(line: string): boolean {
  return line.length <= codeWidth && !line.includes("\n");
}

export function lineComment(text: string): string {
  return wrapped(inert(text))
    .map((line) => `// ${line}`)
    .join("\n");
}

/** `code` under a TSDoc comment. Empty paragraphs are left out. */
export function docComment(
  paragraphs: readonly string[],
  tags: readonly (readonly [tag: string, text: string])[],
  code: string,
): string {
  const blocks = [
    ...paragraphs.flatMap((text) => text.split("\n\n")).map((text) => wrapped(inert(text))),
    tags.flatMap(([tag, text]) => wrapped(`@${tag} ${inert(text)}`)),
  ].filter((lines) => lines.length > 0);
  const lines = blocks.flatMap((lines, index) => (index === 0 ? lines : ["", ...lines]));
  if (lines.length === 0) return code;
  if (lines.length === 1) return `/** ${lines[0]} */\n${code}`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n${code}`;
}

/**
 * Tools obey `@ts-ignore`, `@deprecated`, `#__PURE__` and `# sourceMappingURL=` in comments, and
 * editors take `<name>` for HTML. Markdown shows each the same with a backslash before it.
 */
function inert(text: string): string {
  return printableLine(text)
    .replaceAll("*/", "*\\/")
    .replace(/@|<(?=[a-z/!])|#(?=__| ?source)|\[(?=[^[\]]*\]\()/gi, "\\$&");
}

function wrapped(text: string): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of text.split(" ")) {
    if (word === "") continue;
    if (line !== "" && line.length + word.length >= commentWidth) {
      lines.push(line);
      line = word;
    } else line = line === "" ? word : `${line} ${word}`;
  }
  return line === "" ? lines : [...lines, line];
}
