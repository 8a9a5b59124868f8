// Parts of a file on disk.
import { closeSync, openSync, readSync } from "node:fs";
import { headSize } from "./packing.js";

/** Fewer than `size` bytes only where the file ends. */
export function readRange(descriptor: number, offset: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  let filled = 0;
  while (filled < size) {
    const count = readSync(descriptor, bytes, filled, size - filled, offset + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** Enough of a file's beginning to tell what it is. */
export function readHead(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    return readRange(descriptor, 0, headSize);
  } finally {
    closeSync(descriptor);
  }
}
