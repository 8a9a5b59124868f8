// What a program's files say, before any kernel is looked at.
import type { Token } from "../c/tokenizer.js";
import type { Place } from "../diagnostics/place.js";

/** C keeps the tags of structs, unions and enums apart from all other names. TypeScript does not. */
export interface Name {
  readonly name: string;
  readonly space: "tag" | "ordinary" | "any";
}

/** One branch of an `#if`, within the branch `outer`. */
export interface Branch {
  readonly outer: Branch | undefined;
  /** The tests of the branches before it, all of which must fail. */
  readonly earlier: readonly (readonly Token[])[];
  /** Undefined for `#else`. `#ifdef X` is given as `defined X`. */
  readonly test: readonly Token[] | undefined;
}

/** Where something is written, and what has to be so for a compiler to see it. */
export interface Context {
  readonly at: Place;
  readonly branch?: Branch | undefined;
  /** The macro whose body it is in. */
  readonly macro?: string | undefined;
}

export interface Use extends Name, Context {
  /** For `a.b.c`, the members after the name, which is that of a type or of a variable. */
  readonly members: readonly string[];
  /** Whether a bracket follows it, as in a call. */
  readonly called?: boolean;
  /** In TypeScript, what it is imported from. */
  readonly module?: string;
}

/** A name that the program defines or declares outside any function. */
export interface OwnName extends Name, Context {
  /** The struct or typedef that it is, points to or returns. Absent for a basic type. */
  readonly type?: Name | undefined;
  /** For a struct or union, the type of each member. */
  readonly members?: ReadonlyMap<string, Name | undefined>;
  /** For a macro. */
  readonly body?: readonly Token[];
}

export interface Include extends Context {
  readonly header: string;
  readonly quoted: boolean;
}

/** Something in the code that may be a use, and cannot be told without a compiler. */
export interface Doubt extends Context {
  readonly kind: "member" | "pasted" | "computed";
  readonly text: string;
}

export interface ProgramFile {
  readonly uses: Use[];
  readonly own: OwnName[];
  readonly includes: Include[];
  readonly doubts: Doubt[];
  /** Each `#error`, with which a program may refuse headers that are too old. */
  readonly errors: (Context & { readonly text: string })[];
}

export function emptyFile(): ProgramFile {
  return { uses: [], own: [], includes: [], doubts: [], errors: [] };
}
