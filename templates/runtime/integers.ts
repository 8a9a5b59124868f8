// C's integer arithmetic, for macros and inline functions. Each comes as steps in postfix order.

import { mistyped } from "./checks.js";
import type { Integer } from "./codec.js";

type Letters<Text> = Text extends `${infer First}${infer Rest}` ? First | Letters<Rest> : never;

/** Stands for a character constant of C, as in `v4l2_fourcc("Y", "U", "Y", "V")`. */
export type Character = Letters<
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ" | "abcdefghijklmnopqrstuvwxyz" | "0123456789 "
>;

/** A function whose result is a `bigint` if one of its arguments is. */
export interface Varying<Parameters extends unknown[]> {
  (...args: Parameters): number;
  (...args: Replaced<Parameters, bigint>): bigint;
  (...args: Replaced<Parameters, Integer>): Integer;
}

type Replaced<List extends unknown[], By> = {
  [K in keyof List]: List[K] extends number ? By : List[K];
};

interface IntegerType {
  readonly bits: number;
  readonly signed: boolean;
}

/**
 * After C's promotions, so of 32 or 64 bits. Where C gives no result, `fault` says why. That is an
 * error only if it reaches the end, and not in the branch of a `?:`, `&&` or `||` that is not taken.
 */
interface Value extends IntegerType {
  readonly value: bigint;
  readonly fault?: string | undefined;
}

/** An argument, or a member or element of one, that has not been read as an integer. */
interface Given {
  readonly given: unknown;
  readonly path: string;
  readonly fault?: string | undefined;
}

const intType: IntegerType = { bits: 32, signed: true };

/** The types that a number tries in turn, as a hexadecimal literal does. A bigint has the last two. */
const argumentTypes: readonly IntegerType[] = [
  intType,
  { bits: 32, signed: false },
  { bits: 64, signed: true },
  { bits: 64, signed: false },
];

/** A signed result that overflows wraps, as it does in GCC and clang. */
function wrapped(value: bigint, { bits, signed }: IntegerType, fault?: string): Value {
  const own = signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  return bits < 32 ? { ...intType, value: own, fault } : { bits, signed, value: own, fault };
}

function typeNamed(name: string): IntegerType {
  return { bits: Number(name.replace(/\D/g, "")), signed: !name.includes("u") };
}

function truth(holds: boolean, fault: string | undefined): Value {
  return wrapped(BigInt(holds), intType, fault);
}

function isZero({ value }: Value): boolean {
  return value === BigInt(0);
}

function commonType(left: Value, right: Value): IntegerType {
  if (left.bits !== right.bits) return left.bits > right.bits ? left : right;
  return left.signed ? right : left;
}

function valueGiven(operand: Value | Given): Value {
  if (!("given" in operand)) return operand;
  const { given, path, fault } = operand;
  if (fault) return wrapped(BigInt(0), intType, fault);
  if (typeof given === "string" && /^[A-Za-z\d ]$/.test(given)) {
    return wrapped(BigInt(given.charCodeAt(0)), intType);
  }
  if (typeof given !== "number" && typeof given !== "bigint") mistyped(given, path, "an integer");
  if (typeof given === "bigint" || Number.isSafeInteger(given)) {
    for (const type of argumentTypes.slice(typeof given === "bigint" ? 2 : 0)) {
      const typed = wrapped(BigInt(given), type);
      if (typed.value === BigInt(given)) return typed;
    }
  }
  throw new RangeError(`${path}: ${given} is neither a safe integer nor a bigint of 64 bits`);
}

const operations: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "|": (a, b) => a | b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

function infix(operator: string, left: Value, right: Value): Value {
  const fault = left.fault ?? right.fault;
  if (operator === "(typeof)") return wrapped(left.value, right, left.fault);
  if (operator === "<<" || operator === ">>") return shifted(operator, left, right);
  if (operator === "&&" || operator === "||") {
    const isDecided = isZero(left) === (operator === "&&");
    return isDecided ? truth(!isZero(left), left.fault) : truth(!isZero(right), fault);
  }
  const type = commonType(left, right);
  if ((operator === "/" || operator === "%") && isZero(right)) {
    return wrapped(right.value, type, fault ?? "it divides by zero");
  }
  const operation = operations[operator];
  if (!operation) throw new Error(`${operator} is no step of a macro`);
  const result = operation(wrapped(left.value, type).value, wrapped(right.value, type).value);
  return typeof result === "boolean" ? truth(result, fault) : wrapped(result, type, fault);
}

function shifted(operator: "<<" | ">>", left: Value, count: Value): Value {
  const fault = left.fault ?? count.fault;
  if (count.value < 0 || count.value >= left.bits) {
    const advice = left.bits === 32 && count.value > 0 ? "; only a bigint has 64 bits" : "";
    const why = `it shifts a ${left.bits}-bit value by ${count.value}${advice}`;
    return { ...left, fault: fault ?? why };
  }
  const { value } = left;
  return wrapped(operator === "<<" ? value << count.value : value >> count.value, left, fault);
}

/** Undefined if `step` does not take one operand. */
function prefix(step: string, operand: Value): Value | undefined {
  const { value, fault } = operand;
  if (step === "!") return truth(isZero(operand), fault);
  if (step === "~") return wrapped(~value, operand, fault);
  if (step === "negate") return wrapped(-value, operand, fault);
  if (step === "length") {
    return value < 0 ? { ...operand, fault: fault ?? `an array has the length ${value}` } : operand;
  }
  if (step.endsWith(")") && step !== "(typeof)") return wrapped(value, typeNamed(step), fault);
  if (!step.startsWith("swap")) return undefined;
  const { bits } = typeNamed(step);
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, value, true);
  return wrapped(view.getBigUint64(0) >> BigInt(64 - bits), { bits, signed: false }, fault);
}

function partOf({ given, path, fault }: Given, key: string | Value): Given {
  if (fault) return { given, path, fault };
  if (typeof given !== "object" || given === null) mistyped(given, path, "an object");
  const parts = given as Readonly<Record<string, unknown>>;
  if (typeof key === "string") return { given: parts[key], path: `${path}.${key}` };
  const element = parts[String(key.value)];
  const lack = element === undefined ? `${path} has no element ${key.value}` : undefined;
  return { given: element, path: `${path}[${key.value}]`, fault: key.fault ?? lack };
}

/** `signature` is the name of the function, and then those of its parameters. */
function run(signature: readonly string[], steps: readonly string[], args: unknown[]): Value {
  const stack: (Value | Given)[] = [];
  const given = () => stack.pop() as Given;
  const value = () => valueGiven(given());
  const take = (step: string): Value | Given => {
    const [word = "", detail = ""] = step.split(":");
    if (step.startsWith("$")) {
      const number = Number(step.slice(1));
      return { given: args[number - 1], path: `${signature[0]}: ${signature[number]}` };
    }
    if (step.startsWith(".")) return partOf(given(), step.slice(1));
    if (/^u?int/.test(word)) return wrapped(BigInt(detail), typeNamed(word));
    if (word === "read") {
      const part = given();
      const read = valueGiven(
        typeof part.given === "boolean" ? truth(part.given, undefined) : part,
      );
      return wrapped(read.value, typeNamed(detail), read.fault);
    }
    const last = value();
    if (step === "[]") return partOf(given(), last);
    if (step !== "?:") return prefix(step, last) ?? infix(step, value(), last);
    const [yes, test] = [value(), value()];
    const chosen = isZero(test) ? last : yes;
    return wrapped(chosen.value, commonType(yes, last), test.fault ?? chosen.fault);
  };
  for (const step of steps) stack.push(take(step));
  const result = value();
  if (!result.fault) return result;
  throw new RangeError(`${signature[0]} has no value for these arguments: ${result.fault}`);
}

/** `signature` is written `NAME first second`. The type `F` comes from the declaration. */
export function macro<F>(
  signature: string,
  result: "32-bit" | "64-bit" | "varying",
  steps: string,
): F {
  const compute = (...args: unknown[]): Integer => {
    const { value } = run(signature.split(" "), steps.split(" "), args);
    const isWide =
      result === "varying" ? args.some((one) => typeof one === "bigint") : result === "64-bit";
    // Like a constant, a result that a double cannot hold is never rounded.
    return isWide || !Number.isSafeInteger(Number(value)) ? value : Number(value);
  };
  return compute as F;
}

/** The number of an ioctl that has parameters. */
export function requestNumber(signature: string, steps: string, args: number[]): number {
  const names = signature.split(" ");
  const { value, bits } = run(names, steps.split(" "), args);
  const number = BigInt.asUintN(32, value);
  if (bits === 32 || number === value) return Number(number);
  throw new RangeError(`${names[0]}(${args.join(", ")}) does not fit the 32 bits of a request`);
}
