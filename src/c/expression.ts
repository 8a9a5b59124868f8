// Constant expressions (C11 §6.6), evaluated as they are parsed. What is valid but has no known
// value gives an `Unknown`, which the branch of a `?:`, `&&` or `||` that is not taken discards.

import type { Arch } from "./arch.js";
import { integerType, pointerTo } from "./basic-types.js";
import { attempt, Cursor, SyntaxFault } from "./cursor.js";
import { Arithmetic, NOT_AN_INTEGER, type Operand, unknownOperand } from "./integers.js";
import { characterValue, literalBytes } from "./literals.js";
import { elementOf, memberOf, objectAt } from "./objects.js";
import type { Token } from "./tokenizer.js";
import {
  bare,
  type CType,
  extentOf,
  Invalid,
  isRecord,
  opaqueType,
  Unknown,
  unknownType,
} from "./types.js";

/** What an expression needs of the declarations before it. */
export interface Names {
  readonly arithmetic: Arithmetic;
  /** Undefined if nothing declares it. */
  operand(name: string): Operand | undefined;
  /** Reads a type name, if one starts at the cursor. */
  typeName(cursor: Cursor): CType | undefined;
  /** Notes that a compiler would reject the code at `at`. Parsing goes on. */
  reject(at: Token, why: string | Invalid): void;
}

/** C's infix operators, from the loosest to the tightest. */
const OPERATORS = [
  "= += -= *= /= %= &= |= ^= <<= >>=",
  "?",
  ...["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"],
];
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  OPERATORS.flatMap((row, level) => row.split(" ").map((operator) => [operator, level + 1])),
);
export const ASSIGNMENT = 1;
export const CONDITIONAL = 2;

const BYTE_SWAPS: ReadonlyMap<string, number> = new Map([
  ["__builtin_bswap16", 2],
  ["__builtin_bswap32", 4],
  ["__builtin_bswap64", 8],
]);

/** It depends on attributes and packing in ways that GCC and clang do not share. */
const OBJECT_ALIGN = new Unknown("the alignment of a member or an expression is not supported");

export function isEvaluatedBuiltin(name: string): boolean {
  return BYTE_SWAPS.has(name) || name === "__builtin_offsetof" || name === "__builtin_constant_p";
}

export function parseExpression(cursor: Cursor, names: Names): Operand {
  return new ExpressionParser(cursor, names).conditional();
}

/** Undefined unless `tokens` are one expression, with nothing after it. */
export function evaluate(tokens: readonly Token[], names: Names): Operand | undefined {
  if (!tokens[0]) return undefined;
  const cursor = new Cursor(tokens, tokens[0]);
  const operand = attempt(() => parseExpression(cursor, names));
  return operand instanceof SyntaxFault || !cursor.done ? undefined : operand;
}

/** As `evaluate`, and undefined too if the value is not known. */
export function evaluateInteger(tokens: readonly Token[], names: Names): bigint | undefined {
  const value = evaluate(tokens, names)?.value;
  return value instanceof Unknown ? undefined : value;
}

/** The names of an `#if`: there are no types, and every value is as wide as `intmax_t`. */
export function untypedNames(arch: Arch, valueNamed: (name: string) => bigint | undefined): Names {
  const arithmetic = new Arithmetic(arch, "#if");
  const operand = (name: string): Operand | undefined => {
    const value = valueNamed(name);
    return value === undefined ? undefined : { type: arithmetic.int, value };
  };
  return { arithmetic, operand, typeName: () => undefined, reject: () => {} };
}

/** An expression whose value a compiler needs. */
export function parseConstant(cursor: Cursor, names: Names): Operand {
  const first = cursor.peek();
  const operand = parseExpression(cursor, names);
  if (operand.value instanceof Invalid) names.reject(first, operand.value);
  return operand;
}

/** An expression that is a length, a width or an alignment. */
export function parseCount(cursor: Cursor, names: Names): number | Unknown {
  const first = cursor.peek();
  const { value } = parseConstant(cursor, names);
  if (value instanceof Unknown) return value;
  if (value >= 0n) return Number(value);
  const negative = new Invalid(`${value} is not a valid size`);
  names.reject(first, negative);
  return negative;
}

/** The protected methods give each operation its result, and are all that a subclass changes. */
export class ExpressionParser {
  protected readonly arithmetic: Arithmetic;

  constructor(
    protected readonly cursor: Cursor,
    private readonly names: Names,
  ) {
    this.arithmetic = names.arithmetic;
  }

  conditional(): Operand {
    const { cursor } = this;
    const test = this.binary(CONDITIONAL + 1);
    if (!cursor.accept("?")) return test;
    const yes = cursor.at(":") ? test : this.inner();
    cursor.expect(":");
    return this.choose(test, yes, this.inner());
  }

  protected choose(test: Operand, yes: Operand, no: Operand): Operand {
    if (test.value instanceof Unknown) return unknownOperand(test.value);
    const chosen = test.value === 0n ? no : yes;
    const type = this.arithmetic.common(yes.type, no.type);
    if (!(type instanceof Unknown)) return this.arithmetic.convert(chosen, type);
    // Both branches have a part in the type, and an unsigned one would change a negative value.
    const isNegative = typeof chosen.value === "bigint" && chosen.value < 0n;
    return { type: unknownType(type), value: isNegative ? type : chosen.value };
  }

  private inner(): Operand {
    return this.cursor.nested(() => this.conditional());
  }

  private binary(lowest: number): Operand {
    let left = this.unary();
    for (;;) {
      const operator = this.cursor.peek().text;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < lowest) return left;
      this.cursor.take();
      const right = this.cursor.nested(() => this.binary(level + 1));
      left = this.infix(operator, left, right);
    }
  }

  protected infix(operator: string, left: Operand, right: Operand): Operand {
    if (operator !== "&&" && operator !== "||")
      return this.arithmetic.binary(operator, left, right);
    const decisive = operator === "||";
    const first = isTrue(left);
    return this.arithmetic.truth(first === !decisive ? isTrue(right) : first);
  }

  private unary(): Operand {
    const { cursor, arithmetic } = this;
    const operator = cursor.peek().text;
    switch (operator) {
      case "+":
      case "-":
      case "~":
      case "!":
        return this.prefix(operator, this.afterOperator());
      case "*":
        return this.element(this.afterOperator(), arithmetic.zero);
      case "&": {
        const { type, value, address } = this.afterOperator();
        const none = value instanceof Unknown ? value : NOT_AN_INTEGER;
        return { type: pointerTo(type, arithmetic.arch), value: address ?? none };
      }
      case "sizeof":
      case "_Alignof":
      case "__alignof":
        return this.measure(operator);
      default:
        return this.cast() ?? this.postfix(this.primary());
    }
  }

  protected prefix(operator: "+" | "-" | "~" | "!", operand: Operand): Operand {
    if (operator !== "!") return this.arithmetic.unary(operator, operand);
    const truth = isTrue(operand);
    return this.arithmetic.truth(truth instanceof Unknown ? truth : !truth);
  }

  private afterOperator(): Operand {
    this.cursor.take();
    return this.cursor.nested(() => this.unary());
  }

  private measure(operator: string): Operand {
    const { cursor } = this;
    cursor.take();
    const named = this.typeInParentheses();
    const type = named ?? this.typeOf(cursor.nested(() => this.unary()));
    if (named || operator === "sizeof") return this.extent(operator, type);
    return { type: this.arithmetic.size, value: OBJECT_ALIGN };
  }

  protected typeOf(operand: Operand): CType {
    return operand.type;
  }

  protected extent(operator: string, type: CType): Operand {
    const measured = measureType(operator, type);
    const value = measured instanceof Unknown ? measured : BigInt(measured);
    return { type: this.arithmetic.size, value };
  }

  private cast(): Operand | undefined {
    const type = this.typeInParentheses();
    if (!type) return undefined;
    const operand = this.cursor.nested(() => this.unary());
    return this.convert(operand, type);
  }

  protected convert(operand: Operand, type: CType): Operand {
    return this.arithmetic.convert(operand, type);
  }

  protected typeInParentheses(): CType | undefined {
    const { cursor } = this;
    if (!cursor.accept("(")) return undefined;
    const type = this.names.typeName(cursor) ?? this.undeclaredType();
    if (type) cursor.expect(")");
    else cursor.index--;
    return type;
  }

  /** `(foo_t *)` and `(foo_t)1` can only be casts, whatever `foo_t` is. */
  private undeclaredType(): CType | undefined {
    const { cursor } = this;
    if (cursor.peek().kind !== "identifier") return undefined;
    const pointer = cursor.peek(1).text === "*" && cursor.peek(2).text === ")";
    const after = cursor.peek(2);
    const operandFollows =
      after.kind === "number" || after.kind === "identifier" || after.text === "~";
    if (!pointer && !(cursor.peek(1).text === ")" && operandFollows)) return undefined;
    const type = undefinedType(cursor.peek(), this.names);
    cursor.index += pointer ? 2 : 1;
    return pointer ? pointerTo(type, this.arithmetic.arch) : type;
  }

  private postfix(first: Operand): Operand {
    const { cursor } = this;
    for (let operand = first; ; ) {
      if (cursor.accept(".")) operand = this.member(operand, cursor.identifier().text);
      else if (cursor.accept("->")) {
        operand = this.member(
          this.element(operand, this.arithmetic.zero),
          cursor.identifier().text,
        );
      } else if (cursor.accept("[")) {
        operand = this.element(operand, this.inner());
        cursor.expect("]");
      } else if (cursor.at("(") && operand.value instanceof Unknown) {
        operand = this.call(operand.type, operand.value);
      } else return operand;
    }
  }

  protected member(operand: Operand, name: string): Operand {
    return memberOf(operand, name);
  }

  protected element(operand: Operand, index: Operand): Operand {
    return elementOf(operand, index.value);
  }

  /** Reads the arguments, in their parentheses. */
  protected call(type: CType, callee: Unknown): Operand {
    this.cursor.skipBrackets();
    const inner = bare(type);
    return inner.kind === "function"
      ? { type: inner.target, value: callee }
      : unknownOperand(callee);
  }

  private primary(): Operand {
    const { cursor } = this;
    if (cursor.at("(")) return this.parenthesized();
    const { kind, text } = cursor.peek();
    if (kind === "string") return this.strings();
    const operand = kind === "identifier" ? undefined : this.literal();
    if (kind !== "identifier" && !operand) throw cursor.expected("an integer expression");
    const token = cursor.take();
    return operand ?? this.builtin(text) ?? this.names.operand(text) ?? this.undeclared(token);
  }

  private undeclared(name: Token): Operand {
    const why = new Unknown(`${name.text} is not defined`, name.text);
    if (!name.text.startsWith("__builtin_")) this.names.reject(name, why.reason);
    return unknownOperand(why);
  }

  private parenthesized(): Operand {
    this.cursor.expect("(");
    const operand = this.inner();
    this.cursor.expect(")");
    return operand;
  }

  private literal(): Operand | undefined {
    const { kind, text } = this.cursor.peek();
    if (kind === "number") return this.arithmetic.literal(text);
    if (kind !== "character") return undefined;
    const value = characterValue(text, this.arithmetic.arch);
    return value === undefined ? undefined : { type: this.arithmetic.int, value };
  }

  private strings(): Operand {
    let length = 1;
    while (this.cursor.peek().kind === "string") {
      const bytes = literalBytes(this.cursor.peek().text);
      if (!bytes) throw this.cursor.expected("a string of bytes");
      length += bytes.length;
      this.cursor.take();
    }
    const { arch } = this.arithmetic;
    const target = integerType("char", 1, arch.signedChar, arch);
    return { type: { kind: "array", target, length }, value: NOT_AN_INTEGER };
  }

  private builtin(name: string): Operand | undefined {
    if (name === "__builtin_offsetof") return this.offsetOf();
    if (name === "__builtin_constant_p") return this.isConstant(this.parenthesized());
    const size = BYTE_SWAPS.get(name);
    if (size === undefined) return undefined;
    const type = integerType("unsigned", size, false, this.arithmetic.arch);
    return this.swap(this.convert(this.parenthesized(), type), size);
  }

  protected isConstant({ value }: Operand): Operand {
    return this.arithmetic.truth(value instanceof Unknown ? value : true);
  }

  protected swap({ type, value }: Operand, size: number): Operand {
    return { type, value: value instanceof Unknown ? value : swapBytes(value, size) };
  }

  private offsetOf(): Operand {
    const { cursor } = this;
    cursor.expect("(");
    const type = this.names.typeName(cursor) ?? this.undeclared(cursor.identifier()).type;
    cursor.expect(",");
    const member = this.postfix(memberOf(objectAt(type, 0n), cursor.identifier().text));
    cursor.expect(")");
    return { type: this.arithmetic.size, value: member.address ?? member.value };
  }
}

/** Stands for a name that is used as a type, and that nothing defines. */
export function undefinedType(name: Token, names: Names): CType {
  const why = new Unknown(`the type ${name.text} is not defined`);
  if (!name.text.startsWith("__builtin_")) names.reject(name, why.reason);
  return opaqueType(name.text, why);
}

function isTrue({ value }: Operand): boolean | Unknown {
  return value instanceof Unknown ? value : value !== 0n;
}

function measureType(operator: string, type: CType): number | Unknown {
  const extent = extentOf(type);
  if (extent instanceof Unknown) return extent;
  if (operator === "_Alignof") return extent.align;
  if (operator === "__alignof") return preferredAlign(type, extent.align);
  const inner = bare(type);
  const unbounded = inner.kind === "array" && inner.length === undefined;
  return unbounded ? new Unknown("an array has no length") : extent.size;
}

/** On i386 an 8-byte scalar is aligned to 4 as a member, but GNU's `__alignof__` says 8. */
function preferredAlign(type: CType, align: number): number {
  if (type.kind === "typedef" && type.aligned !== undefined) return align;
  if (type.kind === "typedef" || type.kind === "qualified" || type.kind === "array") {
    return preferredAlign(type.target, align);
  }
  const extent = isRecord(type) ? undefined : extentOf(type);
  const wide = extent !== undefined && !(extent instanceof Unknown) && extent.size === 8;
  return wide ? Math.max(align, 8) : align;
}

function swapBytes(value: bigint, size: number): bigint {
  let swapped = 0n;
  for (let byte = 0n; byte < size; byte++)
    swapped = (swapped << 8n) | ((value >> (byte * 8n)) & 255n);
  return swapped;
}
