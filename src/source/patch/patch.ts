import type { Code, Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { checkEncoding, decodeFile, decodeText } from "../decode.js";
import { displayName } from "../named-file.js";
import type { Origin, UnreadPart } from "../origin.js";
import type { Changes } from "../overlay.js";
import { splitPath } from "../path.js";
import { unpackFile } from "../unpack.js";
import type { Description } from "./description.js";
import type { FileDiff, FilePair } from "./file-diff.js";
import { patchFiles } from "./files.js";
import { applyHunks, type Effort } from "./hunks.js";
import { type Message, readMessages } from "./mail.js";
import { locateDiff } from "./paths.js";
import { latestPatches } from "./series.js";

interface Base extends Pick<Origin, "source" | "contents"> {
  /** Only a whole kernel has one. */
  readonly version: string | undefined;
}

/** What the patches in the files and folders of `paths` would make of a source. Nothing is written. */
export async function readPatches(
  paths: readonly string[],
  base: Base,
  report: Report,
): Promise<{ changes: Changes; unread: UnreadPart[]; descriptions: Description[] }> {
  const [first] = paths;
  if (first === undefined) return { changes: new Map(), unread: [], descriptions: [] };
  if (base.contents.kind === "model") throw refusal(first, "a patch cannot apply to a saved model");
  const messages: Message[] = [];
  for (const path of paths) messages.push(...(await messagesIn(path, report)));
  const unread: UnreadPart[] = [];
  const latest = latestPatches(messages, (code, at, reason) => {
    if (code === "patch-missing") unread.push({ file: at.file, reason });
    report(code, at, reason);
  });
  const patches = latest.filter(({ diffs }) => diffs.length > 0);
  if (patches.length === 0) throw refusal(first, whyNoPatch(messages));

  const patching = new Patching(base, report);
  for (const { diffs } of patches) patching.applyCommit(diffs);
  const [missing] = patching.missing;
  if (patching.changes.size === 0 && missing !== undefined) {
    throw refusal(first, `the source has none of the files in this patch, such as ${missing}`);
  }
  const descriptions = latest
    .map(({ description }) => description)
    .filter(({ subject, text }) => subject !== "" || text !== "");
  return { changes: patching.changes, unread: [...unread, ...patching.unread], descriptions };
}

async function messagesIn(path: string, report: Report): Promise<Message[]> {
  if (path === "") throw new InputError("a patch is needed, and this one is an empty string");
  const all: Message[] = [];
  for (const file of patchFiles(path)) {
    const bytes = await unpackFile(file, report);
    if (!Buffer.isBuffer(bytes)) throw refusal(file, "this is a tarball, not a patch");
    checkEncoding(bytes, displayName(file), report);
    const messages = await readMessages(decodeText(bytes), displayName(file), report);
    // A file that holds nothing may be a download that failed, so only a reply or a
    // numbered mail, such as a cover letter, may lack a diff.
    const isExpected = ({ diffs, isReply, part }: Message): boolean =>
      diffs.length > 0 || isReply || part !== undefined;
    if (!messages.some(isExpected)) throw refusal(file, whyNoPatch(messages));
    all.push(...messages);
  }
  return all;
}

function whyNoPatch(messages: readonly Message[]): string {
  const skipped = messages.find(({ skipsDiff }) => skipsDiff);
  return skipped
    ? `the diff in "${skipped.subject}" is left out, since it is in a reply or a cover letter ` +
        "and not under a scissors line (-- >8 --), and there is no other"
    : "this file holds no unified diff, such as `git diff` or `diff -u` writes";
}

function refusal(path: string, reason: string): InputError {
  return new InputError(reason, { file: displayName(path), line: 0 });
}

/** An exported header, or a folder of them. */
const exportedPath = /include\/uapi(?:\/.*\.h|(?:\/[^.]*)?)$/;

/** The files of attributes, netlink families and system calls, and the folders that hold any API. */
const otherApiPaths = [
  /Documentation\/ABI(?:\/[^.]*)?$/,
  /Documentation\/netlink(?:\/specs(?:\/.*\.yaml)?)?$/,
  /\/syscall\w*\.tbl$/,
  /(?:^|\/)arch\/[a-z\d]+(?:\/include)?$/,
];

class Patching {
  readonly changes = new Map<string, string | Uint8Array | null>();
  /** Files that the patch changes and a partial source lacks. */
  readonly missing: string[] = [];
  /** Changes to the API that were left out, and that a comparison therefore misses. */
  readonly unread: UnreadPart[] = [];
  private readonly effort: Effort = { characters: 0 };

  constructor(
    private readonly base: Base,
    private readonly report: Report,
  ) {}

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
    if (diff.onlyNamed) {
      const cause = `${diff.after} is named without its lines, ${diff.onlyNamed}`;
      this.leaveOut("patch-missing", diff, cause);
      return;
    }
    const { before, after } = this.locate(diff);
    const path = before ?? after;
    if (path === null) throw new InputError("this diff names no file", at);
    if (diff.opaque && after !== null) {
      this.leaveOut("patch-not-text", diff, `${after} is a binary file or a link`);
      return;
    }
    const old = before === null ? "" : (original ?? this.read(before));
    if (old === undefined) {
      if (!this.isBeyondSource(path)) throw new InputError(`the source has no file ${path}`, at);
      this.leaveOut("patch-outside-source", diff, `${path} is not in this source`);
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

  private leaveOut(code: Code, diff: FileDiff, cause: string): void {
    const { at, before, after, onlyNamed } = diff;
    const reason = `${cause}, and is not patched`;
    this.report(code, at, reason);
    // A source that lacks one of the other files has those interfaces as unknown already.
    const apiPaths = onlyNamed ? [exportedPath, ...otherApiPaths] : [exportedPath];
    const isApi = apiPaths.some((pattern) => pattern.test(after ?? before ?? ""));
    if (isApi) this.unread.push({ file: at.file, reason });
  }

  /** Whether a file is absent because the source is only a part of a tree. */
  private isBeyondSource(path: string): boolean {
    const [folder] = splitPath(path);
    const { version, source } = this.base;
    return version === undefined && (folder === "" || source.kind(folder) === undefined);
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
