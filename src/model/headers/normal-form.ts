// One spelling for all the ways to write the same code, once its macros are expanded. Constant
// parts are evaluated, types lose their typedefs, and each operation gets one pair of parentheses.
// What is no expression, such as a declaration, stays as its tokens.
import { attempt, Cursor, SyntaxFault } from "../../c/cursor.js";
import { ASSIGNMENT, CONDITIONAL, evaluate, PRECEDENCE } from "../../c/expression.js";
import { nameSet } from "../../c/names.js";
import type { Token } from "../../c/tokenizer.js";
import { bare, type CType, isUnknownType, spellType } from "../../c/types.js";
import type { Unit } from "../../c/unit.js";

export interface NormalForm {
  readonly text: string;
  /** The placeholders that are operands without parentheses, and `body` if the whole is one. */
  readonly exposed: string[];
}

/** Stands for a parameter or a local variable, whose own name means nothing to a program. */
export function placeholder(index: number): string {
  return `$${index + 1}`;
}

export function normalForm(unit: Unit, tokens: readonly Token[]): NormalForm {
  if (!tokens[0]) return { text: "", exposed: [] };
  const writer = new Writer(unit, new Cursor(tokens, tokens[0]));
  return { text: writer.whole(), exposed: [...writer.exposed].sort() };
}

/** Without typedefs, and with integers named by sign and width: `const uint32 *`. */
export function normalType(type: CType): string {
  switch (type.kind) {
    case "typedef":
      return isUnknownType(type.target) ? type.name : normalType(type.target);
    case "qualified":
      return type.target.kind === "pointer"
        ? `${normalType(type.target)} ${type.qualifier}`
        : `${type.qualifier} ${normalType(type.target)}`;
    case "pointer":
      return `${normalType(type.target)} *`;
    case "array": {
      const length = typeof type.length === "number" ? type.length : (type.writtenLength ?? "");
      return `${normalType(type.target)}[${length}]`;
    }
    case "integer":
      return type.name === "char" ? "char" : `${type.signed ? "" : "u"}int${type.size * 8}`;
    case "function": {
      const listed = type.parameterList?.map((parameter) => normalType(parameter.type));
      const all = listed && [...listed, ...(type.variadic ? ["..."] : [])];
      return `${normalType(type.target)} ${all ? `(${all.join(", ")})` : type.parameters}`;
    }
    case "struct":
    case "union":
    case "enum":
      return type.tag === undefined ? (type.typedefName ?? type.kind) : spellType(type);
    default:
      return spellType(type);
  }
}

/** A part of an expression, from the token at `start` to the one before `end`. */
interface Part {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Whether it may have a value: it has no placeholder and no operand that is known to lack one. */
  readonly mayBeConstant: boolean;
  /** Whether an operator beside it could take a piece of it. */
  readonly isOpen: boolean;
}

const COMMUTATIVE = new Set(["|", "^", "&", "==", "!=", "+", "*"]);
const PREFIXES = new Set(["+", "-", "~", "!", "*", "&", "++", "--", "sizeof"]);
const KEYWORDS =
  nameSet(`return if else while for do switch case default goto break continue static inline extern
   typedef struct union enum const volatile unsigned signed char short int long void float double
   __attribute__ asm typeof`);
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const SUFFIXES: ReadonlyMap<string, string> = new Map([
  ["int32", ""],
  ["uint32", "U"],
  ["int64", "LL"],
  ["uint64", "ULL"],
]);

class Writer {
  readonly exposed = new Set<string>();
  /** Where an expression is known not to start. Trying again would take exponential time. */
  private readonly failed = new Set<number>();

  constructor(
    private readonly unit: Unit,
    private readonly cursor: Cursor,
  ) {}

  whole(): string {
    const part = this.tryExpression();
    if (part && this.cursor.done) {
      if (part.isOpen) this.exposed.add("body");
      return this.folded(part);
    }
    this.cursor.index = 0;
    return this.sequence("");
  }

  /** Expressions where there are any, and other tokens as they are, up to `closer`. */
  private sequence(closer: string): string {
    const { cursor } = this;
    const pieces: string[] = [];
    while (!cursor.done && !cursor.at(closer)) {
      const part = this.tryExpression();
      if (part) pieces.push(this.folded(part));
      else if (CLOSERS.has(cursor.peek().text)) pieces.push(this.brackets());
      else pieces.push(this.word());
    }
    if (closer === "}" && pieces.at(-1) === ",") pieces.pop();
    return pieces.join(" ");
  }

  private word(): string {
    const { cursor } = this;
    const { text } = cursor.take();
    // A designator is a member's name, whatever else has that name.
    return text === "." && cursor.peek().kind === "identifier" ? text + cursor.take().text : text;
  }

  private brackets(): string {
    const { cursor } = this;
    const opener = cursor.take().text;
    const closer = CLOSERS.get(opener) ?? "";
    const inner = cursor.nested(() => this.sequence(closer));
    return opener + inner + (cursor.accept(closer) ? closer : "");
  }

  private tryExpression(): Part | undefined {
    const { cursor } = this;
    const start = cursor.index;
    if (this.failed.has(start)) return undefined;
    const part = attempt(() => this.binary(ASSIGNMENT));
    if (!(part instanceof SyntaxFault)) return part;
    this.failed.add(start);
    cursor.index = start;
    return undefined;
  }

  private binary(lowest: number): Part {
    const { cursor } = this;
    let left = this.unary();
    for (;;) {
      const operator = cursor.peek().text;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < lowest) return left;
      cursor.take();
      const operands = [left];
      if (level === CONDITIONAL) {
        operands.push(cursor.at(":") ? left : cursor.nested(() => this.binary(ASSIGNMENT)));
        cursor.expect(":");
      }
      operands.push(cursor.nested(() => this.binary(level > CONDITIONAL ? level + 1 : level)));
      left = this.operation(left.start, operands, true, (texts) => {
        if (level === CONDITIONAL) return `(${texts[0]} ? ${texts[1]} : ${texts[2]})`;
        return `(${(COMMUTATIVE.has(operator) ? texts.sort() : texts).join(` ${operator} `)})`;
      });
    }
  }

  private unary(): Part {
    const { cursor } = this;
    const start = cursor.index;
    const prefix = PREFIXES.has(cursor.peek().text) ? cursor.take().text : undefined;
    const type = prefix === undefined || prefix === "sizeof" ? this.typeInParentheses() : undefined;
    if (prefix === undefined && type === undefined) return this.postfix(this.primary());
    if (prefix && type) return this.leaf(start, `sizeof(${type})`, !type.includes("$"));
    const operand = cursor.nested(() => this.unary());
    return this.operation(
      start,
      [operand],
      false,
      ([text]) => `(${prefix ?? `(${type})`} ${text})`,
    );
  }

  private typeInParentheses(): string | undefined {
    const { cursor } = this;
    const start = cursor.index;
    if (!cursor.accept("(")) return undefined;
    const type = attempt(() => this.unit.parser.typeName(cursor));
    const written = cursor.since(start + 1).map(({ text }) => text);
    if (type && !(type instanceof SyntaxFault) && cursor.accept(")")) {
      // A type that is made from a parameter, or defined in place, is known by its tokens alone.
      const isMade = written.some((text) => text === "{" || text.includes("$"));
      return isMade ? written.join(" ") : normalType(type);
    }
    cursor.index = start;
    return undefined;
  }

  private postfix(first: Part): Part {
    const { cursor } = this;
    for (let part = first; ; ) {
      const { text } = cursor.peek();
      let suffix: string;
      if (text === "(" || text === "[") suffix = this.brackets();
      else if (text === "." || text === "->")
        suffix = cursor.take().text + cursor.identifier().text;
      else if (text === "++" || text === "--") suffix = cursor.take().text;
      else return part;
      this.noteExposure(part);
      part = this.leaf(first.start, part.text + suffix, false);
    }
  }

  private primary(): Part {
    const { cursor } = this;
    const start = cursor.index;
    const { kind, text } = cursor.peek();
    if (text === "{") return this.leaf(start, this.brackets(), false);
    if (text === "(") return this.parenthesized();
    if (kind === "punctuator" || kind === "other" || KEYWORDS.has(text)) {
      throw cursor.expected("an operand");
    }
    cursor.take();
    const isValue = kind !== "identifier" || this.unit.parser.operand(text) !== undefined;
    return this.leaf(start, text, isValue && kind !== "string");
  }

  private parenthesized(): Part {
    const { cursor } = this;
    const start = cursor.index++;
    const inner = cursor.nested(() => this.tryExpression());
    if (inner && cursor.accept(")")) return this.leaf(start, inner.text, inner.mayBeConstant);
    const read = inner ? `${this.folded(inner)} ` : "";
    const rest = cursor.nested(() => this.sequence(")"));
    return this.leaf(start, `(${read}${rest}${cursor.accept(")") ? ")" : ""}`, false);
  }

  private leaf(start: number, text: string, mayBeConstant: boolean): Part {
    return { text, start, end: this.cursor.index, mayBeConstant, isOpen: false };
  }

  /** Only the largest constant parts are evaluated, so each token is evaluated once. */
  private operation(
    start: number,
    operands: readonly Part[],
    isOpen: boolean,
    write: (texts: string[]) => string,
  ): Part {
    const mayBeConstant = operands.every((operand) => operand.mayBeConstant);
    for (const operand of operands) this.noteExposure(operand);
    const texts = operands.map((operand) => (mayBeConstant ? operand.text : this.folded(operand)));
    return { text: write(texts), start, end: this.cursor.index, mayBeConstant, isOpen };
  }

  private noteExposure({ text, start, end }: Part): void {
    if (end - start === 1 && /^\$\d+$/.test(text)) this.exposed.add(text);
  }

  /** Its value, if it is constant, and else its text. */
  private folded({ text, start, end, mayBeConstant }: Part): string {
    const operand =
      mayBeConstant && evaluate(this.cursor.tokens.slice(start, end), this.unit.parser);
    if (!operand || typeof operand.value !== "bigint") return text;
    const type = normalType(bare(operand.type));
    const suffix = SUFFIXES.get(type);
    return suffix === undefined ? `((${type}) ${operand.value})` : operand.value + suffix;
  }
}
