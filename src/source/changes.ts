// A release beside an earlier state of its git repository, and the files that differ between them.
import { InputError } from "../diagnostics/input-error.js";
import { contentId } from "./content-id.js";
import { differingFiles, placeInRepository, resolveTree, touchedFiles } from "./git.js";
import { pathAfterMove } from "./moved.js";
import { reopenSource, repositoryOf, type SourceRecipe } from "./recipe.js";
import type { Release } from "./release.js";
import type { Source } from "./source.js";

interface Change {
  readonly before: Release;
  /** Its `patchedFiles` are those that differ. */
  readonly after: Release;
}

/** The change from the git ref `ref` to a work tree or another ref. */
export async function changeSince(ref: string, release: Release): Promise<Change> {
  const { folder, recipe, contents, label } = release;
  const repository = folder ?? repositoryOf(recipe);
  if (repository === undefined || contents.kind === "document") {
    throw new InputError(
      `--new needs --patch, or a tree in a git repository, and ${label} is not one`,
    );
  }
  const tree = resolveTree(repository, ref);
  const base = laidOutAs(recipe, repository, tree);
  // The base is listed while git looks at the work tree.
  const listBase = async (): Promise<Source> => reopenSource(base);
  const [candidates, source] = await Promise.all([mayDiffer(recipe, repository, tree), listBase()]);
  const idNow = (file: string): string | undefined => {
    if (folder === undefined) return release.source.stamp(file);
    const bytes = release.source.bytes(file);
    return bytes && contentId(bytes);
  };
  const differs = (file: string): boolean => {
    const id = source.stamp(file);
    // A new file has no id in the base, and neither has a link to a folder.
    if (id === undefined) return (source.kind(file) ?? release.source.kind(file)) !== undefined;
    try {
      return id !== idNow(file);
    } catch (error) {
      // The check of that file meets the same fault, and reports it.
      if (error instanceof InputError) return true;
      throw error;
    }
  };
  return {
    before: { ...release, recipe: base, source, folder: undefined },
    after: { ...release, patchedFiles: [...new Set(candidates)].filter(differs).sort() },
  };
}

/** A git tree with the layout of `recipe`, so that a file has one path in both. */
function laidOutAs(recipe: SourceRecipe, repository: string, tree: string): SourceRecipe {
  if (recipe.kind === "moved") return { ...recipe, base: laidOutAs(recipe.base, repository, tree) };
  const whole: SourceRecipe = { kind: "git", repository, tree };
  const from = recipe.kind === "folder" && placeInRepository(repository).folder;
  return from ? { kind: "moved", base: whole, move: { from, to: "" } } : whole;
}

async function mayDiffer(
  recipe: SourceRecipe,
  repository: string,
  tree: string,
): Promise<string[]> {
  if (recipe.kind === "moved") {
    const inBase = await mayDiffer(recipe.base, repository, tree);
    return inBase.flatMap((file) => pathAfterMove(recipe.move, file) ?? []);
  }
  return recipe.kind === "git"
    ? differingFiles(repository, tree, recipe.tree)
    : touchedFiles(repository, tree);
}
