// Turns the text of a comment into reStructuredText by rewriting its highlights.
import { type SourceLine, sourceLine } from "../rst/lines.js";
import type { CommentLine, CommentLines } from "./comment.js";
import { indentOf } from "./comment-text.js";
import { type Highlight, splitHighlights } from "./highlights.js";

const ANY_MARK = /[@%&]/;
const DIRECTIVE = /^\s*\.\. /;
const CODE_DIRECTIVE = /^\s*\.\. +(code|code-block|sourcecode|math|kernel-render)::/;

// Inline markup needs one of these beside it, or else an escape, which shows as nothing. The
// asterisk is among them because an escape after it, as for `*@size`, would start emphasis.
const MAY_PRECEDE = /[\s\-:/'"<([{*`]/;
const MAY_FOLLOW = /[\s\-.,:;!?\\/'")\]}>*`]/;

export function markupLines(body: CommentLines, file: string): SourceLine[] {
  const lines: SourceLine[] = [];
  const add = (text: string, line: number): void => {
    lines.push(sourceLine(text, { file, line }));
  };
  let paragraph: CommentLine[] = [];
  const flush = (): void => {
    if (paragraph.length === 0) return;
    const rewritten = rewrite(paragraph.map(({ text }) => text).join("\n")).split("\n");
    for (const [index, { line }] of paragraph.entries()) add(rewritten[index] ?? "", line);
    paragraph = [];
  };

  const isCode = codeTracker();
  for (const current of body) {
    if (current.text !== "" && !isCode(current.text)) paragraph.push(current);
    else {
      flush();
      add(current.text, current.line);
    }
  }
  flush();
  return lines;
}

/** Tells, for each line with text in turn, whether it is inside a literal block. */
function codeTracker(): (line: string) => boolean {
  let openerIndent: number | undefined;
  let codeIndent: number | undefined;
  return (line) => {
    const indent = indentOf(line);
    if (openerIndent !== undefined && indent > openerIndent) codeIndent = indent;
    openerIndent = undefined;
    if (codeIndent !== undefined && indent >= codeIndent) return true;
    codeIndent = undefined;
    const opens = DIRECTIVE.test(line) ? CODE_DIRECTIVE.test(line) : line.endsWith("::");
    if (opens) openerIndent = indent;
    return false;
  };
}

function rewrite(text: string): string {
  if (!ANY_MARK.test(text)) return text;
  let rewritten = "";
  let previous = " ";
  let afterMarkup = false;
  for (const piece of splitHighlights(text)) {
    const markup = markupOf(piece);
    const next = markup ?? (piece.kind === "literal" ? `\`\`${piece.text}\`\`` : piece.text);
    if (markup !== undefined && (afterMarkup || !MAY_PRECEDE.test(previous))) rewritten += "\\ ";
    else if (afterMarkup && !MAY_FOLLOW.test(next.charAt(0))) rewritten += "\\";
    rewritten += next;
    previous = next.slice(-1);
    afterMarkup = markup !== undefined;
  }
  return rewritten;
}

/** Undefined for what stays as it was written; the automatic links will find `foo()`. */
function markupOf(piece: Highlight): string | undefined {
  switch (piece.kind) {
    case "parameter":
      return `**${piece.text}**`;
    case "constant":
      return `\`\`${piece.text}\`\``;
    case "type":
      return `:c:type:\`${piece.text} <${piece.target}>\``;
    case "text":
    case "literal":
    case "environment":
    case "function":
      return undefined;
  }
}
