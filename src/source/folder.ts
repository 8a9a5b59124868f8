import {
  closeSync,
  constants,
  type Dirent,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { contentId } from "./content-id.js";
import { readRange } from "./file-range.js";
import type { Source } from "./source.js";
import { checkFileSize, type StoredKind, storeSource } from "./store.js";
import { errorCode, reading, unreadable } from "./system-error.js";

/**
 * In milliseconds, on the coarsest file systems. A file that has changed more recently than this
 * could change again and keep its times, so only its content can be its stamp.
 */
const clockTick = 2000;

/**
 * A folder on disk. Each subfolder is listed once, after which `kind` costs no system call and
 * `stamp` one. So files that appear later are not seen: open the folder again to see them.
 *
 * `.git` is never visible, since CI systems keep credentials there. The folder around a file
 * given alone may be someone's home, so there `hideDotFiles` hides the other private names too.
 */
export function folderSource(folder: string, hideDotFiles = false): Source {
  const root = realpathSync.native(folder);
  const isHidden = (name: string): boolean => (hideDotFiles ? name[0] === "." : name === ".git");
  const listings = new Map<string, Map<string, StoredKind>>();
  const read = (file: string): Uint8Array =>
    reading(file, () => readRegularFile(`${root}/${file}`, file));
  return storeSource({
    entries(path) {
      let listing = listings.get(path);
      if (!listing) {
        listing = new Map();
        for (const entry of readFolder(join(root, path), path || folder)) {
          const kind = kindOf(entry);
          if (kind && !isHidden(entry.name)) listing.set(entry.name, kind);
        }
        listings.set(path, listing);
      }
      return listing;
    },
    target(link) {
      const path = join(root, link);
      const target = reading(link, () => readlinkSync(path));
      return (isAbsolute(target) ? relative(dirname(path), target) : target).replaceAll(sep, "/");
    },
    read,
    stamp(file) {
      // Tools put back an old mtime, but none can put back the ctime.
      const stats = reading(file, () => lstatSync(`${root}/${file}`, { throwIfNoEntry: false }));
      if (stats && Date.now() - stats.ctimeMs < clockTick) return contentId(read(file));
      return stats && `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`;
    },
  });
}

/** FIFOs, sockets and devices have no kind, and so do not exist: reading one may never end. */
function kindOf(entry: Dirent): StoredKind | undefined {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : undefined;
}

function readFolder(path: string, name: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch (error) {
    if (errorCode(error) === "ENOENT") return [];
    throw unreadable(error, name);
  }
}

function readRegularFile(path: string, name: string): Uint8Array {
  // The flags hold even if the file was swapped for a link or a FIFO after it was listed.
  const descriptor = openSync(
    path,
    constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK,
  );
  try {
    const { size } = fstatSync(descriptor);
    checkFileSize(size, name);
    return readRange(descriptor, 0, size);
  } finally {
    closeSync(descriptor);
  }
}
