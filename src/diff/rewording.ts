/** Words that one markup writes out and another generates, before a link to a type or an ioctl. */
const generatedWords = new Set(["struct", "enum", "union", "ioctl", "ioctls"]);

const excerptLength = 160;

interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Says which words differ; undefined if only spacing, punctuation, case or markup does. */
export function describeRewording(before: string, after: string): string | undefined {
  const old = wordsOf(before);
  const now = wordsOf(after);
  const shorter = Math.min(old.length, now.length);
  let head = 0;
  while (head < shorter && old[head]?.text === now[head]?.text) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail)?.text === now.at(-1 - tail)?.text) tail++;

  const lost = old.slice(head, old.length - tail);
  const gained = now.slice(head, now.length - tail);
  if (joined(lost) === joined(gained)) return undefined;
  if (lost.length === 0) return `gained ${quote(after, gained)}`;
  if (gained.length === 0) return `lost ${quote(before, lost)}`;
  return `changed from ${quote(before, lost)} to ${quote(after, gained)}`;
}

/** `text` on one line and in quotes, cut short if it is long. */
export function excerpt(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return `"${line.length > excerptLength ? `${line.slice(0, excerptLength).trimEnd()}…` : line}"`;
}

function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(/[\p{L}\p{N}]+|[<>]=?|!=/gu), ({ 0: word, index }) => ({
    text: word.toLowerCase(),
    start: index,
    end: index + word.length,
  })).filter((word) => !generatedWords.has(word.text));
}

/** Without spaces, because markup inside a word splits it in one format and not in another. */
function joined(words: Word[]): string {
  return words.map((word) => word.text).join("");
}

function quote(text: string, words: Word[]): string {
  let start = words[0]?.start ?? 0;
  let end = words.at(-1)?.end ?? 0;
  while (/\w/.test(text[start - 1] ?? "")) start--;
  while (/\w/.test(text[end] ?? "")) end++;
  return excerpt(text.slice(start, end));
}
