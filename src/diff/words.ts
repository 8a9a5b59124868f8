/** The words of a C name, in lower case: `__spare3` has "spare" and "3", `bNumPins` has three. */
export function wordsOfName(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** "grew from 64 to 68 bytes". */
export function resized(before: number, after: number, unit = "bytes"): string {
  return `${after > before ? "grew" : "shrank"} from ${before} to ${after} ${unit}`;
}
