// The specification's recognition rules: what may stand around inline markup.

function asciiSet(characters: string): Uint8Array {
  const set = new Uint8Array(128);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

const beforeStart = asciiSet(" \n-:/'\"<([{");
const afterEnd = asciiSet(" \n\0-.,:;!?\\/'\")]}>");

export function isSpaceAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code < 128 ? code === 32 || code === 10 : /\s/.test(text.charAt(index));
}

/** Whether markup can start at `index`. It always can at `floor`, where scanning resumed. */
export function canStartAt(text: string, index: number, floor: number): boolean {
  if (index === floor) return true;
  const code = text.charCodeAt(index - 1);
  if (code < 128) return beforeStart[code] === 1;
  return /[\s\p{Ps}\p{Pi}\p{Pf}\p{Pd}\p{Po}]/u.test(text.charAt(index - 1));
}

/** Whether markup can end just before `index`. */
export function canEndAt(text: string, index: number): boolean {
  if (index >= text.length) return true;
  const code = text.charCodeAt(index);
  if (code < 128) return afterEnd[code] === 1;
  return /[\s\p{Pe}\p{Pi}\p{Pf}\p{Pd}\p{Po}‚„]/u.test(text.charAt(index));
}

const pairs = new Set(`"" '' <> () [] {} «» »« »» ‘’ ’’ ‚‘ ‚’ “” ”” „“ „” ‹› ›‹ ››`.split(" "));

/** Whether a start-string is only being quoted, as the asterisk is in `"*"` and `(*)`. */
export function isQuoted(text: string, start: number, end: number): boolean {
  const [before, after] = [text.charAt(start - 1), text.charAt(end)];
  if (pairs.has(before + after)) return true;
  // Beyond ASCII, a closing bracket comes one or two places after its opening one.
  const distance = after.charCodeAt(0) - before.charCodeAt(0);
  return before > "\x7f" && distance > 0 && distance <= 2 && /^\p{Ps}\p{Pe}$/u.test(before + after);
}
