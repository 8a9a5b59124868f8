// The rest of kerndoc knows two layouts: a tree, with its pages in a documentation folder, and
// installed headers, with `linux/` at the top. This file finds one of them in whatever was given.
import { kernelVersion } from "./label.js";
import type { Move } from "./moved.js";
import { joinPath } from "./path.js";
import { findDocumentRoot, isSphinxFolder, kernelDocumentRoot } from "./project.js";
import type { Source } from "./source.js";

export interface Layout extends Move {
  readonly kind: "tree" | "headers";
  /** Where a project keeps its documents, if that is not `Documentation`. */
  readonly documentRoot?: string | undefined;
}

/** A kernel that exports headers has one of these. */
export const exportMarks = ["include/uapi", "include/linux/Kbuild"];

const documentName = /\.(?:rst|xml|tmpl|md)$/i;
const headerName = /\.h$/i;
const cFileName = /\.[ch]$/i;
const searchDepth = 8;

/** What the way a source was given says about it. */
export interface Hints {
  /** The layout that the folder's own path on disk suggests. */
  readonly place?: Layout | undefined;
  /** Whether a single folder at the top is only packaging. */
  readonly isArchive?: boolean;
  /** The documentation folder, where the configuration names it. */
  readonly documentation?: string | undefined;
}

export function findLayout(source: Source, hints: Hints): Layout | undefined {
  const { place, isArchive, documentation } = hints;
  const unwrapped = (isArchive && onlyFolderIn(source, "")) || "";
  if (documentation !== undefined) {
    const from = ["", unwrapped].find(
      (top) => source.kind(joinPath(top, documentation)) === "folder",
    );
    return from === undefined
      ? undefined
      : { kind: "tree", from, to: "", documentRoot: documentation };
  }
  if (place?.kind === "tree" && holds(source, "", documentName)) return place;
  if (place?.kind === "headers" && holds(source, "", headerName, 0)) return place;
  // Archives wrap everything in one folder, and packages in several (`usr/include`).
  let folder: string | undefined = "";
  for (let depth = 0; folder !== undefined && depth < searchDepth; depth++) {
    const layout = knownLayout(source, folder);
    const documentRoot = projectDocumentRoot(source, folder);
    if (layout) return layout.to === "" ? { ...layout, documentRoot } : layout;
    if (documentRoot) return { kind: "tree", from: folder, to: "", documentRoot };
    folder = onlyFolderIn(source, folder);
  }
  if (holdsDocuments(source, unwrapped))
    return { kind: "tree", from: unwrapped, to: kernelDocumentRoot };
  return holds(source, unwrapped, headerName)
    ? { kind: "headers", from: unwrapped, to: "" }
    : undefined;
}

export function knownLayout(source: Source, from: string): Layout | undefined {
  const has = (path: string): boolean => source.kind(joinPath(from, path)) !== undefined;
  const hasHeaders = (path: string): boolean => holds(source, joinPath(from, path), headerName, 0);
  const treeMarks = [kernelDocumentRoot, ...exportMarks];
  if (treeMarks.some(has) || (from === "" && kernelVersion(source))) {
    return { kind: "tree", from, to: "" };
  }
  if (has("uapi/linux")) return { kind: "tree", from, to: "include" };
  for (const top of ["", "include", "usr/include"]) {
    if (hasHeaders(joinPath(top, "linux"))) {
      return { kind: "headers", from: joinPath(from, top), to: "" };
    }
  }
  return undefined;
}

/** Undefined for the kernel, and for what is only a folder of documents, with no C beside them. */
function projectDocumentRoot(source: Source, top: string): string | undefined {
  if (source.kind(joinPath(top, kernelDocumentRoot))) return undefined;
  const documentRoot = findDocumentRoot(source, top);
  if (documentRoot === undefined || isSphinxFolder(source, top)) return undefined;
  const isVersioned = top === "" && kernelVersion(source) !== undefined;
  return isVersioned || holds(source, top, cFileName) ? documentRoot : undefined;
}

export function holdsDocuments(source: Source, folder: string): boolean {
  return holds(source, folder, documentName);
}

function onlyFolderIn(source: Source, folder: string): string | undefined {
  const [first, second] = source.list(folder).filter(({ name }) => !isClutter(name));
  return first?.kind === "folder" && !second ? joinPath(folder, first.name) : undefined;
}

function isClutter(name: string): boolean {
  return name.startsWith(".") || name === "__MACOSX";
}

function holds(source: Source, folder: string, file: RegExp, depth = searchDepth): boolean {
  const entries = source.list(folder).filter(({ name }) => !isClutter(name));
  if (entries.some(({ name, kind }) => kind === "file" && file.test(name))) return true;
  return (
    depth > 0 &&
    entries.some(
      ({ name, kind }) =>
        kind === "folder" && holds(source, joinPath(folder, name), file, depth - 1),
    )
  );
}
