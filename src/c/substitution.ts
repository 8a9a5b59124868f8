// One macro's body with its arguments put in, and `#` and `##` carried out (C11 §6.10.3.1-3).
import { closingIndex } from "./brackets.js";
import type { Macro } from "./directives.js";
import { spell, type Token, tokenAt, tokenize } from "./tokenizer.js";

export interface Invocation {
  readonly macro: Macro;
  /** The macro's name where it is used. */
  readonly site: Token;
  readonly written: readonly (readonly Token[])[];
  /** An argument with its own macros expanded. */
  expanded(index: number): readonly Token[];
  /** Told of tokens before they are added, so that it can refuse too many. */
  spend(count: number): void;
}

/**
 * Tokens of the body take the place of the site, and those of arguments keep their own. So the
 * members written inside a `__struct_group()` still have their lines and their comments.
 */
export function substitute(invocation: Invocation): Token[] {
  const { macro, site, written } = invocation;
  const { parameters } = macro;
  const body =
    macro.variadic && macro.body.some(isVaOpt) ? withOptionalParts(invocation) : macro.body;
  const result: Token[] = [];
  let pasting = false;
  /** Whether the operands of the current run of `##` have given a token to paste onto. */
  let hasLeft = false;
  for (let at = 0; at < body.length; at++) {
    const token = body[at] as Token;
    const following = at + 1 < body.length ? body[at + 1]?.text : undefined;
    if (token.text === "##" && at > 0 && following !== undefined) {
      pasting = true;
      continue;
    }
    const spaced = result.length === 0 ? site.spaced : token.spaced;
    const parameter = parameters?.get(token.text);
    const quoted = token.text === "#" ? parameters?.get(following ?? "") : undefined;
    let tokens: readonly Token[];
    if (quoted !== undefined) {
      tokens = [tokenAt(site, "string", stringify(written[quoted] ?? []), spaced)];
      at++;
    } else if (parameter === undefined) tokens = [tokenAt(site, token.kind, token.text, spaced)];
    else if (pasting || following === "##") tokens = written[parameter] ?? [];
    else tokens = invocation.expanded(parameter);

    const joins: boolean = pasting && hasLeft;
    const isRest = macro.variadic && parameter === (parameters?.size ?? 0) - 1;
    const left = joins ? result.at(-1) : undefined;
    invocation.spend(cost(tokens, quoted !== undefined || joins, left));
    if (left?.text === "," && isRest) appendAfterComma(result, tokens);
    else if (left) paste(result, left, tokens);
    else append(result, tokens, spaced);
    hasLeft = joins || tokens.length > 0;
    pasting = false;
  }
  return result;
}

/**
 * The body with each `__VA_OPT__(…)` replaced by what is in it, or by nothing if the variable
 * arguments are empty (C23 §6.10.5.1). One beside `#` or `##` stays, so its use cannot be parsed.
 */
function withOptionalParts({ macro: { body, parameters }, expanded }: Invocation): Token[] {
  const isOperator = (token: Token | undefined): boolean => /^##?$/.test(token?.text ?? "");
  const result: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    const token = body[at] as Token;
    const opens = isVaOpt(token) && body[at + 1]?.text === "(";
    const end = opens ? closingIndex(body, at + 1) : body.length;
    if (end === body.length || isOperator(body[at - 1]) || isOperator(body[end + 1])) {
      result.push(token);
      continue;
    }
    const hasRest = expanded((parameters?.size ?? 0) - 1).length > 0;
    if (hasRest) append(result, body.slice(at + 2, end), token.spaced);
    at = end;
  }
  return result;
}

function isVaOpt({ text }: Token): boolean {
  return text === "__VA_OPT__";
}

/** A token that `#` or `##` makes counts by its length, which could otherwise double unseen. */
function cost(tokens: readonly Token[], made: boolean, left: Token | undefined): number {
  return tokens.length + (made ? (tokens[0]?.text.length ?? 0) + (left?.text.length ?? 0) : 1);
}

/** Names that were met inside their own macro, and are never expanded. */
const frozen = new WeakSet<Token>();

export function isFrozen(token: Token): boolean {
  return frozen.has(token);
}

/** A copy of `token` that is never expanded. */
export function freeze(token: Token): Token {
  const copy = tokenAt(token, token.kind, token.text, token.spaced);
  frozen.add(copy);
  return copy;
}

/** The first of `tokens` gets the spacing of the parameter that they replace. */
function append(result: Token[], tokens: readonly Token[], spaced: boolean): void {
  const at = result.length;
  for (const token of tokens) result.push(token);
  const first = tokens[0];
  if (!first || first.spaced === spaced) return;
  const respaced = tokenAt(first, first.kind, first.text, spaced);
  if (frozen.has(first)) frozen.add(respaced);
  result[at] = respaced;
}

/** In GNU C, `, ## __VA_ARGS__` pastes nothing, and drops the comma before an empty rest. */
function appendAfterComma(result: Token[], rest: readonly Token[]): void {
  if (rest.length === 0) result.pop();
  for (const token of rest) result.push(token);
}

/** Two tokens that do not make one stay two, as they do in an assembler file. */
function paste(result: Token[], left: Token, tokens: readonly Token[]): void {
  const [right, ...rest] = tokens;
  if (!right) return;
  const text = left.text + right.text;
  const [pasted] = tokenize(text);
  if (pasted?.text !== text) result.push(right);
  else result[result.length - 1] = tokenAt(left, pasted.kind, text, left.spaced);
  for (const token of rest) result.push(token);
}

function stringify(tokens: readonly Token[]): string {
  const escaped = tokens.map(({ kind, text, spaced }) => ({
    text: kind === "string" || kind === "character" ? text.replace(/["\\]/g, "\\$&") : text,
    spaced,
  }));
  return `"${spell(escaped)}"`;
}
