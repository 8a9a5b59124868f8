import { diffArrays } from "diff";
import { counted } from "../text/counted.js";
import { collapseWhitespace } from "../text/whitespace.js";
import type { Pair } from "./api.js";
import type { Detail, TextEdit } from "./diff.js";

/**
 * What one markup spells out and another generates or draws: the keyword before a link to a type,
 * the lead-in of an admonition, the number of a figure, the section of a manual page.
 */
const generatedWords = [
  /\b(?:struct|structure|enum|union)\b|ioctls?\b/,
  /\b(?:note|warning|attention|caution|important)\b(?: that\b| \d:)?/,
  /\b(?:figure|table) \d+(?:\.\d+)*/,
  /(?<=\w)\(\d\)/,
  /\bhttps?:\/\/(?:www\.)?/,
];

const word = /[\p{L}\p{N}]+|[<>]=?|!=|(?<![\w-])-(?=\d)/u;
const anyGenerated = new RegExp(generatedWords.map(({ source }) => source).join("|"), "giu");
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

/** How a text changed. A long account is cut short, and then `edits` has all of it. */
export type Rewording = Pick<Detail, "message" | "edits" | "subject">;

interface Edit {
  lost: Word[];
  gained: Word[];
}

/** Says which words differ; undefined if only spacing, punctuation, case or markup does. */
export function describeRewording(
  subject: string,
  oldText: string,
  newText: string,
): Rewording | undefined {
  const { before, after } = differingParagraphs(oldText, newText);
  const old = wordsOf(before);
  const now = wordsOf(after);
  if (joined(old) === joined(now)) return undefined;
  const edits = editsBetween(old, now).map(({ lost, gained }) => ({
    lost: passage(before, lost),
    gained: passage(after, gained),
  }));
  const shown = edits.slice(0, editsShown).map(({ lost, gained }) => {
    if (lost === "") return `gained ${excerpt(gained)}`;
    if (gained === "") return `lost ${excerpt(lost)}`;
    return `changed from ${excerpt(lost)} to ${excerpt(gained)}`;
  });
  if (edits.length > editsShown)
    shown.push(`has ${counted(edits.length - editsShown, "more edit")}`);
  return { message: `${subject} ${shown.join("; ")}`, ...leftOut(subject, edits) };
}

/** Says that `subject` has a text where it had none. */
export function describeNewText(subject: string, text: string): Rewording {
  const gained = collapseWhitespace(text);
  return { message: `${subject}: ${excerpt(gained)}`, ...leftOut(subject, [{ lost: "", gained }]) };
}

function leftOut(subject: string, edits: TextEdit[]): Omit<Rewording, "message"> {
  const isCut = ({ lost, gained }: TextEdit): boolean =>
    Math.max(lost.length, gained.length) > excerptLength;
  return edits.length > editsShown || edits.some(isCut) ? { edits, subject } : {};
}

/** `line` in quotes. If it is long, it is cut short after a word. */
function excerpt(line: string): string {
  if (line.length <= excerptLength) return `"${line}"`;
  const space = line.lastIndexOf(" ", excerptLength);
  return `"${line.slice(0, space > excerptLength / 2 ? space : excerptLength)}…"`;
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
  const bare = text.replace(/\s/g, " ").replace(anyGenerated, (found) => " ".repeat(found.length));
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
function passage(text: string, words: Word[]): string {
  if (words.length === 0) return "";
  let start = words[0]?.start ?? 0;
  let end = words.at(-1)?.end ?? 0;
  while (/\S/.test(text[start - 1] ?? "")) start--;
  while (/\S/.test(text[end] ?? "")) end++;
  return collapseWhitespace(text.slice(start, end).replace(/[.,;:]$/, ""));
}
