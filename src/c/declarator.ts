// What a declaration wraps around a name: `*(*name[4])(void)`. It reads inside out, so each part
// is kept as a step that derives one type from another, and the steps are taken at the end.
import { type Attributes, parseAttributes } from "./attributes.js";
import { pointerTo } from "./basic-types.js";
import type { Cursor } from "./cursor.js";
import { parseCount } from "./expression.js";
import { doubtWithin } from "./marks.js";
import type { Parser } from "./scope.js";
import { isKeyword, type Specifiers, startsType } from "./specifiers.js";
import { spell, type Token } from "./tokenizer.js";
import type { CType, Unknown } from "./types.js";

export interface Declarator {
  /** Undefined in a cast, and for a bit-field that only pads. */
  readonly name: Token | undefined;
  readonly type: CType;
  /** Its own, and those of the specifiers. */
  readonly attributes: Attributes;
}

type Derivation = (target: CType) => CType;

interface Shape {
  readonly name: Token | undefined;
  readonly derivations: Derivation[];
}

export function parseDeclarator(
  cursor: Cursor,
  parser: Parser,
  specifiers: Specifiers,
): Declarator {
  const attributes = { ...specifiers.attributes };
  const { name, derivations } = parseShape(cursor, parser, attributes);
  parseAttributes(cursor, parser, attributes);
  let { type } = specifiers;
  for (const derive of derivations) type = derive(type);
  cursor.checkDepth(depthOf(type));
  return { name, type, attributes };
}

/** An array's length or a bit-field's width. */
export function parseSize(cursor: Cursor, parser: Parser): number | Unknown {
  const start = cursor.index;
  const count = cursor.nested(() => parseCount(cursor, parser));
  return doubtWithin(parser.marksOf(cursor), start, cursor.index - 1) ?? count;
}

function parseShape(cursor: Cursor, parser: Parser, attributes: Attributes): Shape {
  const pointers = parsePointers(cursor, parser, attributes);
  const inner = parseCore(cursor, parser, attributes);
  const suffixes = parseSuffixes(cursor, parser);
  if (pointers.length + suffixes.length === 0) return inner;
  return { name: inner.name, derivations: pointers.concat(suffixes.reverse(), inner.derivations) };
}

function parsePointers(cursor: Cursor, parser: Parser, attributes: Attributes): Derivation[] {
  const derivations: Derivation[] = [];
  for (;;) {
    parseAttributes(cursor, parser, attributes);
    const { text } = cursor.peek();
    if (text === "*") derivations.push((target) => pointerTo(target, parser.arithmetic.arch));
    else if (text === "const" || text === "volatile") {
      derivations.push((target) => ({ kind: "qualified", qualifier: text, target }));
    } else if (text !== "restrict") return derivations;
    cursor.take();
  }
}

function parseCore(cursor: Cursor, parser: Parser, attributes: Attributes): Shape {
  if (cursor.peek().kind === "identifier" && !isKeyword(cursor.peek().text))
    return { name: cursor.take(), derivations: [] };
  if (!cursor.accept("(")) return { name: undefined, derivations: [] };
  if (cursor.at(")") || startsType(cursor, parser)) {
    cursor.index--; // These are the parameters of a function that has no name.
    return { name: undefined, derivations: [] };
  }
  const shape = cursor.nested(() => parseShape(cursor, parser, attributes));
  cursor.expect(")");
  return shape;
}

function parseSuffixes(cursor: Cursor, parser: Parser): Derivation[] {
  const derivations: Derivation[] = [];
  for (;;) {
    if (cursor.accept("[")) {
      const length = cursor.at("]") ? undefined : parseSize(cursor, parser);
      cursor.expect("]");
      derivations.push((target) => ({ kind: "array", target, length }));
    } else if (cursor.at("(")) {
      const start = cursor.index;
      cursor.skipBrackets();
      const parameters = spell(cursor.tokens.slice(start, cursor.index));
      derivations.push((target) => ({ kind: "function", target, parameters }));
    } else return derivations;
  }
}

/** Typedefs count, since a chain of them is as deep to walk as one long declarator. */
function depthOf(type: CType): number {
  let depth = 0;
  for (let inner = type; "target" in inner; inner = inner.target) depth++;
  return depth;
}
