// What is known of a C file's kernel-doc comments, in no particular output format.
import type { Code } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";

/** A line of a comment without its asterisk, with tabs expanded. */
export interface CommentLine {
  readonly text: string;
  readonly line: number;
}

export type CommentLines = readonly CommentLine[];

export interface CommentSection {
  /** `Description`, `Context`, `Return`, or a note or an example as its author spelled it. */
  readonly title: string;
  readonly text: CommentLines;
}

export type DeclarationKind =
  | "function"
  | "macro"
  | "struct"
  | "union"
  | "enum"
  | "typedef"
  /** A typedef of a function, or of a pointer to one. */
  | "callback"
  | "variable"
  | "unparsed";

/** A parameter, a member or an enumerator. */
export interface Part {
  /** Dotted for a member of a named inner struct. */
  readonly name: string;
  /** A parameter's whole declaration; otherwise the name again. */
  readonly label: string;
  /**
   * `required` parts must be described, `optional` ones may be, and `private` ones are never
   * shown. An `anonymous` one stands for an inner struct or union without a name.
   */
  readonly status: "required" | "optional" | "private" | "anonymous";
}

export interface CDeclaration {
  readonly kind: DeclarationKind;
  /** "" for an enum without a name. */
  readonly name: string;
  /** C to show: a prototype on one line, a macro with its parameters, or a record's lines. */
  readonly code: string;
  readonly parts: readonly Part[];
  /** What follows the `=` of a variable. */
  readonly initialValue?: string | undefined;
}

export interface DescribedPart extends Part {
  readonly description: CommentLines | undefined;
  /** Whether its description starts on the line below its `@name:`. */
  readonly startsBelow: boolean;
}

/** A diagnostic that waits until some document shows the comment that it is about. */
export interface Finding {
  readonly code: Code;
  readonly at: Place;
  readonly message: string;
}

interface Located {
  readonly at: Place;
  /** The comment and its declaration as they stand in the file. */
  readonly written: string;
}

export interface DeclarationComment extends CDeclaration, Located {
  /** The name that the comment gives, which should be the declared one. */
  readonly statedName: string;
  readonly brief: string;
  readonly parts: readonly DescribedPart[];
  readonly sections: readonly CommentSection[];
  readonly findings: readonly Finding[];
  /** Those that are reported only on request. */
  readonly optionalFindings: readonly Finding[];
}

/** A `DOC:` comment. */
export interface Overview extends Located {
  readonly kind: "overview";
  /** Its title. */
  readonly name: string;
  readonly text: CommentLines;
}

export type DocComment = DeclarationComment | Overview;

export interface CommentedFile {
  readonly comments: readonly DocComment[];
  /** About comments that could not be read at all. */
  readonly findings: readonly Finding[];
}
