import { posix } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import { anyFile, searchListable, standsFor } from "../source/listable.js";
import { kernelDocumentRoot } from "../source/project.js";
import type { Release } from "../source/release.js";
import { filesBelow, type Source } from "../source/source.js";
import { caseClashes, caseMarked } from "../text/letter-case.js";
import { findBooks } from "./docbook/books.js";
import type { Format } from "./formats.js";
import { type KernelDocument, rstDocuments } from "./kernel/documents.js";
import { generatedDocuments } from "./kernel/generated.js";
import { releaseSettings } from "./kernel/setup.js";
import type { ReleaseSettings } from "./reader.js";

/** One file to read, which gives a page or, for a book, many. */
export interface Document {
  readonly file: string;
  readonly name: string;
  readonly format: Format;
  readonly documentRoot: string;
  /** A document depends on these, and not on all of `conf.py`, which most releases change. */
  readonly settings: ReleaseSettings;
  /** Whether it counts as part of the media book, wherever its release keeps that. */
  readonly media: boolean;
}

/** Where the media book has been since it left DocBook, newest first. */
const mediaFolders = ["userspace-api/media", "media"];

/** The folder that a release's page names count from, and the settings that its documents share. */
export type Setup = Pick<Document, "documentRoot" | "settings">;

export function documentSetup({ contents, source, aliases }: Release): Setup {
  const documentRoot = contents.kind === "tree" ? contents.documentRoot : "";
  return { documentRoot, settings: { ...releaseSettings(source, documentRoot), aliases } };
}

/** For text that is read in a terminal, where quotes and dashes stay as they were typed. */
export function terminalSetup(release: Release): Setup {
  const { documentRoot, settings } = documentSetup(release);
  return { documentRoot, settings: { ...settings, smartPunctuation: "none" } };
}

/** The documents of a release, or those within the folders of `only`. */
export function findDocuments(release: Release, only: readonly string[]): Document[] {
  const { contents, source } = release;
  if (contents.kind === "document") {
    const { file, format } = contents;
    const name = file.replace(/\.[^.]*$/, "") || file;
    return [{ file, name, format, ...documentSetup(release), media: false }];
  }
  if (contents.kind !== "tree") return [];
  const { documentRoot, settings } = documentSetup(release);
  const { found, unlisted } = searchListable(source, (listable) =>
    documentsOfTree(listable, documentRoot),
  );
  const standIns = unlisted.map((folder) => documentForFolder(folder, documentRoot));
  const clashes = caseClashes(found.map(({ name }) => name));
  const all = [...found, ...standIns].map((one) => {
    return { ...one, name: clashes.has(one.name) ? caseMarked(one.name) : one.name, settings };
  });
  if (only.length === 0) return all;
  const chosen = new Set(
    only.flatMap((folder) => within(folder, all, release.label, documentRoot)),
  );
  return all.filter((document) => chosen.has(document));
}

type Found = Omit<Document, "settings">;

function documentsOfTree(source: Source, documentRoot: string): Found[] {
  const mediaFolder = mediaFolders.find((folder) => source.kind(`${documentRoot}/${folder}`));
  const inFormat =
    (format: Format) =>
    ({ file, name, media }: KernelDocument & { media?: boolean }): Found => ({
      file,
      name,
      format,
      documentRoot,
      media: media ?? name.startsWith(`${mediaFolder}/`),
    });
  return [
    ...rstDocuments(source, documentRoot).map(inFormat("rst")),
    ...(documentRoot === kernelDocumentRoot ? generatedDocuments(source) : []).map(
      inFormat("generated"),
    ),
    ...findBooks(source, documentRoot).map(inFormat("docbook")),
    ...markdownDocuments(source, documentRoot).map(inFormat("markdown")),
  ];
}

/** Reading this document fails as the listing did, so the folder is reported as unreadable. */
function documentForFolder(folder: string, documentRoot: string): Found {
  const file = `${folder}/${anyFile}`;
  const name = file.slice(documentRoot.length + 1);
  const media = mediaFolders.some(
    (one) => name.startsWith(`${one}/`) || standsFor(name, `${one}/`),
  );
  return { file, name, format: "rst", documentRoot, media };
}

function markdownDocuments(source: Source, documentRoot: string): KernelDocument[] {
  return filesBelow(source, documentRoot)
    .filter((file) => /\.md$/i.test(file))
    .map((file) => ({ file, name: file.slice(documentRoot.length + 1, -".md".length) }));
}

function within(
  folder: string,
  documents: readonly Document[],
  label: string,
  documentRoot: string,
): Document[] {
  const path = withoutRoot(posix.normalize(`${folder}/`), documentRoot);
  const found = documents.filter(({ name, file, media }) =>
    path === "media/"
      ? media
      : `${name}/`.startsWith(path) || `${file}/`.startsWith(`${documentRoot}/${path}`),
  );
  if (found.length === 0) {
    const reason = `--only ${folder}: ${label} has no documents there`;
    throw new InputError(`${reason}; name a folder under ${documentRoot}, or "media"`);
  }
  return found;
}

/** A folder may be named from the top of the tree. `doc/` is no part of `kernel-doc/`. */
function withoutRoot(path: string, documentRoot: string): string {
  return `/${path}`.replace(`/${documentRoot}/`, "/").slice(1);
}
