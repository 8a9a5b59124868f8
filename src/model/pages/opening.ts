// The names in capitals that a heading, a term or a paragraph opens with.
import { limits } from "../../diagnostics/limits.js";
import type { Node } from "../../tree/nodes.js";

export interface Opening {
  names: string[];
  /** The words after them, without the dash or colon between. */
  rest: string;
}

/** A section's number, and the words that may stand before a name: "4.10 ", "The ", "ioctl(". */
const lead = /^(?:\d[\d.]*\)? )?(?:the )?(?:ioctls?(?: ?\(| ))?/i;
/** `TIOCSTI`, `V4L2_STD_PAL_Nc` or `LAMP_(UN)LOCK`. */
const name = /^[A-Z][A-Z\d]+(?:_(?:\([A-Z]+\))?[A-Za-z\d]+)*\b/;
/** A format's code, the parameters of a macro, or a remark such as "(deprecated)". */
const aside = /^(?: ?\([^()]{0,60}\)|\))/;
const separator = /^(?:,? (?:and|or|&) | ?[,/] ?| )(?:ioctl\()?/;
const shortestName = 5;

/** The lead and the start of a name fit in this many characters. */
const reach = 28;
const capitals = /[A-Z][A-Z\d_]{3}/;

/** A cheap test for `openingOf`, since to get the text of every node takes as long as parsing. */
export function mayOpen(node: Node): boolean {
  return capitals.test(firstCharacters(node, reach));
}

/** A cheap test for `closingOf`. */
export function mayClose({ children }: { children: readonly Node[] }): boolean {
  const last = children.at(-1);
  return last?.type === "text" && last.value.endsWith(")");
}

function firstCharacters(node: Node, count: number): string {
  if ("value" in node) return node.value.slice(0, count);
  let text = "";
  for (const child of "children" in node ? node.children : []) {
    if (text.length >= count) break;
    text += firstCharacters(child, count - text.length);
  }
  return text;
}

/** Undefined unless `line` opens with a name. */
export function openingOf(line: string): Opening | undefined {
  const names: string[] = [];
  let rest = line.replace(lead, "");
  for (let next = rest; names.length <= limits.sharedNames; next = rest.replace(separator, "")) {
    const [found = ""] = name.exec(next) ?? [];
    if (found.length < shortestName) break;
    names.push(...spelledOut(found));
    rest = next.slice(found.length).replace(aside, "");
  }
  if (names.length === 0 || names.length > limits.sharedNames) return undefined;
  return { names, rest: rest.replace(/^[ ,]*(?:[:-]+|\.{3})? */, "") };
}

/** For "Dim the lamp (LAMP_DIM)", which has its name last. */
export function closingOf(line: string): Opening | undefined {
  const start = line.endsWith(")") ? line.lastIndexOf(" (") : -1;
  const inner = start > 0 ? openingOf(line.slice(start + 2, -1)) : undefined;
  return inner?.rest === "" ? { names: inner.names, rest: line.slice(0, start) } : undefined;
}

/** `LAMP_(UN)LOCK` is two names. */
function spelledOut(written: string): string[] {
  if (!written.includes("(")) return [written];
  return [written.replace(/\(\w+\)/g, ""), written.replace(/[()]/g, "")];
}
