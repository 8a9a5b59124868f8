import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import { depthChange } from "./brackets.js";
import type { Token } from "./tokenizer.js";

/**
 * Thrown at tokens that are not what the grammar wants. Many macros are tried as expressions
 * and are none, so this is no `Error`: a stack trace would cost more than the parse.
 */
export class SyntaxFault {
  constructor(
    readonly reason: string,
    readonly at: Token,
  ) {}
}

/** What `parse` gives, or the fault that it throws. */
export function attempt<T>(parse: () => T): T | SyntaxFault {
  try {
    return parse();
  } catch (thrown) {
    if (thrown instanceof SyntaxFault) return thrown;
    throw thrown;
  }
}

/** A position in tokens. Past the last one it gives a token with no text. */
export class Cursor {
  index = 0;
  private depth = 0;
  private readonly end: Token;

  /** `place` stands in for the tokens' own where there are none. */
  constructor(
    readonly tokens: readonly Token[],
    place: Token,
  ) {
    const { start, end, file, line } = tokens.at(-1) ?? place;
    this.end = { kind: "other", text: "", start, end, file, line, spaced: true, startsLine: false };
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): Token {
    const index = this.index + ahead;
    return (index < this.tokens.length ? this.tokens[index] : undefined) ?? this.end;
  }

  take(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string): Token {
    if (!this.at(text)) throw this.expected(`"${text}"`);
    return this.take();
  }

  identifier(): Token {
    if (this.peek().kind !== "identifier") throw this.expected("a name");
    return this.take();
  }

  expected(what: string): SyntaxFault {
    const found = this.done ? "the end" : `"${this.peek().text}"`;
    return new SyntaxFault(`expected ${what}, found ${found}`, this.peek());
  }

  /** Moves past the bracket here, what it holds, and the one that closes it. */
  skipBrackets(): void {
    let open = 0;
    do {
      if (this.done) throw this.expected("a closing bracket");
      open += depthChange(this.take());
    } while (open > 0);
  }

  /** Moves to the first of `stops` outside brackets, to a bracket that closes, or to the end. */
  skipTo(...stops: string[]): void {
    for (let open = 0; !this.done; this.index++) {
      const token = this.peek();
      if (open === 0 && stops.includes(token.text)) return;
      open += depthChange(token);
      if (open < 0) return;
    }
  }

  /** Moves as `skipTo` does, and gives the tokens that it has passed. */
  takeUntil(...stops: string[]): readonly Token[] {
    const start = this.index;
    this.skipTo(...stops);
    return this.since(start);
  }

  /** The tokens from the one at `start` to the last that was taken. */
  since(start: number): readonly Token[] {
    return this.tokens.slice(start, this.index);
  }

  /** Every recursion of the grammar passes through here, so that none overflows the stack. */
  nested<T>(parse: () => T): T {
    this.checkDepth(this.depth + 1);
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  checkDepth(depth: number): void {
    if (depth > limits.nestingDepth) {
      throw new InputError(pastLimit("nestingDepth", "this C code"), this.peek());
    }
  }
}
