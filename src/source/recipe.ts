import { folderSource } from "./folder.js";
import { gitSource } from "./git-source.js";
import { memorySource } from "./memory.js";
import { type Move, movedSource, pathBeforeMove } from "./moved.js";
import { type Changes, overlaySource } from "./overlay.js";
import type { Source } from "./source.js";
import { type Spool, spoolSource } from "./spool.js";

/** How another thread of this process opens the same source. It survives a structured clone. */
export type SourceRecipe =
  | { readonly kind: "empty" }
  | { readonly kind: "folder"; readonly root: string; readonly hideDotFiles?: boolean }
  | { readonly kind: "git"; readonly repository: string; readonly tree: string }
  | { readonly kind: "tarball"; readonly spool: Spool }
  | { readonly kind: "moved"; readonly base: SourceRecipe; readonly move: Move }
  | { readonly kind: "overlay"; readonly base: SourceRecipe; readonly changes: Changes };

export function reopenSource(recipe: SourceRecipe): Source {
  switch (recipe.kind) {
    case "empty":
      return memorySource({});
    case "folder":
      return folderSource(recipe.root, recipe.hideDotFiles);
    case "git":
      return gitSource(recipe.repository, recipe.tree);
    case "tarball":
      return spoolSource(recipe.spool);
    case "moved":
      return movedSource(reopenSource(recipe.base), recipe.move);
    case "overlay":
      return overlaySource(reopenSource(recipe.base), recipe.changes);
  }
}

/** Where a file of the source is in the folder, tarball or repository that it comes from. */
export function pathInBase(recipe: SourceRecipe, path: string): string | undefined {
  if (recipe.kind !== "moved") return path;
  const before = pathBeforeMove(recipe.move, path);
  return before && pathInBase(recipe.base, before);
}

/** The repository of a source that is a git tree or a part of one, with no patch over it. */
export function repositoryOf(recipe: SourceRecipe): string | undefined {
  if (recipe.kind === "moved") return repositoryOf(recipe.base);
  return recipe.kind === "git" ? recipe.repository : undefined;
}
