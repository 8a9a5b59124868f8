// The files and folders that an author names, each as a part of the tree that it is in.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { compareText, groupBy } from "../collections/order.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { folderSource } from "./folder.js";
import { formatByName, isCFile } from "./format.js";
import { labelFrom } from "./label.js";
import { holdsDocuments } from "./layout.js";
import { searchListable } from "./listable.js";
import { documentRootAt } from "./origin.js";
import { joinPath, pathBelow } from "./path.js";
import { kernelDocumentRoot, type Project } from "./project.js";
import { openRelease, type Release } from "./release.js";
import { filesBelow } from "./source.js";

export interface Selection {
  readonly release: Release;
  /** Files and folders of the release; "" is all of it. */
  readonly paths: readonly string[];
  /** Whether the release is only a folder of C files, with no pages to read. */
  readonly isCode: boolean;
}

interface Part {
  readonly location: string;
  readonly path: string;
  readonly isCode: boolean;
}

interface Purpose {
  /** Only C files are wanted, so whatever is on disk and in no tree is taken for C code. */
  readonly forComments: boolean;
  /** The selections will be compared with a git ref. */
  readonly forChanges: boolean;
  readonly project: Project | undefined;
}

/**
 * The files that a selection names or has below its folders. One that links lead to is given once,
 * by its own path.
 */
export function selectedFiles({ release, paths }: Selection, report: Report): string[] {
  const { found, unlisted } = searchListable(release.source, (source) => {
    const files = new Set<string>();
    const folders = new Set<string>();
    for (const path of paths) (source.kind(path) === "file" ? files : folders).add(path);
    // The loop also takes the folders that are added on the way.
    for (const folder of folders) {
      for (const { name, kind, target = joinPath(folder, name) } of source.list(folder)) {
        (kind === "file" ? files : folders).add(target);
      }
    }
    return [...files].sort(compareText);
  });
  for (const file of unlisted) {
    report("unreadable-file", { file, line: 0 }, "this folder cannot be listed");
  }
  return found;
}

/** One selection for each tree that `named` has a part of, and one for each other source. */
export async function openSelections(
  named: readonly string[],
  purpose: Purpose,
): Promise<Selection[]> {
  const { project } = purpose;
  const parts = named.map((one) => partOfTree(one, purpose) ?? partAlone(one, purpose));
  const selections: Selection[] = [];
  for (const group of groupBy(parts, (one) => `${one.isCode} ${resolve(one.location)}`).values()) {
    const { location, isCode } = group[0] as Part;
    const opened = isCode ? codeFolder(location, project) : await openRelease(location, project);
    const release = location.endsWith("..") ? withShortPaths(opened) : opened;
    selections.push({ release, paths: group.map(({ path }) => path), isCode });
  }
  return selections;
}

/**
 * For a selection that was opened for its comments, the documents at the same place; undefined if
 * there can be none. A folder that was taken as it is must be opened again, to find its layout.
 */
export async function documentsBeside(
  selection: Selection,
  project: Project,
): Promise<Selection | undefined> {
  const { release, paths, isCode } = selection;
  const { contents } = release;
  if (contents.kind === "tree") {
    const overlaps = (path: string): boolean =>
      (pathBelow(path, contents.documentRoot) ?? pathBelow(contents.documentRoot, path)) !==
      undefined;
    return paths.some(overlaps) ? selection : undefined;
  }
  if (!isCode) return selection;
  if (!paths.includes("")) return undefined;
  // Had it been in the folder that the configuration names, it would be a part of that tree.
  if (project.documentation !== undefined || !holdsDocuments(release.source, "")) return undefined;
  return {
    release: await openRelease(release.describe(""), project),
    paths: [""],
    isCode: false,
  };
}

/** From a folder inside the tree, `tap.c` is shorter than the way up to the top and down again. */
function withShortPaths(release: Release): Release {
  return { ...release, describe: (file) => relative(".", release.describe(file)) || "." };
}

/**
 * The way from `path` to the top of the tree that it is in, spelled as `path` is, and that tree's
 * documentation folder. A kernel outranks the projects within it, such as its tools.
 */
function treeOnDisk(
  path: string,
  project: Project = {},
): { location: string; documentRoot: string } | undefined {
  let nearest: ReturnType<typeof treeOnDisk>;
  for (let location = statSync(path).isDirectory() ? path : dirname(path); ; ) {
    const documentRoot = documentRootAt(location, project.documentation);
    if (documentRoot === (project.documentation ?? kernelDocumentRoot))
      return { location, documentRoot };
    if (documentRoot !== undefined) nearest ??= { location, documentRoot };
    if (resolve(location) === resolve(location, "..")) return nearest;
    location = join(location, "..");
  }
}

function partOfTree(named: string, { forComments, project }: Purpose): Part | undefined {
  if (!existsSync(named)) return undefined;
  const tree = treeOnDisk(named, project);
  if (!tree) return undefined;
  const { location, documentRoot } = tree;
  // A link is checked where its content is, which may be outside the tree.
  const path = relative(realpathSync(location), realpathSync(named)).replaceAll(sep, "/");
  if (pathBelow("..", path) !== undefined) return undefined;
  if (!forComments && isSourceOfItsOwn(named, path, documentRoot)) return undefined;
  // The documentation folder stands for its whole tree, as it does for every command.
  return { location, path: !forComments && path === documentRoot ? "" : path, isCode: false };
}

/** A tree may hold what is no part of it: a tarball, installed headers, or another manual. */
function isSourceOfItsOwn(named: string, path: string, documentRoot: string): boolean {
  const isDocumentation = pathBelow(documentRoot, path) !== undefined;
  if (statSync(named).isDirectory()) {
    if (path === "" || isDocumentation) return false;
    return path.endsWith("usr/include") || !filesIn(named).some(isCFile);
  }
  if (/\.(?:tar|tgz|txz|gz|xz)$/i.test(path)) return true;
  const format = formatByName(path);
  if (format === undefined || isCFile(path)) return false;
  return !(isDocumentation && ["rst", "docbook", "markdown"].includes(format));
}

function partAlone(named: string, { forComments, forChanges }: Purpose): Part {
  // To be compared with a ref, a file needs a path in its repository. So it is opened with its folder.
  const asCode = forComments || forChanges;
  const stats = existsSync(named) ? statSync(named) : undefined;
  if (stats?.isDirectory() && (forComments || holdsOnlyCode(named))) {
    return { location: named, path: "", isCode: true };
  }
  if (stats?.isFile() && isCFile(named) && (asCode || stats.size === 0)) {
    const file = relative(".", realpathSync(named));
    const path = resolve(file) === resolve(named) ? named : file;
    return { location: dirname(path), path: basename(path), isCode: true };
  }
  return { location: named, path: "", isCode: false };
}

/** Such as a module that is built outside the kernel. Headers without `.c` files are an API. */
function holdsOnlyCode(folder: string): boolean {
  const files = filesIn(folder);
  const isPageOrApi = (file: string): boolean =>
    /\.(?:rst|xml|tmpl|md)$|(?:^|\/)(?:uapi|linux)\//i.test(file);
  return files.some((file) => file.endsWith(".c")) && !files.some(isPageOrApi);
}

function filesIn(folder: string): string[] {
  return searchListable(folderSource(folder), (source) => filesBelow(source, "")).found;
}

/** A folder as it is, with no search for a tree or for headers in it. */
function codeFolder(path: string, project: Project | undefined): Release {
  const root = resolve(path);
  return {
    source: folderSource(root),
    recipe: { kind: "folder", root },
    contents: { kind: "headers" },
    describe: (file) => join(path, file),
    folder: root,
    unread: [],
    label: labelFrom(basename(root)),
    labelled: false,
    version: undefined,
    aliases: project?.aliases,
    patchedFiles: [],
    diagnostics: [],
  };
}
