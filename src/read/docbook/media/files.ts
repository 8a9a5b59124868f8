import { posix } from "node:path";
import { filesBelow } from "../../../source/source.js";
import type { ReadContext } from "../../reader.js";

/** Where the media book has kept its files, from the folder of its template. */
const mediaFolders = ["media", "v4l", "dvb"];

/**
 * The files near a book, by their names alone. The kernel's Makefile links or copies the media
 * book's pages and pictures into one folder, so the book names them without a path.
 */
export class BookFiles {
  private paths: Map<string, string> | undefined;

  constructor(private readonly context: ReadContext) {}

  get byName(): ReadonlyMap<string, string> {
    this.paths ??= this.list();
    return this.paths;
  }

  private list(): Map<string, string> {
    const { source, file } = this.context;
    const folder = posix.dirname(file) === "." ? "" : posix.dirname(file);
    const beside = source.list(folder).filter(({ kind }) => kind === "file");
    const paths = [
      ...beside.map(({ name }) => posix.join(folder, name)),
      ...mediaFolders.flatMap((name) => filesBelow(source, posix.join(folder, name))),
    ];
    return new Map(paths.map((path) => [posix.basename(path), path]));
  }
}
