// Where the tree is in a repository, and which parts of it are in other repositories.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { folderSource } from "./folder.js";
import { placeInRepository } from "./git.js";
import { kernelVersion } from "./label.js";
import { knownLayout } from "./layout.js";
import { movedSource } from "./moved.js";
import { pathBelow } from "./path.js";
import type { Source } from "./source.js";

/**
 * The top of the tree that the folder `inside` belongs to; undefined if it is in none. That is
 * mostly the top of the repository, but a product may keep its kernel in a folder.
 */
export function treeAround(repository: Source, inside: string): string | undefined {
  if (inside === "") return "";
  const names = inside.split("/");
  const folders = ["", ...names.map((_, index) => names.slice(0, index + 1).join("/"))];
  const isKernel = (from: string): boolean =>
    repository.kind(join(from, "Documentation")) !== undefined &&
    kernelVersion(movedSource(repository, { from, to: "" })) !== undefined;
  return folders.slice(1).findLast(isKernel) ?? folders.find((one) => knownLayout(repository, one));
}

/** The way from the working folder to the top of its tree; undefined outside a work tree. */
export function workTreeHere(): string | undefined {
  if (!isInCheckout(process.cwd())) return undefined;
  const place = placeInRepository(".");
  if (!place.hasWorkTree) return undefined;
  const up = place.folder.replace(/[^/]+/g, "..");
  return join(up, treeAround(folderSource(resolve(up)), place.folder) ?? "");
}

/** Git fails alike for a folder that is in no repository, and for one that it refuses to read. */
function isInCheckout(folder: string): boolean {
  const parent = dirname(folder);
  return existsSync(join(folder, ".git")) || (parent !== folder && isInCheckout(parent));
}

/** Submodules that were never checked out. They look like empty folders, or like none. */
export function emptySubmodules(source: Source): string[] {
  const declared = source.text(".gitmodules")?.matchAll(/^[ \t]*path *= *(.*\S)/gm) ?? [];
  return Array.from(declared, ([, path = ""]) => path).filter(
    (path) => source.list(path).length === 0,
  );
}

/** Whether a folder of a kernel tree could hold exported headers or documents. */
export function mayHoldApi(folder: string): boolean {
  return ["include", "arch", "Documentation"].some((top) => pathBelow(top, folder) !== undefined);
}
