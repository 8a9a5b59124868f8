import { randomUUID } from "node:crypto";
import { closeSync, openSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Parser, type ReadEntry } from "tar";
import type { Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import { pathInRoot } from "./path.js";
import type { Spool, SpoolEntry } from "./spool.js";
import { isSafeEntry } from "./store.js";

/** The tar of macOS keeps the attributes of `a.h` in a binary file `._a.h`. */
const appleDouble = /(?:^|\/)\._[^/]*$/;

const fileTypes = new Set(["File", "OldFile", "ContiguousFile", "SparseFile"]);

/** In the pax format, a sparse file has this made-up folder before its name. */
const sparseFolder = /(?<=^|\/)GNUSparseFile\.\d+\/(?=[^/]+$)/;

/** Reads a tar stream into a spool, in one pass. */
export async function spoolTar(
  chunks: AsyncIterable<Buffer>,
  name: string,
  report: Report,
): Promise<Spool> {
  const at = { file: name, line: 0 };
  const descriptor = namelessFile();
  const entries = new Map<string, SpoolEntry>();
  let pending: Buffer[] = [];
  let offset = 0;
  let count = 0;
  let complete = false;
  let failure: string | undefined;

  const contentsOf = (entry: ReadEntry): SpoolEntry => {
    const { type, size, path } = entry;
    if (type === "SparseFile" || sparseFolder.test(path)) {
      return { kind: "unreadable", reason: "the tarball has it as a sparse file: unpack it first" };
    }
    if (size > limits.fileSize) {
      return { kind: "unreadable", reason: pastLimit("fileSize", "this file") };
    }
    entry.on("data", (data) => pending.push(data));
    offset += size;
    return { kind: "file", offset: offset - size, size };
  };

  const add = (entry: ReadEntry, path: string): void => {
    const { type, linkpath = "" } = entry;
    if (type === "SymbolicLink") entries.set(path, { kind: "link", target: linkpath });
    else if (type === "Link") {
      const original = entries.get(pathInRoot(linkpath) ?? "");
      if (original) entries.set(path, original);
      else report("archive-entry-skipped", at, `${path} is a link to a file outside the archive`);
    } else if (fileTypes.has(type)) entries.set(path, contentsOf(entry));
  };

  const onReadEntry = (entry: ReadEntry): void => {
    if (++count > limits.fileCount) failure ??= pastLimit("fileCount", "this archive");
    if (entry.size > limits.unpackedSize) failure ??= pastLimit("unpackedSize", "this archive");
    const path = pathInRoot(entry.path.replace(sparseFolder, ""));
    if (path === undefined) {
      report("archive-entry-skipped", at, `${entry.path} leads outside the archive`);
    } else if (isSafeEntry(path) && !appleDouble.test(path)) add(entry, path);
    entry.resume();
  };

  const parser = new Parser({ strict: true, onReadEntry });
  // The parser passes over the types of entry that it cannot read.
  parser.on("ignoredEntry", (entry: ReadEntry) => {
    if (fileTypes.has(entry.type)) onReadEntry(entry);
  });
  parser.on("eof", () => {
    complete = true;
  });
  parser.on("error", (error: Error) => {
    failure ??= `this tarball is damaged: ${error.message}`;
  });

  try {
    for await (const chunk of chunks) {
      if (!complete) parser.write(chunk);
      if (failure) throw new InputError(failure, at);
      append(descriptor, Buffer.concat(pending));
      pending = [];
    }
    if (!complete) throw new InputError("this tarball is cut short", at);
    return { descriptor, entries };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

function namelessFile(): number {
  const path = join(tmpdir(), `kerndoc-${randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

function append(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) written += writeSync(descriptor, bytes, written);
}
