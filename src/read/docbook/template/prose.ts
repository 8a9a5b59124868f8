// The comments of the DocBook years have no markup but kernel-doc's own highlights.
import type { Block, Inline } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import type { CommentLine, CommentLines } from "../../comments/comment.js";
import { type Highlight, splitHighlights } from "../../comments/highlights.js";
import { collapseSpaces } from "../whitespace.js";

export function plainProse(body: CommentLines, file: string): Block[] {
  return paragraphsOf(body).map((lines) => {
    const at = { file, line: lines[0]?.line ?? 0 };
    if (isLaidOut(lines)) {
      return { type: "codeBlock", value: lines.map((line) => line.text).join("\n"), at };
    }
    return { type: "paragraph", children: runningText(lines), at };
  });
}

function paragraphsOf(body: CommentLines): CommentLine[][] {
  const paragraphs: CommentLine[][] = [[]];
  for (const line of body) {
    if (line.text.trim() === "") paragraphs.push([]);
    else paragraphs.at(-1)?.push(line);
  }
  return paragraphs.filter((lines) => lines.length > 0);
}

/** Code, a drawing or a table in columns, whose lines would mean nothing run together. */
function isLaidOut(lines: CommentLines): boolean {
  const laidOut = lines.filter(({ text }) => /[;{}|]$|[-=+]{4}|[^\s.:] {3}/.test(text.trim()));
  return lines.length > 1 && laidOut.length * 2 > lines.length;
}

/** The lines run on, but each item of a list starts a new one. */
function runningText(lines: CommentLines): Inline[] {
  const runs: string[] = [];
  for (const line of lines) {
    const words = line.text.trim();
    if (runs.length === 0 || /^([-*]|\(?\d+[.)])\s/.test(words)) runs.push(words);
    else runs[runs.length - 1] += ` ${words}`;
  }
  return runs.flatMap((run, i): Inline[] => {
    const inlines = collapseSpaces(splitHighlights(run).map(highlighted));
    return i === 0 ? inlines : [{ type: "lineBreak" }, ...inlines];
  });
}

function highlighted(piece: Highlight): Inline {
  const shown = text(piece.text);
  if (piece.kind === "text") return shown;
  const code: Inline = { type: "literal", children: [shown] };
  if (!("target" in piece)) return code;
  const prefer = piece.kind === "type" ? "struct" : "function";
  return { type: "crossReference", kind: "c", target: piece.target, prefer, children: [code] };
}
