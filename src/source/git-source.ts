import { LruMap } from "../collections/lru.js";
import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import { git } from "./git-command.js";
import { type Blob, TreeListing } from "./git-listing.js";
import type { Source } from "./source.js";
import { checkFileSize, storeSource } from "./store.js";

/** The blobs that this thread has read. All trees share them, since releases have most in common. */
const cache = new Map<string, Buffer>();
const cacheSize = 96 * 1024 * 1024;
let cached = 0;

/** A kernel's listing takes over 10 MB, and a range may have fifty. An older one is made again. */
const listings = new LruMap<string, TreeListing>(4);

/** The whole tree, whichever folder of the repository is named. */
export function gitSource(repository: string, tree: string): Source & { submodules: string[] } {
  const key = `${tree} ${repository}`;
  const listing = () => listings.get(key) ?? listings.set(key, listTree(repository, tree));
  const failedBatches = new Set<readonly string[]>();
  const keyOf = (id: string): string => `${id} ${repository}`;

  /** One blob that is missing or too large fails its whole batch, whose blobs are then read alone. */
  const readWithBatch = (blob: Blob, file: string): Map<string, Buffer> => {
    const { id } = blob;
    const batch = listing().batchOf(blob);
    for (const ids of failedBatches.has(batch) ? [[id]] : [batch, [id]]) {
      try {
        const wanted = ids.filter((one) => !cache.has(keyOf(one)));
        const found = readBlobs(repository, wanted);
        if (found) return found;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (ids !== batch) throw new InputError(error.reason, { file, line: 0 });
      }
      failedBatches.add(batch);
    }
    throw new InputError(pastLimit("fileSize", "this file"), { file, line: 0 });
  };

  const read = (file: string): Buffer => {
    const blob = listing().blob(file);
    if (blob && !cache.has(keyOf(blob.id))) {
      if (cached > cacheSize) {
        cache.clear();
        cached = 0;
      }
      for (const [id, bytes] of readWithBatch(blob, file)) {
        cache.set(keyOf(id), bytes);
        cached += bytes.length;
      }
    }
    const bytes = blob && cache.get(keyOf(blob.id));
    if (!bytes)
      throw new InputError("the repository lacks this file's contents", { file, line: 0 });
    checkFileSize(bytes.length, file);
    return bytes;
  };

  const source = storeSource({
    entries: (folder) => listing().entries(folder),
    target: (link) => read(link).toString(),
    read,
    stamp: (file) => listing().blob(file)?.id,
  });
  return { ...source, submodules: listing().submodules };
}

function listTree(repository: string, tree: string): TreeListing {
  const output = git(repository, ["ls-tree", "-r", "-z", "--full-tree", tree]);
  const records = output?.toString().split("\0");
  if (!records || records.length > limits.fileCount) {
    throw new InputError(pastLimit("fileCount", "this tree"), { file: repository, line: 0 });
  }
  return new TreeListing(records);
}

/** Undefined if together they are larger than one file may be. */
function readBlobs(repository: string, ids: readonly string[]): Map<string, Buffer> | undefined {
  const output = git(repository, ["cat-file", "--batch", "--buffer"], `${ids.join("\n")}\n`);
  if (!output) return undefined;
  const blobs = new Map<string, Buffer>();
  // Each answer is "ID blob SIZE", the bytes and a newline; or else "ID missing".
  for (let at = 0; at < output.length; ) {
    const start = output.indexOf(0x0a, at) + 1 || output.length;
    const [id = "", , size] = output.toString("latin1", at, start - 1).split(" ");
    at = size === undefined ? start : start + Number(size) + 1;
    if (size !== undefined) blobs.set(id, output.subarray(start, at - 1));
  }
  return blobs;
}
