import type { Report } from "../../tree/diagnostic.js";
import { InputError } from "../../tree/input-error.js";
import { checkEncoding, decodeFile, decodeText } from "../decode.js";
import { kernelVersion } from "../label.js";
import { displayName } from "../named-file.js";
import type { Origin } from "../origin.js";
import type { Changes } from "../overlay.js";
import { splitPath } from "../path.js";
import { unpackFile } from "../unpack.js";
import type { FileDiff, FilePair } from "./diff.js";
import { applyHunks, type Effort } from "./hunks.js";
import { readSeries } from "./mail.js";
import { locateDiff } from "./paths.js";

type Base = Pick<Origin, "source" | "contents">;

/** What the patch in the file `path` would make of a source. Nothing is written. */
export async function readPatch(path: string, base: Base, report: Report): Promise<Changes> {
  const file = displayName(path);
  const refusal = (reason: string): InputError => new InputError(reason, { file, line: 0 });
  if (base.contents.kind === "model") throw refusal("a patch cannot apply to a saved model");
  const bytes = await unpackFile(path, report);
  if (!Buffer.isBuffer(bytes)) throw refusal("this is a tarball, not a patch");
  checkEncoding(bytes, file, report);
  const series = await readSeries(decodeText(bytes), file, report);
  const [first] = series.flat();
  if (!first)
    throw refusal("this file holds no unified diff, such as `git diff` or `diff -u` writes");

  const patching = new Patching(base, report);
  for (const commit of series) patching.applyCommit(commit);
  if (patching.changes.size === 0 && patching.missing.length > 0) {
    throw refusal(`the source has none of the files in this patch, such as ${patching.missing[0]}`);
  }
  return patching.changes;
}

class Patching {
  readonly changes = new Map<string, string | Uint8Array | null>();
  /** Files that the patch changes and a partial source lacks. */
  readonly missing: string[] = [];
  private readonly effort: Effort = { characters: 0 };
  private readonly isWholeKernel: boolean;

  constructor(
    private readonly base: Base,
    private readonly report: Report,
  ) {
    this.isWholeKernel = kernelVersion(base.source) !== undefined;
  }

  applyCommit(diffs: readonly FileDiff[]): void {
    // A copy is of the file as it was before the commit, even if the commit changes that too.
    const originals = new Map<FileDiff, string | Uint8Array | undefined>();
    for (const diff of diffs) {
      if (diff.transfer === "copy") originals.set(diff, this.read(this.locate(diff).before));
    }
    for (const diff of diffs) this.apply(diff, originals.get(diff));
  }

  private apply(diff: FileDiff, original: string | Uint8Array | undefined): void {
    const { at, hunks } = diff;
    const { before, after } = this.locate(diff);
    const path = before ?? after;
    if (path === null) throw new InputError("this diff names no file", at);
    if (diff.opaque && after !== null) {
      this.report("patch-not-text", at, `${after} is a binary file or a link, and is not patched`);
      return;
    }
    const old = before === null ? "" : (original ?? this.read(before));
    if (old === undefined) {
      if (!this.isBeyondSource(path)) throw new InputError(`the source has no file ${path}`, at);
      this.report("patch-outside-source", at, `${path} is not in this source, and is not patched`);
      this.missing.push(path);
      return;
    }
    if (after !== null && after !== before && this.exists(after)) {
      throw new InputError(`the patch creates ${after}, which exists already`, at);
    }

    const context = { path, effort: this.effort, report: this.report };
    const text = (): string => (typeof old === "string" ? old : decodeFile(old, path));
    const patched = hunks.length > 0 && !diff.opaque ? applyHunks(text(), hunks, context) : old;
    if (after === null && patched !== old && patched.length > 0) {
      throw new InputError(`the patch deletes ${path}, which has lines that it does not know`, at);
    }
    if (before !== null && before !== after && diff.transfer !== "copy") {
      this.changes.set(before, null);
    }
    if (after !== null && (after !== before || patched !== old)) this.changes.set(after, patched);
  }

  /** Whether a file is absent because the source is only a part of a tree. */
  private isBeyondSource(path: string): boolean {
    const [folder] = splitPath(path);
    return !this.isWholeKernel && (folder === "" || this.base.source.kind(folder) === undefined);
  }

  private locate(diff: FileDiff): FilePair {
    return locateDiff(diff, this.base.contents, (path) => this.exists(path));
  }

  private exists(path: string): boolean {
    const change = this.changes.get(path);
    return change === undefined ? this.base.source.kind(path) !== undefined : change !== null;
  }

  private read(path: string | null): string | Uint8Array | undefined {
    if (path === null) return undefined;
    const change = this.changes.get(path);
    return change === undefined ? this.base.source.bytes(path) : (change ?? undefined);
  }
}
