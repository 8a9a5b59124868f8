import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";

export function tooDeep(at: Place): InputError {
  return new InputError(pastLimit("nestingDepth", "this Markdown"), at);
}

const containerMark = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])[ \t])/y;

/** What may open or close inline markup. remark may look through a paragraph from each of them. */
const inlineMark = /[[\]<`]|[*_~]+/g;
/** In a bare address it may do so from every character. */
const longAddress = /(?:www\.|:\/\/)\S{500,}/gi;

/** Refuses a text whose blocks remark would take too long over, or run out of stack on. */
export function checkBlocks(text: string, file: string): void {
  if (text.length > limits.markdownSize) {
    throw new InputError(pastLimit("markdownSize", "this file"), { file, line: 0 });
  }
  const index = text.split("\n").findIndex((line) => containersOf(line) > limits.nestingDepth);
  if (index >= 0) throw tooDeep({ file, line: index + 1 });
}

/** The same for the text of one paragraph, heading or cell, before its inline markup is read. */
export function checkInlines(text: string, at: Place): void {
  if (deepestSpan(text) > limits.nestingDepth) throw tooDeep(at);
  if (marksIn(text) * text.length > limits.markdownSearch) {
    throw new InputError(pastLimit("markdownSearch", "this paragraph"), at);
  }
}

function marksIn(text: string): number {
  return (text.match(inlineMark)?.length ?? 0) + (text.match(longAddress)?.join("").length ?? 0);
}

/** The most brackets, or marks of emphasis, that are open at once. */
function deepestSpan(text: string): number {
  const open = { brackets: 0, emphasis: 0 };
  let deepest = 0;
  for (const { 0: mark, index } of text.matchAll(/[[\]]|[*_]+/g)) {
    if (mark === "[" || mark === "]") {
      open.brackets = Math.max(open.brackets + (mark === "[" ? 1 : -1), 0);
      deepest = Math.max(deepest, open.brackets);
      continue;
    }
    const canOpen = /\S/.test(text.charAt(index + mark.length));
    const canClose = /\S/.test(text.charAt(index - 1));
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
