import { createReadStream, statSync } from "node:fs";
import { Readable } from "node:stream";
import type { Report } from "../diagnostics/diagnostic.js";
import { readHead } from "./file-range.js";
import { displayName, readNamedFile, standardInput } from "./named-file.js";
import { headSize, packingOf } from "./packing.js";
import type { Spool } from "./spool.js";
import { unreadable } from "./system-error.js";

/** The files of a tarball, or else the bytes of one file, decompressed if need be. */
export async function unpackFile(path: string, report: Report): Promise<Spool | Buffer> {
  const name = displayName(path);
  try {
    const stats = path === standardInput ? undefined : statSync(path);
    // A pipe can be read only once, so it is read whole.
    const piped = stats?.isFile() ? undefined : readNamedFile(path);
    const packing = packingOf(piped?.subarray(0, headSize) ?? readHead(path));
    if (!packing) return piped ?? readNamedFile(path);

    const { readArchive } = await import("./archive.js");
    const open = () =>
      piped ? Readable.from([piped]) : createReadStream(path, { highWaterMark: 1 << 20 });
    const size = piped?.length ?? stats?.size ?? 0;
    return await readArchive({ name, packing, size, open }, report);
  } catch (error) {
    throw unreadable(error, name);
  }
}
