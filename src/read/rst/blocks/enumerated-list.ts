import type { List } from "../../../tree/nodes.js";
import type { SourceLine } from "../lines.js";
import { readListItem } from "./bullet-list.js";
import { type Body, readItems } from "./flow.js";

type Numbering = NonNullable<List["numbering"]>;

interface Enumerator {
  readonly marker: string;
  /** The punctuation around the number: `.`, `)` or `()`. */
  readonly format: string;
  /** Undefined for `#`. */
  readonly numbering: Numbering | undefined;
  readonly ordinal: number;
}

const NUMBER = "(?:[0-9]+|[a-zA-Z#]|[ivxlcdm]+|[IVXLCDM]+)";
export const enumeratorPattern = new RegExp(String.raw`^(?:\(${NUMBER}\)|${NUMBER}[.)])(?= |$)`);

/** In the order in which an ambiguous number is tried. */
const numberings: readonly (readonly [Numbering, RegExp, (number: string) => number])[] = [
  ["arabic", /^\d+$/, Number],
  ["loweralpha", /^[a-z]$/, letterValue],
  ["upperalpha", /^[A-Z]$/, letterValue],
  ["lowerroman", /^[ivxlcdm]+$/, romanValue],
  ["upperroman", /^[IVXLCDM]+$/, romanValue],
];

export function readEnumeratedList(line: SourceLine, body: Body): boolean {
  const first = parseEnumerator(line.text, undefined);
  if (!first) return false;
  const numbering = first.numbering ?? "arabic";
  let last: Enumerator | undefined;
  const children = readItems("an enumerated list", body, (line) => {
    const enumerator = last ? parseEnumerator(line.text, numbering) : first;
    if (!enumerator || (last && !follows(last, enumerator))) return undefined;
    if (!startsItem(enumerator, body.cursor.peek(1))) return undefined;
    last = enumerator;
    return readListItem(line, enumerator.marker.length, body);
  });
  if (children.length === 0) return false;
  const list: List = { type: "list", numbering, children, at: line.at };
  if (first.ordinal !== 1) list.start = first.ordinal;
  body.flow.add(list);
  return true;
}

function parseEnumerator(text: string, expected: Numbering | undefined): Enumerator | undefined {
  const marker = enumeratorPattern.exec(text)?.[0];
  if (marker === undefined) return undefined;
  const number = marker.slice(marker.startsWith("(") ? 1 : 0, -1);
  const format = marker.replace(number, "");
  const fitting = numberings.filter(([, pattern]) => pattern.test(number));
  const [numbering, , value] =
    fitting.find(([name]) => name === expected) ??
    fitting.at(number.toLowerCase() === "i" ? -1 : 0) ??
    [];
  const ordinal = value ? value(number) : 1;
  return Number.isSafeInteger(ordinal) ? { marker, format, numbering, ordinal } : undefined;
}

function follows(last: Enumerator, next: Enumerator): boolean {
  if (next.format !== last.format) return false;
  if (next.numbering === undefined) return true;
  return next.numbering === last.numbering && next.ordinal === last.ordinal + 1;
}

/** "A. Einstein was…" starts no list if the line below it is ordinary text. */
function startsItem(enumerator: Enumerator, below: SourceLine | undefined): boolean {
  if (!below || below.text === "" || below.indent > 0) return true;
  const next = parseEnumerator(below.text, enumerator.numbering);
  return next !== undefined && next.marker !== below.text && follows(enumerator, next);
}

function letterValue(letter: string): number {
  return letter.toUpperCase().charCodeAt(0) - 64;
}

/** NaN for letters that make no Roman numeral. */
function romanValue(numeral: string): number {
  const letters = numeral.toUpperCase();
  if (!/^M{0,4}(CM|CD|D?C{0,3})(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})$/.test(letters)) return Number.NaN;
  const values = [...letters].map(
    (letter) => [1, 5, 10, 50, 100, 500, 1000]["IVXLCDM".indexOf(letter)] ?? 0,
  );
  return values.reduce((sum, value, i) => sum + (value < (values[i + 1] ?? 0) ? -value : value), 0);
}
