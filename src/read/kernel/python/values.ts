// Sphinx shows a value as Python prints it. Nothing is evaluated here, so an expression stays as
// it is written, but on one line, with its strings respelled and its sets and dictionaries sorted.
import { tokenEnd } from "./outline.js";

/** An open bracket, and the items in it so far. The last is still growing. */
interface Group {
  readonly opening: string;
  readonly items: string[];
}

export function printedValue(expression: string): string {
  const outer: Group[] = [];
  let group: Group = { opening: "", items: [""] };
  const append = (text: string): void => {
    group.items.push((group.items.pop() ?? "") + text);
  };
  for (const token of tokensOf(expression)) {
    if (token === ",") group.items.push("");
    else if (/^[([{]$/.test(token)) {
      outer.push(group);
      group = { opening: token, items: [""] };
    } else if (/^[)\]}]$/.test(token) && outer.length > 0) {
      const closed = printedGroup(group) + token;
      group = outer.pop() ?? group;
      append(closed);
    } else append(token);
  }
  return [...outer, group].map(printedGroup).join("");
}

function printedGroup({ opening, items }: Group): string {
  const trimmed = items.map((item) => item.trim()).filter((item) => item !== "");
  const isTupleOfOne = opening === "(" && trimmed.length === 1 && items.length === 2;
  return (
    opening + (opening === "{" ? trimmed.sort() : trimmed).join(", ") + (isTupleOfOne ? "," : "")
  );
}

/** Single characters, but for strings. Those that follow each other are one, as in Python. */
function* tokensOf(expression: string): Generator<string> {
  let pending: string | undefined;
  let previous = "";
  for (let index = 0; index <= expression.length; ) {
    const isRaw = /^r["']/i.test(expression.slice(index, index + 2)) && !/^\w$/.test(previous);
    const start = isRaw ? index + 1 : index;
    index = tokenEnd(expression, start);
    const token = expression.slice(start, index).replace(/^\\?\s$/, " ");
    if (/^["']/.test(token)) pending = (pending ?? "") + stringValue(token, isRaw);
    else if (token !== " " || (pending === undefined && previous !== " ")) {
      if (pending !== undefined) yield quoted(pending) + (previous === " " ? " " : "");
      pending = undefined;
      yield token;
    }
    previous = token;
  }
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\n": "" };

function stringValue(literal: string, isRaw: boolean): string {
  const quotes = /^(?:"""|''')./s.test(literal) ? 3 : 1;
  const body = literal.slice(quotes, -quotes);
  if (isRaw) return body;
  return body.replace(/\\(x[\da-fA-F]{2}|[0-7]{1,3}|[ntr\n\\"'])/g, (_, code: string) => {
    if (code.startsWith("x")) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return /^\d/.test(code)
      ? String.fromCharCode(Number.parseInt(code, 8))
      : (ESCAPES[code] ?? code);
  });
}

function quoted(value: string): string {
  const quote = value.includes("'") && !value.includes('"') ? '"' : "'";
  const body = value.replace(/[\\'\p{Cc}]/gu, (character) => {
    if (character === "'" && quote === '"') return character;
    if (character === "'" || character === "\\") return `\\${character}`;
    const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
    return `\\${letter ?? `x${character.charCodeAt(0).toString(16).padStart(2, "0")}`}`;
  });
  return quote + body + quote;
}
