import { tokenize } from "../../c/tokenizer.js";
import { listed } from "../../text/listed.js";
import type { Rule } from "./rule.js";

export const parenthesesChanged: Rule = {
  name: "parentheses-changed",
  explanation:
    "A macro lost the parentheses around a parameter or its whole body, so a neighbouring " +
    "operator may bind differently: `review`. Adding them is `compatible`.",
  code({ before, after }) {
    if (before.meaning !== after.meaning) return undefined;
    const { exposed: old = [] } = before;
    const { exposed: now = [], parameters = [] } = after;
    const inWords = (parts: string[]) =>
      listed(parts.map((part) => `${parameters[Number(part.slice(1)) - 1] ?? "its body"}`));
    const lost = now.filter((part) => !old.includes(part));
    const gained = old.filter((part) => !now.includes(part));
    if (lost[0])
      return { verdict: "review", message: `lost the parentheses around ${inWords(lost)}` };
    if (!gained[0]) return undefined;
    return { verdict: "compatible", message: `gained parentheses around ${inWords(gained)}` };
  },
  value({ before, after }) {
    if (before.enumerator || after.enumerator || before.value !== after.value) return undefined;
    const [old = "", now = ""] = [before.expression, after.expression];
    if (!old.startsWith("(") || isBareOperation(old) || !isBareOperation(now)) return undefined;
    return { verdict: "review", message: "lost the parentheses around its body" };
  },
};

/** Whether it has a binary operator outside all parentheses. The minus of `(int)-1` is not one. */
function isBareOperation(expression: string): boolean {
  let depth = 0;
  // What stands outside parentheses, with `x` for each name or number.
  let outside = "";
  for (const { kind, text } of tokenize(expression)) {
    if (text === ")") depth--;
    if (depth === 0) outside += kind === "punctuator" ? text : "x";
    if (text === "(") depth++;
  }
  return /x[-+]|[x)][*/%&|^<>?]/.test(outside);
}
