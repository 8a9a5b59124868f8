import { InputError } from "../../tree/input-error.js";
import { limits, pastLimit } from "../../tree/limits.js";
import type { Place } from "../../tree/place.js";

export function tooDeep(at: Place): InputError {
  return new InputError(pastLimit("nestingDepth", "this Markdown"), at);
}

const containerMark = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])[ \t])/y;

/** What may open or close inline markup. remark may look through a paragraph from each of them. */
const inlineMark = /[[\]<`]|[*_~]+/g;
/** In a bare address it may do so from every character. */
const longAddress = /(?:www\.|:\/\/)\S{500,}/gi;
const tableDelimiter = /^(?=.*\|)[ :|]*-[ :|-]*$/;

/**
 * Refuses what remark would take quadratic time over or run out of stack on: deep nesting, and a
 * paragraph of very many marks. Brackets and emphasis nest only within a paragraph.
 */
export function checkBounds(text: string, file: string): void {
  if (text.length > limits.markdownSize) {
    throw new InputError(pastLimit("markdownSize", "this file"), { file, line: 0 });
  }
  let open = { brackets: 0, emphasis: 0 };
  let paragraph = { marks: 0, length: 0 };
  let fenced = false;
  let inTable = false;
  for (const [index, line] of text.split("\n").entries()) {
    const at = { file, line: index + 1 };
    if (/^ {0,3}(```|~~~)/.test(line)) fenced = !fenced;
    const blank = line.trim() === "";
    inTable = !blank && (inTable || tableDelimiter.test(line));
    if (blank || inTable || /^\s*(?:[-+*]|\d+[.)]|\[[^[\]]*\]:) /.test(line)) {
      open = { brackets: 0, emphasis: 0 };
      paragraph = { marks: 0, length: 0 };
    }
    const deepest = Math.max(containersOf(line), fenced ? 0 : followSpans(line, open));
    if (deepest > limits.nestingDepth) throw tooDeep(at);
    if (fenced) continue;
    paragraph.marks += marksIn(line);
    paragraph.length += line.length;
    if (paragraph.marks * paragraph.length > limits.markdownSearch) {
      throw new InputError(pastLimit("markdownSearch", "this paragraph"), at);
    }
  }
}

function marksIn(line: string): number {
  return (line.match(inlineMark)?.length ?? 0) + (line.match(longAddress)?.join("").length ?? 0);
}

/** Updates what is `open` over one line, and gives the most that was open at once. */
function followSpans(line: string, open: { brackets: number; emphasis: number }): number {
  let deepest = 0;
  for (const { 0: mark, index } of line.matchAll(/[[\]]|[*_]+/g)) {
    if (mark === "[" || mark === "]") {
      open.brackets = Math.max(open.brackets + (mark === "[" ? 1 : -1), 0);
      deepest = Math.max(deepest, open.brackets);
      continue;
    }
    const canOpen = /\S/.test(line.charAt(index + mark.length));
    const canClose = /\S/.test(line.charAt(index - 1));
    if (canOpen) deepest = Math.max(deepest, open.emphasis + mark.length);
    if (canOpen !== canClose) {
      open.emphasis = Math.max(open.emphasis + (canOpen ? mark.length : -mark.length), 0);
    }
  }
  return deepest;
}

/** How many quotes and list items a line opens. */
function containersOf(line: string): number {
  let count = 0;
  containerMark.lastIndex = 0;
  while (containerMark.test(line)) count++;
  return count;
}
