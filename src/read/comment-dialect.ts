// kernel-doc has been rewritten more than once, and each version lays some comments out in its own
// way. A tree's comments were written for the one that it holds.
import type { Source } from "../source/source.js";

export interface Dialect {
  /**
   * A blank line always ends `Context:`. With `parameters` it also ends an `@name:`, and with `all`
   * `Return:` too. Whatever it does not end goes on for as long as the paragraphs are indented.
   */
  readonly blankLineEnds: "context" | "parameters" | "all";
  /** Whether a description that starts below its `@name:` is set apart as a quote. */
  readonly quotesTextBelow: boolean;
  /** Whether `struct_group()` is an anonymous struct. Otherwise only its members are shown. */
  readonly showsGroups: boolean;
}

/** The script in Perl. It loses least of a comment, so it also serves where the tree is unknown. */
export const perlDialect: Dialect = {
  blankLineEnds: "context",
  quotesTextBelow: true,
  showsGroups: false,
};

/** The same script in the days of the DocBook books. */
export const bookDialect: Dialect = { ...perlDialect, blankLineEnds: "parameters" };

/** Where the version in Python has been kept. */
const libraries = ["tools/lib/python/kdoc", "scripts/lib/kdoc"];

/** Undefined for a tree without the version in Python. That is searched as text, and never run. */
export function pythonDialect(source: Source): Dialect | undefined {
  const folder = libraries.find((one) => source.kind(`${one}/kdoc_parser.py`) === "file");
  if (folder === undefined) return undefined;
  const parser = source.text(`${folder}/kdoc_parser.py`) ?? "";
  const macros = source.text(`${folder}/xforms_lists.py`) ?? "";
  return {
    blankLineEnds: parser.includes("BODY_WITH_BLANK_LINE") ? "context" : "all",
    quotesTextBelow: false,
    showsGroups: /"struct_group"\), *r?"struct \{/.test(macros),
  };
}
