import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { checkFileSize } from "./store.js";
import { errorCode, unreadable } from "./system-error.js";

export const standardInput = "-";

export function displayName(path: string): string {
  return path === standardInput ? "<stdin>" : path;
}

/**
 * The bytes of a file that the user named, or of standard input for "-". Unlike a file in a
 * tree it may be a pipe, as in `--patch <(git diff)`.
 */
export function readNamedFile(path: string): Buffer {
  const name = displayName(path);
  try {
    if (path === standardInput) return readToEnd(0, name);
    const descriptor = openSync(path, "r");
    try {
      return readToEnd(descriptor, name);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw unreadable(error, name);
  }
}

function readToEnd(descriptor: number, name: string): Buffer {
  checkFileSize(fstatSync(descriptor).size, name);
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(1 << 16);
  let size = 0;
  for (let count = readSome(descriptor, chunk); count > 0; count = readSome(descriptor, chunk)) {
    size += count;
    checkFileSize(size, name);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

/** A pipe inherited in non-blocking mode fails, rather than waits, while its writer is slow. */
function readSome(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
