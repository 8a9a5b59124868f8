import type { Report } from "../diagnostics/diagnostic.js";
import type { Aliases } from "../source/project.js";
import type { Source } from "../source/source.js";
import type { Page } from "../tree/nodes.js";
import type { Dialect } from "./comment-dialect.js";

/** The settings that shape a page. They come from a release's `conf.py` and tools, or from ours. */
export interface ReleaseSettings {
  readonly smartPunctuation: "none" | "quotes" | "all";
  readonly manpagesUrl?: string | undefined;
  /** Where `automodule` also looks for a module, from the top of the tree. */
  readonly pythonPath?: readonly string[] | undefined;
  /** Whether the `prompt` directive may be used. */
  readonly hasPrompt?: boolean | undefined;
  /** Absent where kernel-doc is the script in Perl, or unknown. */
  readonly commentDialect?: Dialect | undefined;
  /** Whether a table of contents lists what its pages declare, as it does from Sphinx 8.2 on. */
  readonly listsDeclarations?: boolean | undefined;
  readonly aliases?: Aliases | undefined;
}

export interface ReadContext {
  /** All that a reader may read. Every use is recorded as a dependency of the document. */
  readonly source: Source;
  /** The file being read. */
  readonly file: string;
  /** The name of its page; for a book, the folder that its pages go in. */
  readonly name: string;
  /** The folder that page names count from: mostly `Documentation`, or "" for a file given alone. */
  readonly documentRoot: string;
  readonly settings: ReleaseSettings;
  readonly report: Report;
  /** Today's date by a `strftime` pattern, recorded as a dependency. Absent without a cache. */
  readonly date?: (pattern: string) => string;
  /**
   * What `compute` makes of a file's text, shared between the documents that one thread
   * reads; undefined if there is no such file. `compute` must depend on its arguments alone, and
   * must be the same function each time. Its result is shared, so nobody may change it.
   */
  derive<T>(file: string, compute: (text: string, file: string) => T): T | undefined;
}

/**
 * Turns one document into its pages, without seeing any other document. Throws an `InputError`
 * only when nothing of the document can be read.
 */
export type Reader = (text: string, context: ReadContext) => Page[];
