import type { Source } from "../../source/source.js";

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
export function findBooks(source: Source): Book[] {
  return source.list(folder).flatMap(({ name, kind }) => {
    const book = /^(.+)\.tmpl$/i.exec(name)?.[1];
    if (kind !== "file" || book === undefined || pieces.has(book)) return [];
    return [{ file: `${folder}/${name}`, name: `DocBook/${book}`, media: mediaBooks.has(book) }];
  });
}
