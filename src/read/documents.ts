import { posix } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import { anyFile, searchListable, standsFor } from "../source/listable.js";
import type { Release } from "../source/release.js";
import { filesBelow, type Source } from "../source/source.js";
import { findBooks } from "./docbook/books.js";
import type { Format } from "./formats.js";
import { generatedDocuments } from "./kernel/generated.js";
import { kernelSetup, releaseSettings, rstDocuments } from "./kernel/setup.js";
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

const { documentRoot } = kernelSetup;

/** Where the media book has been since it left DocBook, newest first. */
const mediaFolders = ["userspace-api/media", "media"];

/** The documents of a release, or those within the folders of `only`. */
export function findDocuments(release: Release, only: readonly string[]): Document[] {
  const { contents, source } = release;
  if (contents.kind === "document") {
    const { file, format } = contents;
    const name = file.replace(/\.[^.]*$/, "") || file;
    const settings = releaseSettings(source, "");
    return [{ file, name, format, documentRoot: "", settings, media: false }];
  }
  if (contents.kind !== "tree") return [];
  const { found, unlisted } = searchListable(source, documentsOfTree);
  const settings = releaseSettings(source, documentRoot);
  const all = [...found, ...unlisted.map(documentForFolder)].map((one) => ({ ...one, settings }));
  if (only.length === 0) return all;
  const chosen = new Set(only.flatMap((folder) => within(folder, all, release)));
  return all.filter((document) => chosen.has(document));
}

type Found = Omit<Document, "settings">;

function documentsOfTree(source: Source): Found[] {
  const mediaFolder = mediaFolders.find((folder) => source.kind(`${documentRoot}/${folder}`));
  const as =
    (format: Format) =>
    ({ file, name, media }: { file: string; name: string; media?: boolean }): Found => ({
      file,
      name,
      format,
      documentRoot,
      media: media ?? name.startsWith(`${mediaFolder}/`),
    });
  return [
    ...rstDocuments(source).map(as("rst")),
    ...generatedDocuments(source).map(as("generated")),
    ...findBooks(source).map(as("docbook")),
    ...markdownDocuments(source).map(as("markdown")),
  ];
}

/** Reading this document fails as the listing did, so the folder is reported as unreadable. */
function documentForFolder(folder: string): Found {
  const file = `${folder}/${anyFile}`;
  const name = file.slice(documentRoot.length + 1);
  const media = mediaFolders.some(
    (one) => name.startsWith(`${one}/`) || standsFor(name, `${one}/`),
  );
  return { file, name, format: "rst", documentRoot, media };
}

function markdownDocuments(source: Source): { file: string; name: string }[] {
  return filesBelow(source, documentRoot)
    .filter((file) => /\.md$/i.test(file))
    .map((file) => ({ file, name: file.slice(documentRoot.length + 1, -".md".length) }));
}

function within(folder: string, documents: readonly Document[], release: Release): Document[] {
  const path = posix.normalize(`${folder}/`).replace(`${documentRoot}/`, "");
  const found = documents.filter(({ name, file, media }) =>
    path === "media/"
      ? media
      : `${name}/`.startsWith(path) || `${file}/`.startsWith(`${documentRoot}/${path}`),
  );
  if (found.length === 0) {
    const reason = `--only ${folder}: ${release.label} has no documents there`;
    throw new InputError(`${reason}; name a folder under ${documentRoot}, or "media"`);
  }
  return found;
}
