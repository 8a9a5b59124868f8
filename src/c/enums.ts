// The enumerators of an enum, and the integer type that GCC and clang choose for it.
import { type Attributes, noAttributes, parseAttributes } from "./attributes.js";
import { integerType } from "./basic-types.js";
import type { Cursor } from "./cursor.js";
import { parseConstant } from "./expression.js";
import { fits, type Operand, unknownOperand } from "./integers.js";
import { doubtWithin } from "./marks.js";
import type { Parser } from "./scope.js";
import { type Enumerator, type EnumType, Unknown } from "./types.js";

/** Reads from the opening brace to the attributes after the closing one, and fills `type` in. */
export function parseEnumBody(
  cursor: Cursor,
  parser: Parser,
  type: EnumType,
  attributes: Attributes,
): void {
  const enumerators: Enumerator[] = [];
  type.enumerators = enumerators;
  let previous: bigint | Unknown = -1n;
  let since = cursor.index;
  cursor.expect("{");
  while (!cursor.at("}")) {
    const first = cursor.identifier();
    parser.checkUnused(first);
    const own = noAttributes();
    parseAttributes(cursor, parser, own);
    parser.noteTraits(first, own.traits);
    const operand = parseValue(cursor, parser, previous);
    const doubt = doubtWithin(parser.marksOf(cursor), since, cursor.index - 1);
    since = cursor.index - 1;
    previous = doubt ?? operand.value;
    parser.scope.enumerators.set(first.text, doubt ? unknownOperand(doubt) : operand);
    const more = cursor.accept(",");
    enumerators.push({ name: first.text, value: previous, first, last: cursor.peek(-1) });
    if (!more) break;
  }
  const closing = cursor.expect("}");
  if (enumerators.length === 0) parser.reject(closing, "an enum needs an enumerator");
  parseAttributes(cursor, parser, attributes);
  attributes.unknown ??= doubtWithin(parser.marksOf(cursor), since, cursor.index);
  chooseType(type, attributes, parser);
}

/** An enumerator is an `int` wherever its value allows. */
function parseValue(cursor: Cursor, parser: Parser, previous: bigint | Unknown): Operand {
  const { arithmetic } = parser;
  if (cursor.accept("=")) {
    const { type, value } = parseConstant(cursor, parser);
    const isInt = value instanceof Unknown || fits(value, arithmetic.int);
    return { type: isInt ? arithmetic.int : type, value };
  }
  if (previous instanceof Unknown) return unknownOperand(previous);
  return { type: arithmetic.typeHolding(previous + 1n), value: previous + 1n };
}

function chooseType(type: EnumType, attributes: Attributes, parser: Parser): void {
  const { arch, int } = parser.arithmetic;
  const values: bigint[] = [];
  for (const { value } of type.enumerators) {
    if (value instanceof Unknown) {
      type.extent = value;
      return;
    }
    values.push(value);
  }
  const signed = values.some((value) => value < 0n);
  const sizes = attributes.packed ? [1, 2, 4] : [4];
  const size = sizes.find((size) => values.every((value) => fits(value, { size, signed }))) ?? 8;
  const { align } = integerType("int", size, signed, arch);
  type.signed = signed;
  type.extent = attributes.unknown ?? { size, align: attributes.aligned ?? align };
  for (const { name, value } of type.enumerators) {
    if (typeof value === "bigint" && !fits(value, int)) {
      parser.scope.enumerators.set(name, { type, value });
    }
  }
}
