import { createHash } from "node:crypto";

/**
 * Names a file by its bytes. It is the id that git gives the same blob, so a file has one id in a
 * folder, a tarball, a patch and a ref, and that of a ref's file is known without reading it.
 */
export function contentId(bytes: Uint8Array): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** Whether a file's stamp is its content id. A folder's stamps are made of sizes and times instead. */
export function isContentId(stamp: string): boolean {
  return !stamp.includes(":");
}
