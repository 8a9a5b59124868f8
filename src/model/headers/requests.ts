// A macro is an ioctl if it comes down to one use of `_IOC(direction, type, number, size)`,
// through whatever wrappers and aliases. It is expanded with `_IOC` held back, which shows the
// direction and the argument; its number comes from the rest of the expansion.
import { attempt, Cursor, SyntaxFault } from "../../c/cursor.js";
import { evaluateInteger } from "../../c/expression.js";
import { spell, type Token, tokenAt } from "../../c/tokenizer.js";
import { spellType } from "../../c/types.js";
import type { Unit } from "../../c/unit.js";
import { ioctlWrappers } from "../../text/ioctl-number.js";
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

/** Undefined unless `tokens`, expanded but for `HELD_BACK`, are the number of an ioctl `name`. */
export function requestOf(
  context: HeaderContext,
  name: Token,
  tokens: readonly Token[],
): Request | undefined {
  const callee = tokens.find(({ text }) => text !== "(");
  if (!callee || (callee.text !== "_IOC" && !ioctlWrappers.has(callee.text))) return undefined;
  const operands = attempt(() => operandsOf(new Cursor(tokens, callee)));
  if (operands instanceof SyntaxFault) return undefined;
  // `_IOR` and its kind are left unexpanded only by a source that lacks `asm/ioctl.h`.
  const direction = ioctlWrappers.get(callee.text);
  if (direction)
    return { direction, ...argumentOf(context, name, operands[2] ?? []), argumentSize: null };
  const size = operands[3] ?? [];
  const encoded = evaluateInteger(size, context.unit.parser);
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
  do operands.push(cursor.takeUntil(","));
  while (cursor.accept(","));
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
function directionOf(
  { parser, preprocessor }: Unit,
  tokens: readonly Token[],
  at: Token,
): Ioctl["direction"] {
  const bits = evaluateInteger(tokens, parser);
  const [read, write] = ["_IOC_READ", "_IOC_WRITE"].map((name) =>
    evaluateInteger(preprocessor.expand([tokenAt(at, "identifier", name, false)]).tokens, parser),
  );
  if (bits === undefined || read === undefined || write === undefined) return null;
  if (bits & read) return bits & write ? "read-write" : "read";
  return bits & write ? "write" : "none";
}
