import { plainText } from "../../text/typography.js";
import { commonSubsequence, followMatches } from "./subsequence.js";
import type { Range, Wording } from "./wording.js";

/** Whether a change of links, emphasis or pictures counts, or only one of the words. */
export type Attention = "words" | "markup";

interface Word {
  readonly key: string;
  readonly range: Range;
}

/** Chinese and Japanese have no spaces, so there each character is a word. */
const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const wordPattern = new RegExp(String.raw`(?:\w|(?![${unspaced}])[\p{L}\p{M}])+|-+|\.{3}|\S`, "gu");

/** The stretches that only the older wording has, and those that only the newer has. */
export function changedWords(
  before: Wording,
  after: Wording,
  attention: Attention,
): { removed: Range[]; added: Range[] } {
  const words = [wordsOf(before, attention), wordsOf(after, attention)] as const;
  const [old = [], now = []] = words.map((side) => side.map(({ key }) => key));
  const removed: Range[] = [];
  const added: Range[] = [];
  followMatches(words, commonSubsequence(old, now), {
    gap(gone, come) {
      addStretch(removed, gone, before.text);
      addStretch(added, come, after.text);
    },
  });
  return { removed, added };
}

/** Two changes with only a sign or a short word between them become one, which is easier to read. */
function addStretch(ranges: Range[], words: readonly Word[], text: string): void {
  const [first, last, previous] = [words[0], words.at(-1), ranges.at(-1)];
  if (!first || !last) return;
  const isNear = previous && text.slice(previous[1], first.range[0]).trim().length <= 2;
  if (isNear) previous[1] = last.range[1];
  else ranges.push([first.range[0], last.range[1]]);
}

function wordsOf({ text, pieces }: Wording, attention: Attention): Word[] {
  let at = 0;
  return Array.from(text.matchAll(wordPattern), ({ 0: word, index }) => {
    while ((pieces[at + 1]?.start ?? Infinity) <= index) at++;
    const { markup = "", content } = pieces[at] ?? {};
    const key = (content ?? plainText(word)) + (attention === "markup" ? markup : "");
    return { key, range: [index, index + word.length] };
  });
}
