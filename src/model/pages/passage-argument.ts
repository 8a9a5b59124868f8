// What a passage says that its ioctl passes.
import { parseType } from "../../c/tolerant/plain.js";
import type { Node } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import type { DocumentedIoctl, Passage } from "./documented.js";
import { definitionOf, lineOf, termsOf } from "./prose.js";
import { isSurelyType } from "./spelling.js";

/** "Argument: ", or "Parameters (in): " with a remark. */
const argumentLabel = /^(?:parameters?|arguments?)(?: \((.*)\))?(?:: ?|$)/i;
/** Perhaps "pointer to a", then a type, then perhaps a remark such as "(out)". */
const argumentWords = /^((?:a )?pointer to (?:an? )?)?([\w *]*)(?:\(([^()]*)\))?/i;

/** From ":Parameters: struct lamp_state (out)" or "Argument: pointer to struct lamp_state". */
export function statedArgument(body: readonly Node[]): Passage["argument"] {
  for (const line of body.flatMap(labelledLines)) {
    const [label, marked] = argumentLabel.exec(line) ?? [];
    if (label === undefined) continue;
    const [, pointer, written = "", remark] = argumentWords.exec(line.slice(label.length)) ?? [];
    const type = parseType(written.trim().replace(/^((?:struct|union) \w+).*/, "$1"));
    if (type === undefined || !isStatable(type)) return undefined;
    const direction = directionOf(remark ?? marked ?? "");
    const isPointer = pointer !== undefined || direction?.startsWith("read") || !isScalar(type);
    return { type, passing: isPointer ? "pointer" : null, direction };
  }
  return undefined;
}

/** From a listing such as "struct lamp_state state; ioctl(fd, LAMP_GET_STATE, &state);". */
export function argumentInUse(name: string, body: readonly Node[]): Passage["argument"] {
  const listings: string[] = [];
  for (const part of body) {
    walk(part, (node) => {
      if (node.type === "codeBlock") listings.push(node.value);
      return node.type === "section" ? "skip" : undefined;
    });
  }
  const statements = listings.flatMap((code) => code.split(";").map((one) => one.trim()));
  const calls = statements.map((one) => /\bioctl\(\w+, ?(\w+), ?&(\w+)\)$/.exec(one));
  const variable = calls.find((call) => call?.[1] === name)?.[2];
  const declaration =
    variable && statements.find((one) => /^[\w ]+ (\w+)$/.exec(one)?.[1] === variable);
  const type = declaration && parseType(declaration.slice(0, -variable.length).trim());
  return type && isStatable(type) ? { type, passing: "pointer", direction: null } : undefined;
}

/** Any other word may as well be prose. */
function isStatable(type: string): boolean {
  return /^(?:struct|union) /.test(type) || isScalar(type);
}

function isScalar(type: string): boolean {
  return type.split(" ").every(isSurelyType);
}

function labelledLines(node: Node): string[] {
  if (node.type === "paragraph") return [lineOf(node)];
  if (node.type !== "definitionList") return [];
  return node.children.map((item) => `${termsOf(item).join()}: ${definitionOf(item)}`);
}

/** "In" is into the kernel, which is a write as userspace sees it. */
function directionOf(remark: string): DocumentedIoctl["direction"] {
  const [isIn, isOut] = [/\bin\b/.test(remark), /\bout\b/.test(remark)];
  if (isIn) return isOut ? "read-write" : "write";
  return isOut ? "read" : null;
}
