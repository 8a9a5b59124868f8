import { posix } from "node:path";
import { InputError } from "../../diagnostics/input-error.js";
import { filesBelow, type Source } from "../../source/source.js";

export interface Book {
  readonly file: string;
  /** The folder of the site that its pages go in: `DocBook/media_api`. */
  readonly name: string;
  readonly media: boolean;
}

const folder = "Documentation/DocBook";
/** Templates that are pieces of the media book, and not books. */
const pieces = new Set(["media-entities", "media-indices"]);
const mediaBooks = new Set(["media", "media_api"]);

/** The DocBook books of a release, which the kernel had until 4.12. */
export function findBooks(source: Source, documentRoot: string): Book[] {
  const books = templates(source);
  return books.length > 0 ? books : looseDocuments(source, documentRoot);
}

function templates(source: Source): Book[] {
  return source.list(folder).flatMap(({ name, kind }) => {
    const book = /^(.+)\.tmpl$/i.exec(name)?.[1];
    if (kind !== "file" || book === undefined || pieces.has(book)) return [];
    return [{ file: `${folder}/${name}`, name: `DocBook/${book}`, media: mediaBooks.has(book) }];
  });
}

const division = /<(?:book|article|part|chapter|appendix|reference|refentry|section|sect1)[\s>]/;
const inclusion = /(?:\bSYSTEM\s+|\bhref=)["']([^"'\n]+)["']/g;

/** In a plain folder, each DocBook file is a document unless another one includes it. */
function looseDocuments(source: Source, documentRoot: string): Book[] {
  const texts = filesBelow(source, documentRoot)
    .filter((file) => /\.(?:xml|tmpl|dbk|docbook)$/i.test(file))
    .map((file) => ({ file, text: readable(file, source) }));
  const included = new Set(
    texts.flatMap(({ file, text = "" }) =>
      Array.from(text.matchAll(inclusion), ([, path = ""]) =>
        posix.join(posix.dirname(file), path),
      ).filter((other) => other !== file),
    ),
  );
  return texts
    .filter(({ file, text }) => !included.has(file) && (text === undefined || division.test(text)))
    .map(({ file }) => ({ file, name: file.replace(/^[^/]+\/|\.\w+$/g, ""), media: false }));
}

/** Undefined for a file that cannot be read, which its reader will then report. */
function readable(file: string, source: Source): string | undefined {
  try {
    return source.text(file);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
