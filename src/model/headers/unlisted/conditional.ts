// The code under conditions that a program controls, such as `#ifdef WANT_X`. Entries are made for
// a program that sets nothing. What other programs get is not parsed: it is cut into macros and
// declarations, and kept as tokens.

import { depthChange } from "../../../c/brackets.js";
import type { Macro, ScannedFile } from "../../../c/directives.js";
import { KEYWORD_SPELLINGS } from "../../../c/predefined.js";
import { isKeyword } from "../../../c/specifiers.js";
import { type Token, tokenAt } from "../../../c/tokenizer.js";
import { isTagKeyword } from "../../../c/tolerant/declarator.js";
import type { Unit } from "../../../c/unit.js";
import type { Unlisted } from "../../model.js";
import type { HeaderContext } from "../context.js";
import { normalForm, placeholder } from "../normal-form.js";
import { type Reachable, reachableSteps } from "./conditions.js";

/** A token of a declaration, and the text between two directives that it is in. */
interface Word {
  readonly token: Token;
  readonly within: Reachable;
}

export function conditionalCode({ unit }: HeaderContext, file: ScannedFile): Unlisted[] {
  const steps = reachableSteps(unit.preprocessor, file);
  return [
    ...steps.flatMap((reachable) => (reachable.condition ? directiveCode(unit, reachable) : [])),
    ...conditionalDeclarations(steps).flatMap(declarationCode),
  ];
}

function directiveCode(unit: Unit, { step, condition, isRead }: Reachable): Unlisted[] {
  if (step.kind === "define") {
    const code = isRead ? "" : macroCode(unit, step.macro);
    return [conditional(step.macro.name.text, code, condition, step.at)];
  }
  if (!("operand" in step)) return [];
  // What an `#error` says makes no difference.
  const operand = step.kind === "error" ? [] : step.operand.map(({ text }) => text);
  const name = `#${step.kind} ${operand.join(step.kind === "include" ? "" : " ")}`.trim();
  return [conditional(name, isRead ? "" : name, condition, step.at)];
}

function macroCode(unit: Unit, { name, parameters, variadic, body }: Macro): string {
  const numbered = body.map((token) => {
    const index = parameters?.get(token.text);
    return index === undefined ? token : tokenAt(token, "identifier", placeholder(index), true);
  });
  const list =
    parameters && `(${[...parameters.values()].map(placeholder)}${variadic ? "..." : ""})`;
  return `#define ${name.text}${list ?? ""} ${normalForm(unit, numbered).text}`.trim();
}

/** Those that have any part under a condition. The two ends of an `extern "C"` block are one each. */
function conditionalDeclarations(steps: readonly Reachable[]): Word[][] {
  const declarations: Word[][] = [];
  let open: Word[] = [];
  let depth = 0;
  let isFunction = false;
  for (const within of steps) {
    for (const token of within.step.kind === "text" ? within.step.tokens : []) {
      const { text } = token;
      const before = open.at(-1)?.token;
      const opensLinkage = text === "{" && depth === 0 && before?.kind === "string";
      if (text === "{" && depth === 0) isFunction = before?.text === ")" && !opensType(open);
      if (!opensLinkage) depth += Number(text === "{") - Number(text === "}");
      open.push({ token, within });
      if (opensLinkage || depth < 0 || (depth === 0 && text === (isFunction ? "}" : ";"))) {
        if (open.some(isConditional)) declarations.push(open);
        open = [];
        depth = 0;
        isFunction = false;
      }
    }
  }
  return open.some(isConditional) ? [...declarations, open] : declarations;
}

function isConditional({ within }: Word): boolean {
  return within.condition !== "";
}

/** As in `struct __attribute__((packed)) {`. */
function opensType(words: readonly Word[]): boolean {
  const at = words.findIndex(({ token }) => isTagKeyword(token.text));
  return at >= 0 && words[at + 1]?.token.text === "__attribute__";
}

function declarationCode(words: readonly Word[]): Unlisted[] {
  const name = declaredName(words.map(({ token }) => token));
  const runs: { first: Word; previous: string | undefined; texts: string[] }[] = [];
  let previous: string | undefined;
  for (const word of words) {
    const { kind, text } = word.token;
    if (runs.at(-1)?.first.within.condition !== word.within.condition) {
      runs.push({ first: word, previous, texts: [] });
    }
    runs.at(-1)?.texts.push(KEYWORD_SPELLINGS.get(text) ?? text);
    if (kind === "identifier") previous = text;
  }
  return runs
    .filter(({ first }) => isConditional(first))
    .map(({ first: { token, within }, previous, texts }) => {
      // A member's place among the others counts as much as its own tokens.
      const code = texts.join(" ") + (previous === undefined ? "" : ` (after ${previous})`);
      const isListed = within.isRead && runs.length === 1;
      return conditional(name, isListed ? "" : code, within.condition, token);
    });
}

/** A guess, which only has to be the same for both versions of a declaration. */
function declaredName(tokens: readonly Token[]): string {
  const [first, second, third] = tokens;
  if (second?.kind === "string" || first?.text === "}") return 'extern "C"';
  if (second && isTagKeyword(first?.text) && third?.text === "{") return second.text;
  const isName = ({ kind, text }: Token): boolean =>
    kind === "identifier" && !isKeyword(KEYWORD_SPELLINGS.get(text) ?? text);
  let name: Token | undefined;
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    if (depth === 0 && text === "(" && tokens[index + 1]?.text === "*") {
      return tokens.slice(index).find(isName)?.text ?? text;
    }
    if (depth === 0 && (text === "=" || (text === "(" && name === tokens[index - 1]))) break;
    if (depth === 0 && isName(token)) name = token;
    depth += depthChange(token);
  }
  return (name ?? tokens.find(isName) ?? first)?.text ?? "";
}

function conditional(name: string, code: string, condition: string, at: Token): Unlisted {
  const bare = condition.startsWith("(") ? condition.slice(1, -1) : condition;
  return { kind: "conditional", name, code, condition: bare, file: at.file, line: at.line };
}
