import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import type { Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import { headSize, type Packing, packingOf } from "./packing.js";
import type { Spool } from "./spool.js";
import { checkFileSize } from "./store.js";
import { isExhaustion } from "./system-error.js";
import { spoolTar } from "./tar.js";
import { decompressXz } from "./xz.js";

interface Archive {
  readonly name: string;
  readonly packing: Packing;
  /** While still packed. */
  readonly size: number;
  open(): Readable;
}

/** The files of a tarball, or the bytes of one compressed file. The unpacked start tells which. */
export async function readArchive(archive: Archive, report: Report): Promise<Spool | Buffer> {
  const chunks = unpacked(archive);
  const start: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    start.push(chunk);
    const hadHead = size >= headSize;
    size += chunk.length;
    if (!hadHead && packingOf(Buffer.concat(start).subarray(0, headSize)) === "tar") {
      return await spoolTar(rejoined(start, chunks), archive.name, report);
    }
    checkFileSize(size, archive.name);
  }
  return Buffer.concat(start);
}

async function* rejoined(start: Buffer[], rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield* start;
  yield* rest;
}

async function* unpacked(archive: Archive): AsyncGenerator<Buffer> {
  const refusal = (reason: string): InputError =>
    new InputError(reason, { file: archive.name, line: 0 });
  // The ratio stops a small bomb long before the size would.
  const plausibleSize = Math.max(limits.fileSize, archive.size * limits.compressionRatio);
  let size = 0;
  try {
    for await (const chunk of decompress(archive)) {
      size += chunk.length;
      if (size > limits.unpackedSize) throw refusal(pastLimit("unpackedSize", "this archive"));
      if (size > plausibleSize) throw refusal(pastLimit("compressionRatio", "this archive"));
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } catch (error) {
    if (error instanceof InputError || isExhaustion(error)) throw error;
    throw refusal(`this ${archive.packing} file is damaged or cut short`);
  }
}

function decompress({ name, packing, open }: Archive): AsyncIterable<Uint8Array> {
  switch (packing) {
    case "tar":
      return open();
    case "gzip":
      // A failure also reaches whoever reads the stream, so the callback has nothing to do.
      return pipeline(open(), createGunzip({ chunkSize: 1 << 20 }), () => {});
    case "xz":
      return decompressXz(open);
    case "zip":
    case "zstd":
    case "bzip2":
      throw new InputError(`kerndoc reads tar, gzip and xz, but not ${packing}: unpack it first`, {
        file: name,
        line: 0,
      });
  }
}
