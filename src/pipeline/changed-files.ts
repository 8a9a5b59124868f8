import { workTreeFiles } from "../source/git.js";
import type { Release } from "../source/release.js";
import { filesBelow } from "../source/source.js";
import { sourceOf } from "./environment.js";
import type { Pipeline } from "./pipeline.js";

/**
 * The files that differ between a git ref and a work tree or another ref. Content ids tell, which
 * git has for a ref, and the cache for a file on disk that has been read before.
 */
export function changedFiles(base: Release, release: Release, pipeline: Pipeline): string[] {
  const { recipe, source } = release;
  // What a build leaves in a work tree is no change.
  const present = recipe.kind === "folder" ? workTreeFiles(recipe.root) : filesBelow(source, "");
  const now = sourceOf(pipeline.traceOf(release));
  return [...new Set([...filesBelow(base.source, ""), ...present])]
    .filter((file) => base.source.stamp(file) !== now.stamp(file))
    .sort();
}
