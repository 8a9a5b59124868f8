// A macro is an ioctl if it comes down to one use of `_IOC(direction, type, number, size)`,
// through whatever wrappers and aliases. It is expanded with `_IOC` held back, which shows the
// direction and the argument; its number comes from the rest of the expansion.
import { attempt, Cursor, SyntaxFault } from "../../c/cursor.js";
import { tokenAt } from "../../c/substitution.js";
import { spell, type Token } from "../../c/tokenizer.js";
import { spellType, Unknown } from "../../c/types.js";
import { evaluate, type Unit } from "../../c/unit.js";
import type { Ioctl } from "../model.js";
import type { HeaderContext } from "./context.js";

export type Request = Pick<Ioctl, "direction" | "argument" | "argumentStorage" | "argumentSize">;

export const HELD_BACK: ReadonlySet<string> = new Set(["_IOC"]);

export const UNKNOWN_REQUEST: Request = {
  direction: null,
  argument: null,
  argumentStorage: null,
  argumentSize: null,
};

/** They are left unexpanded only by a source that lacks `asm/ioctl.h`. */
const WRAPPERS: ReadonlyMap<string, Ioctl["direction"]> = new Map([
  ["_IO", "none"],
  ["_IOR", "read"],
  ["_IOW", "write"],
  ["_IOWR", "read-write"],
]);

/** Undefined unless `tokens`, expanded but for `HELD_BACK`, are the number of an ioctl `name`. */
export function requestOf(
  context: HeaderContext,
  name: Token,
  tokens: readonly Token[],
): Request | undefined {
  const callee = tokens.find(({ text }) => text !== "(");
  if (!callee || (callee.text !== "_IOC" && !WRAPPERS.has(callee.text))) return undefined;
  const operands = attempt(() => operandsOf(new Cursor(tokens, callee)));
  if (operands instanceof SyntaxFault) return undefined;
  const direction = WRAPPERS.get(callee.text);
  if (direction)
    return { direction, ...argumentOf(context, name, operands[2] ?? []), argumentSize: null };
  const size = operands[3] ?? [];
  const encoded = integerOf(context.unit, size, callee);
  return {
    direction: directionOf(context.unit, operands[0] ?? [], callee),
    ...argumentOf(context, name, measured(size, callee)),
    argumentSize: encoded === undefined ? null : Number(encoded),
  };
}

/** Reads `((name(a, b)))` to its end. */
function operandsOf(cursor: Cursor): (readonly Token[])[] {
  const operands: (readonly Token[])[] = [];
  while (cursor.accept("("));
  cursor.take();
  cursor.expect("(");
  do {
    const start = cursor.index;
    cursor.skipTo(",");
    operands.push(cursor.tokens.slice(start, cursor.index));
  } while (cursor.accept(","));
  while (cursor.accept(")"));
  if (!cursor.done) throw cursor.expected("the end");
  return operands;
}

/** The operand of `sizeof`, if that is all there is to `size`. */
function measured(size: readonly Token[], at: Token): readonly Token[] {
  const operands =
    size.find(({ text }) => text !== "(")?.text === "sizeof" &&
    attempt(() => operandsOf(new Cursor(size, at)));
  return Array.isArray(operands) ? (operands[0] ?? []) : [];
}

function argumentOf(
  context: HeaderContext,
  name: Token,
  written: readonly Token[],
): Pick<Request, "argument" | "argumentStorage"> {
  if (!written[0]) return { argument: null, argumentStorage: null };
  const cursor = new Cursor(written, written[0]);
  const type = attempt(() => context.unit.parser.typeName(cursor));
  if (!type || type instanceof SyntaxFault || !cursor.done)
    return { argument: spell(written), argumentStorage: null };
  if (written.some(({ text }) => text === "{")) context.argumentTypes.push({ name, type });
  return { argument: spellType(type), argumentStorage: context.storage(type) };
}

/** The bits differ between architectures, so they too are the tree's own. */
function directionOf(unit: Unit, tokens: readonly Token[], at: Token): Ioctl["direction"] {
  const bits = integerOf(unit, tokens, at);
  const [read, write] = ["_IOC_READ", "_IOC_WRITE"].map((name) =>
    integerOf(unit, unit.preprocessor.expand([tokenAt(at, "identifier", name, false)]).tokens, at),
  );
  if (bits === undefined || read === undefined || write === undefined) return null;
  if (bits & read) return bits & write ? "read-write" : "read";
  return bits & write ? "write" : "none";
}

function integerOf(unit: Unit, tokens: readonly Token[], at: Token): bigint | undefined {
  const value = evaluate(unit, tokens, at);
  return value instanceof Unknown ? undefined : value;
}
