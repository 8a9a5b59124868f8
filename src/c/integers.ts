// Integer arithmetic as C does it (C11 §6.3.1, §6.4.4, §6.5), exact at every width.
import type { Arch } from "./arch.js";
import { integerType } from "./basic-types.js";
import {
  bare,
  type CType,
  equalTypes,
  Invalid,
  type ScalarType,
  Unknown,
  unknownType,
} from "./types.js";

/** What an expression gives. An object has an `address` in place of a known value. */
export interface Operand {
  readonly type: CType;
  readonly value: bigint | Unknown;
  readonly address?: bigint | Unknown;
}

export function unknownOperand(why: Unknown): Operand {
  return { type: unknownType(why), value: why };
}

export function equalOperands(one: Operand, other: Operand): boolean {
  return (
    one.value === other.value && one.address === other.address && equalTypes(one.type, other.type)
  );
}

type Operation = (a: bigint, b: bigint) => bigint | boolean;

/** All but the shifts, whose operands are not converted to a common type. */
const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["&", (a, b) => a & b],
  ["^", (a, b) => a ^ b],
  ["|", (a, b) => a | b],
  ["<", (a, b) => a < b],
  [">", (a, b) => a > b],
  ["<=", (a, b) => a <= b],
  [">=", (a, b) => a >= b],
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
]);

const INTEGER_LITERAL =
  /^(0x[\da-f]{1,99}|0b[01]{1,99}|0[0-7]{0,99}|[1-9]\d{0,99})(u?l{0,2}|l{1,2}u)$/i;

export const NOT_AN_INTEGER = new Unknown("it is not an integer");

type Where = "code" | "#if";

/** From `int` to `unsigned long long`, in the order in which a literal tries them. Signed ones are even. */
const TYPE_NAMES = ["int", "long", "long long"].flatMap((name) => [name, `unsigned ${name}`]);
const INT = 0;
const UNSIGNED_LONG = 3;

function fixedType(index: number, size: number, align: number): ScalarType {
  return { kind: "integer", name: TYPE_NAMES[index] ?? "", size, align, signed: index % 2 === 0 };
}

/** Those that are the same on every architecture. In an `#if`, all are as wide as `intmax_t`. */
const FIXED_TYPES: Record<Where, readonly ScalarType[]> = {
  code: [fixedType(0, 4, 4), fixedType(1, 4, 4)],
  "#if": TYPE_NAMES.map((_, index) => fixedType(index, 8, 8)),
};

/** Literals of those types are kept if they are short, since those recur and are few. */
const shortLiterals: Record<Where, Map<string, Operand>> = { code: new Map(), "#if": new Map() };

/**
 * It reads the architecture only where the answer matters. Work that has not read it can be
 * replayed for another architecture.
 */
export class Arithmetic {
  readonly int: ScalarType;
  readonly zero: Operand;
  private readonly fixed: readonly ScalarType[];
  private readonly literals: Map<string, Operand>;

  constructor(
    readonly arch: Arch,
    where: Where,
  ) {
    this.fixed = FIXED_TYPES[where];
    this.literals = shortLiterals[where];
    this.int = this.typeAt(INT);
    this.zero = { type: this.int, value: 0n };
  }

  /** `size_t`. */
  get size(): ScalarType {
    return this.typeAt(UNSIGNED_LONG);
  }

  /** Undefined for a floating constant, and for what is no number at all. */
  literal(text: string): Operand | undefined {
    const known = this.literals.get(text);
    if (known) return known;
    const operand = this.parseLiteral(text);
    const isFixed = text.length <= 4 && this.fixed.some((type) => type === operand?.type);
    if (operand && isFixed) this.literals.set(text, operand);
    return operand;
  }

  private typeAt(index: number): ScalarType {
    const fixed = this.fixed[index];
    if (fixed) return fixed;
    const size = index <= UNSIGNED_LONG ? this.arch.wordSize : 8;
    return integerType(TYPE_NAMES[index] ?? "", size, index % 2 === 0, this.arch);
  }

  private parseLiteral(text: string): Operand | undefined {
    const match = INTEGER_LITERAL.exec(text);
    if (!match) return undefined;
    const digits = match[1] ?? "";
    const suffix = match[2] ?? "";
    const decimal = !digits.startsWith("0");
    const value = BigInt(decimal || !/^0\d/.test(digits) ? digits : `0o${digits}`);
    const unsigned = suffix.includes("u") || suffix.includes("U");
    const longs = suffix.length - Number(unsigned);
    for (let index = longs * 2; index < TYPE_NAMES.length; index++) {
      // A decimal literal without `u` is unsigned only if no signed type holds it.
      const suits =
        index % 2 === 0 ? !unsigned : unsigned || !decimal || index === TYPE_NAMES.length - 1;
      const type = suits && this.typeAt(index);
      if (type && fits(value, type)) return { type, value };
    }
    return unknownOperand(new Invalid(`${text} fits no integer type`));
  }

  /** The first type from `int` on that holds `value`. */
  typeHolding(value: bigint): ScalarType {
    const index = TYPE_NAMES.findIndex((_, index) => fits(value, this.typeAt(index)));
    return this.typeAt(Math.max(index, INT));
  }

  truth(value: boolean | Unknown): Operand {
    return { type: this.int, value: value instanceof Unknown ? value : value ? 1n : 0n };
  }

  convert({ value }: Operand, type: CType): Operand {
    const target = bare(type);
    if (value instanceof Unknown) return { type, value };
    if (target.kind === "boolean") return { type, value: value === 0n ? 0n : 1n };
    const width = target.kind === "pointer" ? this.size : this.integerOf(target);
    return { type, value: width instanceof Unknown ? width : wrap(value, width) };
  }

  unary(operator: "+" | "-" | "~", operand: Operand): Operand {
    const type = this.promote(operand.type);
    const { value } = operand;
    if (type instanceof Unknown) return unknownOperand(value instanceof Unknown ? value : type);
    if (value instanceof Unknown || operator === "+") return { type, value };
    return { type, value: wrap(operator === "-" ? -value : ~value, type) };
  }

  binary(operator: string, left: Operand, right: Operand): Operand {
    const operation = OPERATIONS.get(operator);
    const type = operation ? this.common(left.type, right.type) : this.promote(left.type);
    if (left.value instanceof Unknown) return unknownOperand(left.value);
    if (right.value instanceof Unknown) return unknownOperand(right.value);
    if (type instanceof Unknown) return unknownOperand(type);
    if (!operation) return { type, value: shift(operator, left.value, right.value, type) };
    const second = wrap(right.value, type);
    if (second === 0n && (operator === "/" || operator === "%")) {
      return { type, value: new Invalid("it divides by zero") };
    }
    const result = operation(wrap(left.value, type), second);
    return typeof result === "boolean" ? this.truth(result) : { type, value: wrap(result, type) };
  }

  /** The usual arithmetic conversions. Types of one size and sign need not be told apart. */
  common(left: CType, right: CType): ScalarType | Unknown {
    const first = this.promote(left);
    const second = this.promote(right);
    if (first instanceof Unknown) return first;
    if (second instanceof Unknown) return second;
    if (first.size !== second.size) return first.size > second.size ? first : second;
    return first.signed ? second : first;
  }

  promote(type: CType): ScalarType | Unknown {
    const integer = this.integerOf(type);
    return integer instanceof Unknown || integer.size >= this.int.size ? integer : this.int;
  }

  integerOf(type: CType): ScalarType | Unknown {
    const inner = bare(type);
    if (inner.kind === "integer" || inner.kind === "boolean") return inner;
    if (inner.kind !== "enum" && inner.kind !== "opaque") return NOT_AN_INTEGER;
    if (inner.extent instanceof Unknown) return inner.extent;
    return integerType("int", inner.extent.size, inner.kind === "enum" && inner.signed, this.arch);
  }
}

type Width = Pick<ScalarType, "size" | "signed">;

export function fits(value: bigint, type: Width): boolean {
  return wrap(value, type) === value;
}

/** Signed overflow wraps too, as it does in GCC and clang: headers rely on `1 << 31`. */
function wrap(value: bigint, { size, signed }: Width): bigint {
  return signed ? BigInt.asIntN(size * 8, value) : BigInt.asUintN(size * 8, value);
}

function shift(operator: string, value: bigint, count: bigint, type: Width): bigint | Unknown {
  if (count < 0n || count >= type.size * 8) {
    return new Unknown(`it shifts a ${type.size * 8}-bit value by ${count}`);
  }
  return operator === "<<" ? wrap(value << count, type) : value >> count;
}
