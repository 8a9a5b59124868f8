// What `git ls-tree -r` says of a tree. A kernel has ninety thousand files, and a run looks at a
// tenth of them, so records are only sorted into folders here, and parsed when one is first used.
import { posix } from "node:path";
import { splitPath } from "./path.js";
import { folderIndex, isSafeEntry, type StoredKind } from "./store.js";

export interface Blob {
  readonly id: string;
  readonly name: string;
  readonly isLink: boolean;
  /** Among the records. */
  readonly position: number;
}

/**
 * A process for each file would be slow, and a long-lived one cannot be read synchronously. So a
 * read brings the files of the same type among this many neighbours, which are usually wanted next.
 */
const neighbours = 128;

export class TreeListing {
  readonly submodules: string[] = [];
  /** By folder, the positions of its files. */
  private readonly positions = new Map<string, number[]>();
  private readonly blobs = new Map<string, Map<string, Blob>>();
  private readonly listings = new Map<string, Map<string, StoredKind>>();
  private readonly batches = new Map<string, string[]>();
  /** It has every folder, but only the first file of each. */
  private readonly folders: (folder: string) => ReadonlyMap<string, StoredKind>;

  /** Each record is "MODE TYPE ID", a tab and a path. */
  constructor(private readonly records: readonly string[]) {
    const firstFiles: [string, StoredKind][] = [];
    for (const [position, record] of records.entries()) {
      const path = pathIn(record);
      if (record.startsWith("commit ", modeLength)) this.submodules.push(copyOf(path));
      if (!record.startsWith("blob ", modeLength)) continue;
      const folder = path.slice(0, Math.max(0, path.lastIndexOf("/")));
      const known = this.positions.get(folder);
      if (known) known.push(position);
      else if (isSafeEntry(path)) {
        this.positions.set(folder, [position]);
        firstFiles.push([copyOf(path), "file"]);
      }
    }
    this.folders = folderIndex(firstFiles);
  }

  entries(folder: string): ReadonlyMap<string, StoredKind> {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = new Map(this.folders(folder));
      for (const [name, { isLink }] of this.blobsIn(folder)) {
        listing.set(name, isLink ? "link" : "file");
      }
      this.listings.set(folder, listing);
    }
    return listing;
  }

  blob(file: string): Blob | undefined {
    const [folder, name] = splitPath(file);
    return this.blobsIn(folder).get(name);
  }

  /** The ids that are read together with this one: the same array for all of them. */
  batchOf(blob: Blob): readonly string[] {
    const uapi = /^(?:.*?\/)?uapi\//.exec(pathIn(this.records[blob.position] ?? ""))?.[0];
    if (uapi) return this.batchBelow(uapi);
    const start = blob.position - (blob.position % neighbours);
    const type = typeOf(blob);
    let batch = this.batches.get(`${start} ${type}`);
    if (!batch) {
      const near = Array.from(
        { length: neighbours },
        (_, n) => this.blobAt(start + n) ?? [],
      ).flat();
      batch = near.filter((one) => typeOf(one) === type).map(({ id }) => id);
      this.batches.set(`${start} ${type}`, batch);
    }
    return batch;
  }

  /** Exported headers are mostly read all together, so those of one `uapi` folder are one batch. */
  private batchBelow(prefix: string): readonly string[] {
    let batch = this.batches.get(prefix);
    if (!batch) {
      const folders = [...this.positions.keys()].filter((one) => `${one}/`.startsWith(prefix));
      batch = folders.flatMap((one) => Array.from(this.blobsIn(one).values(), ({ id }) => id));
      this.batches.set(prefix, batch);
    }
    return batch;
  }

  private blobsIn(folder: string): ReadonlyMap<string, Blob> {
    let blobs = this.blobs.get(folder);
    if (!blobs) {
      const all = (this.positions.get(folder) ?? []).flatMap((one) => this.blobAt(one) ?? []);
      blobs = new Map(all.map((blob) => [blob.name, blob]));
      this.blobs.set(folder, blobs);
    }
    return blobs;
  }

  private blobAt(position: number): Blob | undefined {
    const record = copyOf(this.records[position] ?? "");
    const path = pathIn(record);
    const [mode, type, id] = record.slice(0, record.indexOf("\t")).split(" ");
    if (type !== "blob" || id === undefined || !isSafeEntry(path)) return undefined;
    return { id, name: splitPath(path)[1], isLink: mode === "120000", position };
  }
}

const modeLength = "100644 ".length;

/** V8 keeps a whole string alive for any slice of it, and names and ids outlive their listing. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

function pathIn(record: string): string {
  return record.slice(record.indexOf("\t") + 1);
}

function typeOf({ name, isLink }: Blob): string {
  return isLink ? "link" : posix.extname(name);
}
