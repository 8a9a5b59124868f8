import { InputError } from "../../tree/input-error.js";
import { limits, pastLimit } from "../../tree/limits.js";
import type { Place } from "../../tree/place.js";

export function tooDeep(at: Place): InputError {
  return new InputError(pastLimit("nestingDepth", "this Markdown"), at);
}

const containerMark = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])[ \t])/y;

/**
 * Refuses deep nesting before remark sees it, since remark takes quadratic time over it and then
 * runs out of stack. Brackets and emphasis nest only within a paragraph.
 */
export function checkNesting(text: string, file: string): void {
  let open = { brackets: 0, emphasis: 0 };
  let fenced = false;
  for (const [index, line] of text.split("\n").entries()) {
    if (/^ {0,3}(```|~~~)/.test(line)) fenced = !fenced;
    if (line.trim() === "") open = { brackets: 0, emphasis: 0 };
    const deepest = Math.max(containersOf(line), fenced ? 0 : followSpans(line, open));
    if (deepest > limits.nestingDepth) throw tooDeep({ file, line: index + 1 });
  }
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
