// What a patch says of one file.
import type { Place } from "../../diagnostics/place.js";

/** A side is null for a file that is created or deleted. */
export interface FilePair {
  before: string | null;
  after: string | null;
}

/** Its paths are as written, with their `a/` and `b/`. */
export interface FileDiff extends FilePair {
  readonly at: Place;
  /** Set when `before` and `after` are two files, and then they carry no prefix. */
  transfer?: "rename" | "copy";
  /** A binary file or a symbolic link. */
  opaque?: boolean;
  /** Set for a file or folder that `diff -r` names without its contents. It says why those are missing. */
  onlyNamed?: string;
  readonly hunks: Hunk[];
}

export interface Hunk {
  readonly at: Place;
  /** Its `@@ … @@`. */
  readonly header: string;
  /** How many lines of the old file come before it. */
  readonly start: number;
  /** Each begins with " ", "-" or "+". */
  readonly lines: readonly string[];
  /** Whether it says that the new file has no final newline. */
  readonly unterminated: boolean;
}
