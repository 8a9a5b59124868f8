// What a translation unit has declared so far, and what the parts of its parser share.
import type { Cursor, SyntaxFault } from "./cursor.js";
import type { Names } from "./expression.js";
import type { Operand } from "./integers.js";
import type { Mark } from "./marks.js";
import type { CType, EnumType, RecordType, Span, Typedef, Unknown } from "./types.js";

export interface TypedefDeclaration extends Span {
  readonly type: Typedef;
}

export class Scope {
  readonly typedefs = new Map<string, CType>();
  readonly tags = new Map<string, RecordType | EnumType>();
  readonly enumerators = new Map<string, Operand>();
  /** Nested ones too, in the order in which they start. */
  readonly definitions: (RecordType | EnumType)[] = [];
  readonly typedefDeclarations: TypedefDeclaration[] = [];
}

/** The types that a header may use without including what defines them. */
export interface Prelude {
  typedef(name: string): CType | undefined;
  tag(name: string): RecordType | EnumType | undefined;
}

/** The grammar is recursive: its parts reach each other through this. */
export interface Parser extends Names {
  readonly scope: Scope;
  /** Those of the tokens that `cursor` walks: none for the body of a macro. */
  marksOf(cursor: Cursor): readonly Mark[];
  typedef(name: string): CType | undefined;
  /** Reads from `struct`, `union` or `enum` on. */
  taggedType(cursor: Cursor): CType;
  /** Reports a fault that parsing goes on after, and gives it as a reason for not knowing. */
  recover(fault: SyntaxFault): Unknown;
}
