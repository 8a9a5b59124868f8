// Macro expansion with rescanning (C11 §6.10.3.4). What a macro gives is pushed on a stack and
// read before the rest of the input. While it is there the macro is active, and its name, if
// met, is frozen: never expanded, however often it is scanned again.
import type { Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import type { Macro } from "./directives.js";
import type { Counter } from "./memo.js";
import { freeze, isFrozen, substitute } from "./substitution.js";
import { type Token, tokenAt, tokenize } from "./tokenizer.js";

/**
 * Gives the next token, or undefined at the end. It may also pause with undefined, but not while
 * the arguments of a macro are looked for.
 */
export type TokenSupply = (forArguments: boolean) => Token | undefined;

interface Pending {
  readonly tokens: readonly Token[];
  index: number;
  readonly macro: Macro | undefined;
}

interface Input {
  readonly stack: Pending[];
  readonly supply: TokenSupply;
}

const LONG_TOKEN = 64;
const NO_ARGUMENTS: readonly Token[][] = [];
const exhausted: TokenSupply = () => undefined;

export class Expander {
  private readonly active = new Set<Macro>();
  /** Macros that are left as they are. */
  private held: ReadonlySet<string> | undefined;
  private inCondition = false;
  /** Of arguments within arguments. */
  private depth = 0;
  /** The tokens that the outermost use of a macro has given so far. */
  private spentOnUse = 0;

  constructor(
    private readonly lookUp: (name: string) => Macro | undefined,
    private readonly report: Report,
    private readonly onPragma: (operand: readonly Token[], at: Token) => void,
    private readonly spentOnHeader: Counter,
  ) {}

  /** Adds to `output` all that `supply` gives, expanded. */
  expandInto(output: Token[], supply: TokenSupply): void {
    this.run({ stack: [], supply }, output);
  }

  /** The result can be expanded again, to finish with the macros that were `held`. */
  expand(tokens: readonly Token[], held = this.held): Token[] {
    const outer = this.held;
    const output: Token[] = [];
    this.held = held;
    this.run({ stack: [{ tokens, index: 0, macro: undefined }], supply: exhausted }, output);
    this.held = outer;
    return output;
  }

  /** The operand of `defined` stays as it is, and as in GCC also where a macro gives it. */
  expandCondition(tokens: readonly Token[]): Token[] {
    this.inCondition = true;
    const output = this.expand(tokens);
    this.inCondition = false;
    return output;
  }

  /** Counts tokens against the limit for a header with all that it includes. */
  spend(count: number, at: Token): void {
    this.spentOnHeader.count += count;
    if (this.spentOnHeader.count > this.spentOnHeader.limit) {
      throw new InputError(pastLimit("headerTokens", "this header"), at);
    }
  }

  private run(input: Input, output: Token[]): void {
    for (let token = this.take(input); token; token = this.take(input)) {
      const macro = this.macroFor(token);
      if (macro && this.active.has(macro)) output.push(freeze(token));
      else if (!macro || this.asksIfDefined(output) || !this.replace(macro, token, input)) {
        output.push(positional(token));
      }
      // A long string or name costs more to copy around than a short one.
      if (token.text.length > LONG_TOKEN) this.spend(token.text.length, token);
    }
  }

  /** Whether the next token is the operand of `defined`. */
  private asksIfDefined(output: readonly Token[]): boolean {
    return this.inCondition && output.at(output.at(-1)?.text === "(" ? -2 : -1)?.text === "defined";
  }

  private macroFor(token: Token): Macro | undefined {
    if (token.kind !== "identifier") return undefined;
    const macro = this.lookUp(token.text);
    return macro && !isFrozen(token) && !this.held?.has(token.text) ? macro : undefined;
  }

  private take({ stack, supply }: Input, forArguments = false): Token | undefined {
    while (stack.length > 0) {
      const top = stack[stack.length - 1] as Pending;
      if (top.index < top.tokens.length) return top.tokens[top.index++];
      if (top.macro) this.active.delete(top.macro);
      stack.pop();
    }
    return supply(forArguments);
  }

  /** False if `site` is the name of a function-like macro without its arguments. */
  private replace(macro: Macro, site: Token, input: Input): boolean {
    // A pragma in an argument takes effect where the argument ends up.
    if (this.depth > 0 && site.text === "_Pragma") return false;
    if (this.depth === 0 && this.active.size === 0) this.spentOnUse = 0;
    const written = macro.parameters ? this.takeArguments(macro, site, input) : NO_ARGUMENTS;
    if (!written) return false;
    if (site.text === "_Pragma") {
      const [literal] = this.expandArgument(written[0] ?? [], site);
      if (input.supply !== exhausted) this.onPragma(destringize(literal), site);
    }
    const tokens = this.substitute(macro, site, written);
    this.active.add(macro);
    input.stack.push({ tokens, index: 0, macro });
    return true;
  }

  private substitute(macro: Macro, site: Token, written: readonly Token[][]): Token[] {
    const { body, parameters } = macro;
    // Most macros have nothing to put in or to paste.
    if (!parameters && !body.some(isPaste)) {
      this.spendOnUse(2 * body.length, site);
      return body.map(({ kind, text, spaced }, at) =>
        tokenAt(site, kind, text, at ? spaced : site.spaced),
      );
    }
    const expanded: (readonly Token[])[] = [];
    return substitute({
      macro,
      site,
      written,
      expanded: (index) => (expanded[index] ??= this.expandArgument(written[index] ?? [], site)),
      spend: (count) => this.spendOnUse(count, site),
    });
  }

  private spendOnUse(count: number, site: Token): void {
    this.spentOnUse += count;
    if (this.spentOnUse > limits.macroExpansion) {
      throw new InputError(pastLimit("macroExpansion", "this macro"), site);
    }
    this.spend(count, site);
  }

  private expandArgument(tokens: readonly Token[], site: Token): readonly Token[] {
    if (++this.depth > limits.nestingDepth) {
      throw new InputError(pastLimit("nestingDepth", "this use of macros"), site);
    }
    // Many arguments are a number or a character, and are their own expansion.
    const expanded = tokens.some(mayChange) ? this.expand(tokens) : tokens;
    this.depth--;
    return expanded;
  }

  private takeArguments(macro: Macro, site: Token, input: Input): Token[][] | undefined {
    const opening = this.take(input, true);
    if (opening?.text !== "(") {
      if (opening) input.stack.push({ tokens: [opening], index: 0, macro: undefined });
      return undefined;
    }
    const wanted = macro.parameters?.size ?? 0;
    let current: Token[] = [];
    const written = [current];
    let open = 0;
    for (let token = this.take(input, true); token; token = this.take(input, true)) {
      this.spend(1, site);
      if (token.text === ")" && open === 0) return this.checkCount(macro, site, written, input);
      if (token.text === "," && open === 0 && !(macro.variadic && written.length === wanted)) {
        current = [];
        written.push(current);
        continue;
      }
      if (token.text === "(") open++;
      else if (token.text === ")") open--;
      const inner = this.macroFor(token);
      current.push(inner && this.active.has(inner) ? freeze(token) : token);
    }
    return this.refuse(site, input, `the arguments of ${site.text} are never closed`);
  }

  private checkCount(
    macro: Macro,
    site: Token,
    written: Token[][],
    input: Input,
  ): Token[][] | undefined {
    const wanted = macro.parameters?.size ?? 0;
    const given = wanted === 0 && written.length === 1 && !written[0]?.length ? 0 : written.length;
    if (given === wanted || (macro.variadic && given === wanted - 1)) return written;
    return this.refuse(site, input, `${site.text} takes ${wanted} arguments, not ${given}`);
  }

  /** Leaves a token that no grammar accepts, so that nothing is worked out from what remains. */
  private refuse(site: Token, input: Input, reason: string): undefined {
    this.report("header-syntax", site, reason);
    input.stack.push({
      tokens: [tokenAt(site, "other", "(…)", false)],
      index: 0,
      macro: undefined,
    });
    return undefined;
  }
}

function isPaste({ text }: Token): boolean {
  return text === "##";
}

/** The tokens in the operand of `_Pragma` (C11 §6.10.9). */
function destringize(literal: Token | undefined): Token[] {
  return tokenize(literal?.text.slice(1, -1).replace(/\\(["\\])/g, "$1") ?? "");
}

/** Replaces `__LINE__` and `__FILE__`, whose value is where they are used. */
function positional(token: Token): Token {
  const { text, line, file, spaced } = token;
  if (text === "__LINE__") return tokenAt(token, "number", String(line), spaced);
  return text === "__FILE__" ? tokenAt(token, "string", JSON.stringify(file), spaced) : token;
}

/** A long token is not passed over, since copying it counts against the limit. */
function mayChange({ kind, text }: Token): boolean {
  return kind === "identifier" || text.length > LONG_TOKEN;
}
