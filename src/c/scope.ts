// What a translation unit has declared so far, and what the parts of its parser share.
import type { Place } from "../diagnostics/place.js";
import type { Cursor, SyntaxFault } from "./cursor.js";
import type { Names } from "./expression.js";
import { equalOperands, type Operand } from "./integers.js";
import type { Mark } from "./marks.js";
import type { Table, Tracker } from "./memo.js";
import type { Token } from "./tokenizer.js";
import {
  type CType,
  equalTypes,
  type FunctionType,
  type Span,
  type TaggedType,
  type Typedef,
  type Unknown,
} from "./types.js";

export interface TypedefDeclaration extends Span {
  readonly type: Typedef;
}

export interface FunctionDefinition extends Span {
  readonly name: Token;
  readonly type: FunctionType;
  /** With its braces, and with macros expanded. */
  readonly body: readonly Token[];
  /** Why these tokens may not be the ones that a compiler would see. */
  readonly doubt: Unknown | undefined;
}

/** A variable, function, typedef or enumerator that is declared with traits. */
export interface NamedTraits {
  readonly name: Token;
  readonly traits: readonly string[];
}

/** Code that defines no name: `struct tag;`, `asm(…)`, or a type that begins among parameters. */
export interface BareDeclaration {
  /** `struct tag`, `asm` or `parameters`. */
  readonly name: string;
  readonly at: Token;
  /** None for a tag that is declared by being used, as in `struct tag *member;`. */
  readonly tokens: readonly Token[];
}

/** A reason for which a compiler would reject a unit. */
export interface Fault {
  readonly at: Place;
  readonly message: string;
  readonly missingInclude: boolean;
}

export class Scope {
  readonly typedefs: Table<CType>;
  readonly tags: Table<TaggedType>;
  readonly enumerators: Table<Operand>;
  /** Nested ones too, in the order in which they start. */
  readonly definitions: TaggedType[];
  readonly typedefDeclarations: TypedefDeclaration[];
  /** The types of the variables and functions, defined or only declared. */
  readonly objects: Table<CType>;
  /** Those with a body, in order. */
  readonly functions: FunctionDefinition[];
  readonly traits: NamedTraits[];
  readonly bareDeclarations: BareDeclaration[];

  constructor(tracker: Tracker) {
    this.typedefs = tracker.table(equalTypes);
    this.tags = tracker.table();
    this.enumerators = tracker.table(equalOperands);
    this.definitions = tracker.log();
    this.typedefDeclarations = tracker.log();
    this.objects = tracker.table(equalTypes);
    this.functions = tracker.log();
    this.traits = tracker.log();
    this.bareDeclarations = tracker.log();
  }
}

/** The types that a header may use without including what defines them. */
export interface Prelude {
  typedef(name: string): CType | undefined;
  tag(name: string): TaggedType | undefined;
}

/** The grammar is recursive: its parts reach each other through this. */
export interface Parser extends Names {
  readonly scope: Scope;
  /** Those of the tokens that `cursor` walks: none for the body of a macro. */
  marksOf(cursor: Cursor): readonly Mark[];
  typedef(name: string): CType | undefined;
  /** Reads from `struct`, `union` or `enum` on. */
  taggedType(cursor: Cursor): CType;
  /** Runs `parse` on a list of parameters, whose tags do not outlive it. */
  inPrototype<T>(parse: () => T): T;
  /** Notes a fault if `name` already is an enumerator, a typedef, a variable or a function. */
  checkUnused(name: Token): void;
  noteTraits(name: Token, traits: readonly string[]): void;
  /** Reports a fault that parsing goes on after, and gives it as a reason for not knowing. */
  recover(fault: SyntaxFault): Unknown;
}
