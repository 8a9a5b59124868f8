// What comes before the declarators of a declaration: `static const unsigned long`.
import { type Attributes, addTrait, noAttributes, parseAttributes } from "./attributes.js";
import { keywordType, spellsType, TYPE_KEYWORDS } from "./basic-types.js";
import type { Cursor } from "./cursor.js";
import { parseExpression, undefinedType } from "./expression.js";
import type { Parser } from "./scope.js";
import { spellCompactly } from "./tokenizer.js";
import { type CType, isUnknownType, opaqueType, type QualifiedType } from "./types.js";

export interface Specifiers {
  readonly type: CType;
  readonly isTypedef: boolean;
  /** Whether the type is written with `struct`, `union` or `enum`. */
  readonly tagged: boolean;
  /** They apply to every declarator. */
  readonly attributes: Attributes;
}

type Role =
  "keyword" | "tag" | "typeof" | "qualifier" | "typedef" | "attribute" | "trait" | "ignored";

const ROLES: ReadonlyMap<string, Role> = new Map([
  ...wordsAs("keyword", ...TYPE_KEYWORDS),
  ...wordsAs("tag", "struct", "union", "enum"),
  ...wordsAs("typeof", "typeof"),
  ...wordsAs("qualifier", "const", "volatile"),
  ...wordsAs("typedef", "typedef"),
  ...wordsAs("attribute", "__attribute__", "_Alignas"),
  ...wordsAs("trait", "static", "extern", "inline", "_Noreturn"),
  ...wordsAs("ignored", "register", "restrict"),
]);

function wordsAs(role: Role, ...words: string[]): [string, Role][] {
  return words.map((word) => [word, role]);
}

export function isKeyword(word: string): boolean {
  return ROLES.has(word);
}

export function startsType(cursor: Cursor, parser: Parser): boolean {
  const { kind, text } = cursor.peek();
  return kind === "identifier" && (ROLES.has(text) || parser.typedef(text) !== undefined);
}

/** A name where a type must be is taken for a type, even if nothing defines it. */
export function parseSpecifiers(cursor: Cursor, parser: Parser): Specifiers {
  const attributes = noAttributes();
  const keywords: string[] = [];
  const qualifiers: QualifiedType["qualifier"][] = [];
  let type: CType | undefined;
  let isTypedef = false;
  let tagged = false;
  for (let token = cursor.peek(); token.kind === "identifier"; token = cursor.peek()) {
    const { text } = token;
    const role = ROLES.get(text);
    const isType = role === undefined || role === "tag" || role === "typeof";
    // Once there is a type, another name is the declarator's.
    if (type ? isType || role === "keyword" : isType && keywords.length > 0) break;
    tagged ||= role === "tag";
    if (role === "attribute") parseAttributes(cursor, parser, attributes);
    else if (role === "tag") type = parser.taggedType(cursor);
    else if (role === "typeof") type = parseTypeof(cursor, parser);
    else {
      cursor.take();
      if (role === undefined) type = parser.typedef(text) ?? undefinedType(token, parser);
      else if (role === "keyword") keywords.push(text);
      else if (role === "typedef") isTypedef = true;
      else if (role === "trait") addTrait(attributes, text === "_Noreturn" ? "noreturn" : text);
      else if ((text === "const" || text === "volatile") && !qualifiers.includes(text))
        qualifiers.push(text);
    }
  }
  if (!type && keywords.length === 0) throw cursor.expected("a type");
  if (!type && !spellsType(keywords)) {
    parser.reject(cursor.peek(-1), `${keywords.join(" ")} is not a type`);
  }
  type ??= keywordType(keywords, parser.arithmetic.arch);
  for (const qualifier of qualifiers) type = { kind: "qualified", qualifier, target: type };
  return { type, isTypedef, tagged, attributes };
}

function parseTypeof(cursor: Cursor, parser: Parser): CType {
  const start = cursor.index;
  cursor.take();
  cursor.expect("(");
  const type = parser.typeName(cursor) ?? cursor.nested(() => parseExpression(cursor, parser)).type;
  cursor.expect(")");
  return isUnknownType(type) ? opaqueType(spellCompactly(cursor.since(start)), type.extent) : type;
}
