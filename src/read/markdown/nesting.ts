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
  let brackets = 0;
  let fenced = false;
  for (const [index, line] of text.split("\n").entries()) {
    if (/^ {0,3}(```|~~~)/.test(line)) fenced = !fenced;
    if (line.trim() === "") brackets = 0;
    let deepest = containersOf(line);
    for (let i = 0; !fenced && i < line.length; i++) {
      if (line[i] === "[") deepest = Math.max(deepest, ++brackets);
      else if (line[i] === "]" && brackets > 0) brackets--;
    }
    if (deepest > limits.nestingDepth) throw tooDeep({ file, line: index + 1 });
  }
}

/** How many quotes and list items a line opens. */
function containersOf(line: string): number {
  let count = 0;
  containerMark.lastIndex = 0;
  while (containerMark.test(line)) count++;
  return count;
}
