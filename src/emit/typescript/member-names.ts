// C does not say which arrays of characters hold text, or which signed integers hold flags. So the
// last word of a member's name decides. Descriptions play no part: a member's type must not change
// with the documentation that was read.

/** A plain `char` array is text, unless it is one of these. */
const binaryWords = new Set(
  "buf buffer data dummy key mask pad padding regs reserve reserved spare unused zero".split(" "),
);

/** Any other array of bytes is binary, unless it is one of these or ends in `name`. */
const textWords = new Set(
  `card components description driver label manufacturer model path phys serial str string text
   uniq`.split(/\s+/),
);

/** A shorter `version` is a row of numbers. */
const shortestVersionText = 16;

export interface ByteArray {
  readonly name: string;
  readonly header: string | null;
  readonly isPlainChar: boolean;
  readonly length: number | null;
}

export function holdsText({ name, header, isPlainChar, length }: ByteArray): boolean {
  const word = lastWord(name);
  if (isPlainChar) return !binaryWords.has(word);
  if (word === "version") return (length ?? 0) >= shortestVersionText;
  if (name === "id") return header?.startsWith("sound/") ?? false;
  return textWords.has(word) || word.endsWith("name") || name === "bus_info";
}

const flagWords = new Set("bits events features flag flags flg mask revents".split(" "));

/** Whether an integer is a set of bits, of which the highest is no sign. */
export function holdsFlags(name: string): boolean {
  const word = lastWord(name);
  return flagWords.has(word) || word.endsWith("flags");
}

/** `reserved` of `__reserved2`, and `name` of `pb_DriveName`. */
function lastWord(name: string): string {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+/g)?.at(-1) ?? "").toLowerCase();
}
