import type { List } from "./nodes.js";

/** What stands before each item: a bullet, or its number in the list's own style. */
export function listMarkers({ children, numbering, start = 1 }: List, bullet = "•"): string[] {
  return children.map((_, index) => {
    if (numbering === undefined) return bullet;
    const number = start + index;
    let marker = String(number);
    if (numbering.endsWith("alpha") && number >= 1 && number <= 26) {
      marker = String.fromCharCode(96 + number);
    } else if (numbering.endsWith("roman") && number >= 1 && number < 4000) {
      marker = roman(number);
    }
    return `${numbering.startsWith("upper") ? marker.toUpperCase() : marker}.`;
  });
}

/** Each decimal digit, with `a`, `b` and `c` for the numerals of one, five and ten in its place. */
const romanDigits = ["", "a", "aa", "aaa", "ab", "b", "ba", "baa", "baaa", "ac"];

function roman(number: number): string {
  const digits = [...String(number)]
    .reverse()
    .map((digit, place) =>
      (romanDigits[Number(digit)] ?? "").replace(/./g, (letter) =>
        "ivxlcdm".charAt(2 * place + "abc".indexOf(letter)),
      ),
    );
  return digits.reverse().join("");
}
