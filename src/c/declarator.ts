// What a declaration wraps around a name: `*(*name[4])(void)`. It reads inside out, so each part
// is kept as a step that derives one type from another, and the steps are taken at the end.
import { type Attributes, parseAttributes } from "./attributes.js";
import { pointerTo } from "./basic-types.js";
import { attempt, type Cursor, SyntaxFault } from "./cursor.js";
import { parseCount } from "./expression.js";
import { doubtWithin } from "./marks.js";
import type { Parser } from "./scope.js";
import { isKeyword, parseSpecifiers, type Specifiers, startsType } from "./specifiers.js";
import { spell, spellCompactly, type Token } from "./tokenizer.js";
import { type CType, type FunctionType, isVoid, type Parameter, Unknown } from "./types.js";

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
  isParameter = false,
): Declarator {
  const attributes = { ...specifiers.attributes };
  const { name, derivations } = parseShape(cursor, parser, attributes, isParameter);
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

function parseShape(
  cursor: Cursor,
  parser: Parser,
  attributes: Attributes,
  isParameter: boolean,
): Shape {
  const { kind, text } = cursor.peek();
  // Most declarators are only a name.
  if (kind === "identifier" && cursor.peek(1).text === ";" && !isKeyword(text)) {
    return { name: cursor.take(), derivations: [] };
  }
  const pointers = parsePointers(cursor, parser, attributes);
  const inner = parseCore(cursor, parser, attributes, isParameter);
  const suffixes = parseSuffixes(cursor, parser, isParameter);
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

function parseCore(
  cursor: Cursor,
  parser: Parser,
  attributes: Attributes,
  isParameter: boolean,
): Shape {
  if (cursor.peek().kind === "identifier" && !isKeyword(cursor.peek().text))
    return { name: cursor.take(), derivations: [] };
  if (!cursor.accept("(")) return { name: undefined, derivations: [] };
  if (cursor.at(")") || startsType(cursor, parser)) {
    cursor.index--; // These are the parameters of a function that has no name.
    return { name: undefined, derivations: [] };
  }
  const shape = cursor.nested(() => parseShape(cursor, parser, attributes, isParameter));
  cursor.expect(")");
  return shape;
}

function parseSuffixes(cursor: Cursor, parser: Parser, isParameter: boolean): Derivation[] {
  const derivations: Derivation[] = [];
  for (;;) {
    if (isParameter && derivations.length === 0 && cursor.at("[")) {
      // The brackets may hold `static`, a qualifier or another parameter's name.
      cursor.skipBrackets();
      derivations.push((target) => ({ kind: "array", target, length: undefined }));
    } else if (cursor.accept("[")) {
      const start = cursor.index;
      const length = cursor.at("]") ? undefined : parseSize(cursor, parser);
      const written = length instanceof Unknown && {
        writtenLength: spellCompactly(cursor.since(start)),
      };
      cursor.expect("]");
      derivations.push((target) => ({ kind: "array", target, length, ...written }));
    } else if (cursor.at("(")) {
      const prototype = parsePrototype(cursor, parser);
      derivations.push((target) => ({ kind: "function", target, ...prototype }));
    } else return derivations;
  }
}

/** A list that cannot be parsed is a fault, but a pointer to such a function still has its size. */
function parsePrototype(cursor: Cursor, parser: Parser): Omit<FunctionType, "kind" | "target"> {
  const start = cursor.index;
  const list = attempt(() =>
    parser.inPrototype(() => cursor.nested(() => parseParameters(cursor, parser))),
  );
  if (list instanceof SyntaxFault) {
    parser.reject(list.at, list.reason);
    cursor.index = start;
    cursor.skipBrackets();
  }
  return {
    parameters: spell(cursor.since(start)),
    parameterList: list instanceof SyntaxFault ? undefined : list,
    variadic: cursor.peek(-2).text === "...",
  };
}

function parseParameters(cursor: Cursor, parser: Parser): Parameter[] {
  const parameters: Parameter[] = [];
  cursor.expect("(");
  if (cursor.accept(")")) return parameters;
  do {
    if (cursor.accept("...")) break;
    const { name, type } = parseDeclarator(cursor, parser, parseSpecifiers(cursor, parser), true);
    if (!isVoid(type)) parameters.push({ name: name?.text, type });
    else if (name || parameters.length > 0 || !cursor.at(")")) {
      parser.reject(cursor.peek(-1), "a parameter cannot be void");
    }
  } while (cursor.accept(","));
  cursor.expect(")");
  return parameters;
}

/** Typedefs count, since a chain of them is as deep to walk as one long declarator. */
function depthOf(type: CType): number {
  let depth = 0;
  for (let inner = type; "target" in inner; inner = inner.target) depth++;
  return depth;
}
