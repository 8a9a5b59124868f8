import { diffArrays } from "diff";
import { counted } from "../text/counted.js";
import type { Pair } from "./api.js";

/**
 * What one markup spells out and another generates or draws: the keyword before a link to a type,
 * the lead-in of an admonition, the number of a figure, the section of a manual page.
 */
const furniture = [
  /\b(?:struct|structure|enum|union)\b|ioctls?\b/,
  /\b(?:note|warning|attention|caution|important)\b(?: that\b| \d:)?/,
  /\b(?:figure|table) \d+(?:\.\d+)*/,
  /(?<=\w)\(\d\)/,
  /\bhttps?:\/\/(?:www\.)?/,
];

const word = /[\p{L}\p{N}]+|[<>]=?|!=|(?<![\w-])-(?=\d)/u;
const anyFurniture = new RegExp(furniture.map(({ source }) => source).join("|"), "giu");
const anyWord = new RegExp(word, "gu");

/** Finding the edits takes time in the square of their number. Past this, a text is rewritten. */
const mostEdits = 100;
const editsShown = 2;
const excerptLength = 120;

interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

interface Edit {
  lost: Word[];
  gained: Word[];
}

/** Says which words differ; undefined if only spacing, punctuation, case or markup does. */
export function describeRewording(oldText: string, newText: string): string | undefined {
  const { before, after } = differingParagraphs(oldText, newText);
  const old = wordsOf(before);
  const now = wordsOf(after);
  if (joined(old) === joined(now)) return undefined;
  const edits = editsBetween(old, now);
  const shown = edits.slice(0, editsShown).map(({ lost, gained }) => {
    if (lost.length === 0) return `gained ${quote(after, gained)}`;
    if (gained.length === 0) return `lost ${quote(before, lost)}`;
    return `changed from ${quote(before, lost)} to ${quote(after, gained)}`;
  });
  if (edits.length > editsShown)
    shown.push(`has ${counted(edits.length - editsShown, "more edit")}`);
  return shown.join("; ");
}

/** `text` on one line and in quotes, cut short if it is long. */
export function excerpt(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return `"${line.length > excerptLength ? `${line.slice(0, excerptLength).trimEnd()}…` : line}"`;
}

/** Both texts without the paragraphs that they begin and end with alike, which is most of them. */
function differingParagraphs(before: string, after: string): Pair<string> {
  const old = before.split("\n\n");
  const now = after.split("\n\n");
  while (old.length > 0 && old.at(-1) === now.at(-1)) {
    old.pop();
    now.pop();
  }
  let start = 0;
  while (start < old.length && old[start] === now[start]) start++;
  return { before: old.slice(start).join(" "), after: now.slice(start).join(" ") };
}

function wordsOf(text: string): Word[] {
  const bare = text.replace(/\s/g, " ").replace(anyFurniture, (found) => " ".repeat(found.length));
  return Array.from(bare.matchAll(anyWord), ({ 0: found, index }) => ({
    text: found.toLowerCase(),
    start: index,
    end: index + found.length,
  }));
}

/** Without spaces, because markup inside a word splits it in one format and not in another. */
function joined(words: Word[]): string {
  return words.map(({ text }) => text).join("");
}

/** Edits that only a word or two set apart count as one, so that each reads as a phrase. */
function editsBetween(old: Word[], now: Word[]): Edit[] {
  const texts = (words: Word[]): string[] => words.map(({ text }) => text);
  if (old.length === 0 || now.length === 0) return [{ lost: old, gained: now }];
  const parts = diffArrays(texts(old), texts(now), { maxEditLength: mostEdits });
  if (!parts) return [{ lost: old, gained: now }];
  const edits: Edit[] = [];
  const next = { old: 0, now: 0 };
  let edit: Edit | undefined;
  for (const [index, { added, removed, count }] of parts.entries()) {
    const lost = added ? [] : old.slice(next.old, next.old + count);
    const gained = removed ? [] : now.slice(next.now, next.now + count);
    next.old += lost.length;
    next.now += gained.length;
    const isBridge = edit !== undefined && count <= 2 && index < parts.length - 1;
    if (!added && !removed && !isBridge) {
      edit = undefined;
      continue;
    }
    if (!edit) {
      edit = { lost: [], gained: [] };
      edits.push(edit);
    }
    edit.lost.push(...lost);
    edit.gained.push(...gained);
  }
  return edits.filter(({ lost, gained }) => joined(lost) !== joined(gained));
}

/** The words with all that touches them: the rest of a C name, a bracket. */
function quote(text: string, words: Word[]): string {
  let start = words[0]?.start ?? 0;
  let end = words.at(-1)?.end ?? 0;
  while (/\S/.test(text[start - 1] ?? "")) start--;
  while (/\S/.test(text[end] ?? "")) end++;
  return excerpt(text.slice(start, end).replace(/[.,;:]$/, ""));
}
