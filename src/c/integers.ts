// Integer arithmetic as C does it (C11 §6.3.1, §6.4.4, §6.5), exact at every width.
import type { Arch } from "./arch.js";
import { integerType } from "./basic-types.js";
import { bare, type CType, Invalid, opaqueType, type ScalarType, Unknown } from "./types.js";

/** What an expression gives. An object has an `address` in place of a known value. */
export interface Operand {
  readonly type: CType;
  readonly value: bigint | Unknown;
  readonly address?: bigint | Unknown;
}

export function unknownOperand(why: Unknown): Operand {
  return { type: opaqueType("?", why), value: why };
}

const OPERATIONS: ReadonlyMap<string, (a: bigint, b: bigint) => bigint | boolean> = new Map<
  string,
  (a: bigint, b: bigint) => bigint | boolean
>([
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

const shared = new WeakMap<Arch, Record<Where, Arithmetic>>();

/** One for all units, so that they share the literals that it has parsed. */
export function arithmeticFor(arch: Arch, where: Where): Arithmetic {
  let both = shared.get(arch);
  if (!both) {
    both = { code: new Arithmetic(arch, "code"), "#if": new Arithmetic(arch, "#if") };
    shared.set(arch, both);
  }
  return both[where];
}

export class Arithmetic {
  readonly int: ScalarType;
  readonly size: ScalarType;
  /** From `int` to `unsigned long long`, in the order in which a literal tries them. */
  private readonly ladder: readonly ScalarType[];
  private readonly literals = new Map<string, Operand>();

  /** In an `#if`, every integer is as wide as `intmax_t`. */
  constructor(
    readonly arch: Arch,
    where: Where,
  ) {
    const sized = (name: string, size: number, signed: boolean) =>
      integerType(signed ? name : `unsigned ${name}`, where === "#if" ? 8 : size, signed, arch);
    this.int = sized("int", 4, true);
    this.size = sized("long", arch.wordSize, false);
    this.ladder = [
      this.int,
      sized("int", 4, false),
      sized("long", arch.wordSize, true),
      this.size,
      sized("long long", 8, true),
      sized("long long", 8, false),
    ];
  }

  /** Undefined for a floating constant, and for what is no number at all. */
  literal(text: string): Operand | undefined {
    const known = this.literals.get(text);
    if (known) return known;
    const operand = this.parseLiteral(text);
    // The short ones are those that come again, and there are only so many.
    if (operand && text.length <= 4) this.literals.set(text, operand);
    return operand;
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
    const type = this.ladder.find(
      (step, rung) =>
        rung >= longs * 2 &&
        (step.signed ? !unsigned : unsigned || !decimal || rung === 5) &&
        fits(value, step),
    );
    return type ? { type, value } : unknownOperand(new Invalid(`${text} fits no integer type`));
  }

  /** The first type from `int` on that holds `value`. */
  typeHolding(value: bigint): ScalarType {
    return this.ladder.find((type) => fits(value, type)) ?? this.int;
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

  private promote(type: CType): ScalarType | Unknown {
    const integer = this.integerOf(type);
    return integer instanceof Unknown || integer.size >= this.int.size ? integer : this.int;
  }

  private integerOf(type: CType): ScalarType | Unknown {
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
