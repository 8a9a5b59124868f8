import { createRequire } from "node:module";
import type { PicomatchOptions } from "picomatch";

const require = createRequire(import.meta.url);

/** Tells whether a path matches any of the globs. Most runs have none, and never load the library. */
export function globMatcher(
  globs: string | string[],
  options?: PicomatchOptions,
): (path: string) => boolean {
  const picomatch: typeof import("picomatch") = require("picomatch/posix.js");
  return picomatch(globs, options);
}

/** The same for a glob as Sphinx reads one, in which only `*`, `?` and `[…]` are special. */
export function plainGlobMatcher(glob: string): (path: string) => boolean {
  return globMatcher(glob, { noextglob: true, nobrace: true, nonegate: true });
}
