import { closingIndex, enclosed, splitAt } from "../../c/brackets.js";
import { spell, type Token, tokenize } from "../../c/tokenizer.js";
import { hiddenAttributes } from "../../c/tolerant/attributes.js";
import { limits } from "../../diagnostics/limits.js";
import type { Dialect } from "../comment-dialect.js";
import { declarationMacros, groupNameArguments, macrosWithGroups } from "./kernel-macros.js";

export interface Expansion {
  readonly tokens: Token[];
  /** The names given to groups of members, which are not shown but may be described. */
  readonly groupNames: string[];
}

/** As in `u8 key[static 16]`. The kernel defines `at_least` as the keyword. */
const LEAST_LENGTH = new Set(["static", "at_least"]);

const WHOLE_ARGUMENT = /^\$(\d+)(_?)$/;

/** A declaration with the kernel's declaration macros replaced and its hidden attributes gone. */
export function expandKernelMacros(
  declaration: readonly Token[],
  { showsGroups }: Dialect,
): Expansion {
  const expansion: Expansion = { tokens: [], groupNames: [] };
  expandInto(expansion, declaration, showsGroups ? macrosWithGroups : declarationMacros, 0);
  return expansion;
}

function expandInto(
  expansion: Expansion,
  tokens: readonly Token[],
  macros: ReadonlyMap<string, string>,
  depth: number,
): void {
  for (let index = 0, token = tokens[0]; token; token = tokens[++index]) {
    const called = tokens[index + 1]?.text === "(";
    const template = called ? macros.get(token.text) : undefined;
    if (template !== undefined && depth < limits.nestingDepth) {
      const args = splitAt(enclosed(tokens, index + 1), ",");
      const groupName = args[groupNameArguments.get(token.text) ?? -1];
      if (groupName) expansion.groupNames.push(spell(groupName));
      expandInto(expansion, substitute(template, args), macros, depth + 1);
      index = closingIndex(tokens, index + 1);
    } else if (tokens[index - 1]?.text === "[" && LEAST_LENGTH.has(token.text)) {
      expansion.tokens.push({ ...token, text: "static" });
    } else if (!hiddenAttributes.has(token.text)) {
      expansion.tokens.push(token);
    } else if (called && tokens[index + 2]?.text !== "*") {
      index = closingIndex(tokens, index + 1);
    }
  }
}

function substitute(template: string, args: readonly Token[][]): Token[] {
  return tokenize(` ${template}`).flatMap((token) => {
    const [, number, andRest] = WHOLE_ARGUMENT.exec(token.text) ?? [];
    if (number === undefined) return { ...token, text: paste(token.text, args) };
    const first = Number(number) - 1;
    const comma: Token = { ...token, kind: "punctuator", text: ",", spaced: false };
    const [head, ...tail] = args
      .slice(first, andRest ? undefined : first + 1)
      .flatMap((argument, index) => (index > 0 ? [comma, ...argument] : argument));
    return head ? [{ ...head, spaced: token.spaced }, ...tail] : [];
  });
}

/** Fills in a word such as `sys_$1`. */
function paste(word: string, args: readonly Token[][]): string {
  return word.replace(/\$(\d+)/, (_, number) => args[Number(number) - 1]?.[0]?.text ?? "");
}
