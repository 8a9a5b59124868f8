// C's types, for one architecture. Typedefs and qualifiers are kept, so that a type can be
// spelled as it was written.
import type { Extent } from "./layout.js";
import type { Token } from "./tokenizer.js";

/** Stands for what cannot be worked out, and spreads to all that depends on it. */
export class Unknown {
  constructor(
    /** A clause: "struct foo is not defined". */
    readonly reason: string,
    /** The identifier, if the cause is one that is not declared as a constant. */
    readonly undeclared?: string,
  ) {}
}

/** What is unknown because the code is wrong: a compiler stops where it needs such a value. */
export class Invalid extends Unknown {}

export type CType = BareType | Typedef | QualifiedType;

export type BareType =
  ScalarType | PointerType | ArrayType | FunctionType | RecordType | EnumType | OpaqueType;

export interface ScalarType extends Extent {
  readonly kind: "integer" | "boolean" | "float";
  /** As written: `unsigned long int`. */
  readonly name: string;
  readonly signed: boolean;
}

export interface PointerType extends Extent {
  readonly kind: "pointer";
  readonly target: CType;
}

export interface ArrayType {
  readonly kind: "array";
  readonly target: CType;
  /** Undefined for `[]`. */
  readonly length: number | Unknown | undefined;
  /** The code between the brackets, if its value is unknown. Only that tells two such arrays apart. */
  readonly writtenLength?: string;
}

export interface FunctionType {
  readonly kind: "function";
  /** What it returns. */
  readonly target: CType;
  /** As written, with the parentheses. */
  readonly parameters: string;
  /** Empty for `(void)` and `()`, and undefined if the list cannot be parsed. */
  readonly parameterList: readonly Parameter[] | undefined;
  readonly variadic: boolean;
}

export interface Parameter {
  readonly name: string | undefined;
  /** As written, but for the length of an array: that is a pointer, whatever its length. */
  readonly type: CType;
}

/** A type without a size: `void`, a name that nothing defines, or code that is not understood. */
export interface OpaqueType {
  readonly kind: "opaque";
  /** As written; `?` for a type that is not written out, such as that of an unknown value. */
  readonly name: string;
  readonly extent: Unknown;
}

/** The first and last token of a declaration. Its comments are before the one or after the other. */
export interface Span {
  readonly first: Token;
  readonly last: Token;
}

/** A tag may be used before its definition, which then fills these in. */
interface Tagged {
  readonly tag: string | undefined;
  /** For one without a tag, the first typedef that names it. */
  typedefName: string | undefined;
  definition: Span | undefined;
  extent: Extent | Unknown;
  traits: readonly string[];
}

export interface RecordType extends Tagged {
  readonly kind: "struct" | "union";
  members: readonly Member[];
  /** Of each member, as far as they are known. */
  bitOffsets: readonly number[];
}

export type TaggedType = RecordType | EnumType;

export interface Member extends Span {
  readonly name: string | undefined;
  readonly type: CType;
  readonly bitWidth: number | Unknown | undefined;
  readonly attributes: { readonly traits: readonly string[] };
}

export interface EnumType extends Tagged {
  readonly kind: "enum";
  enumerators: readonly Enumerator[];
  signed: boolean;
}

export interface Enumerator extends Span {
  readonly name: string;
  readonly value: bigint | Unknown;
}

export interface Typedef {
  readonly kind: "typedef";
  readonly name: string;
  readonly target: CType;
  /** Unlike a member's, a typedef's `aligned` can also lower the alignment. */
  readonly aligned: number | undefined;
}

export interface QualifiedType {
  readonly kind: "qualified";
  readonly qualifier: "const" | "volatile";
  readonly target: CType;
}

export function opaqueType(name: string, extent: Unknown): OpaqueType {
  return { kind: "opaque", name, extent };
}

const NO_NAME = "?";

/** For what has no spelling of its own. Where there is code for the type, use `opaqueType`. */
export function unknownType(why: Unknown): OpaqueType {
  return opaqueType(NO_NAME, why);
}

export function isUnknownType(type: CType): type is OpaqueType {
  return type.kind === "opaque" && type.name === NO_NAME;
}

/** Without typedefs and qualifiers. */
export function bare(type: CType): BareType {
  let inner = type;
  while (inner.kind === "typedef" || inner.kind === "qualified") inner = inner.target;
  return inner;
}

export function isRecord(type: CType): type is RecordType {
  return type.kind === "struct" || type.kind === "union";
}

export function isVoid(type: CType): boolean {
  const inner = bare(type);
  return inner.kind === "opaque" && inner.name === "void";
}

/** Its tag, or else the typedef that names it. */
export function ownName(type: TaggedType): string | undefined {
  return type.tag ?? type.typedefName;
}

export function isNamelessRecord(type: CType): type is RecordType {
  return isRecord(type) && ownName(type) === undefined;
}

/**
 * Whether nothing can tell two types apart. A struct, union or enum has a place and comments, so
 * it equals only itself, and so does whatever is unknown.
 */
export function equalTypes(one: CType, other: CType): boolean {
  if (one === other) return true;
  switch (one.kind) {
    case "integer":
    case "boolean":
    case "float":
      return (
        other.kind === one.kind &&
        one.name === other.name &&
        one.size === other.size &&
        one.align === other.align &&
        one.signed === other.signed
      );
    case "pointer":
      return (
        other.kind === one.kind && one.size === other.size && equalTypes(one.target, other.target)
      );
    case "array":
      return (
        other.kind === one.kind &&
        one.length === other.length &&
        one.writtenLength === other.writtenLength &&
        equalTypes(one.target, other.target)
      );
    case "qualified":
      return (
        other.kind === one.kind &&
        one.qualifier === other.qualifier &&
        equalTypes(one.target, other.target)
      );
    case "typedef":
      return (
        other.kind === one.kind &&
        one.name === other.name &&
        one.aligned === other.aligned &&
        equalTypes(one.target, other.target)
      );
    default:
      return false;
  }
}

/** Past this, a position in bits is no longer exact in a double. */
export const LARGEST_SIZE = 2 ** 49;

export function extentOf(type: CType): Extent | Unknown {
  switch (type.kind) {
    case "integer":
    case "boolean":
    case "float":
    case "pointer":
      return type;
    case "struct":
    case "union":
    case "enum":
    case "opaque":
      return type.extent;
    case "function":
      return new Unknown("a function has no size");
    case "qualified":
      return extentOf(type.target);
    case "typedef":
      return realigned(extentOf(type.target), type.aligned);
    case "array":
      return repeated(extentOf(type.target), type.length ?? 0);
  }
}

function realigned(extent: Extent | Unknown, align: number | undefined): Extent | Unknown {
  return align === undefined || extent instanceof Unknown ? extent : { size: extent.size, align };
}

function repeated(element: Extent | Unknown, length: number | Unknown): Extent | Unknown {
  if (element instanceof Unknown) return element;
  if (length instanceof Unknown) return length;
  const size = element.size * length;
  return size > LARGEST_SIZE
    ? new Unknown("an array is too large")
    : { size, align: element.align };
}

/** As a cast would write it: `const struct foo *`, `int (*)(void)`, `__u8[16]`. */
export function spellType(type: CType, declarator = ""): string {
  switch (type.kind) {
    case "pointer": {
      const binds = type.target.kind === "array" || type.target.kind === "function";
      return spellType(type.target, binds ? `(*${declarator})` : `*${declarator}`);
    }
    case "array":
      return spellType(type.target, `${declarator}[${spellLength(type)}]`);
    case "function":
      return spellType(type.target, declarator + type.parameters);
    case "qualified":
      return type.target.kind === "pointer"
        ? spellType(type.target, joined(type.qualifier, declarator))
        : `${type.qualifier} ${spellType(type.target, declarator)}`;
    case "struct":
    case "union":
    case "enum":
      return joined(type.tag === undefined ? type.kind : `${type.kind} ${type.tag}`, declarator);
    case "integer":
    case "boolean":
    case "float":
    case "opaque":
    case "typedef":
      return joined(type.name, declarator);
  }
}

function spellLength({ length }: ArrayType): string {
  return length instanceof Unknown ? "?" : String(length ?? "");
}

function joined(name: string, declarator: string): string {
  return declarator === "" || declarator.startsWith("[")
    ? name + declarator
    : `${name} ${declarator}`;
}

/** Changes `type` in place, so that all which refer to it see that its layout is unknown. */
export function forgetLayout(type: TaggedType, why: Unknown): void {
  type.extent = why;
  if (type.kind !== "enum") type.bitOffsets = [];
}
