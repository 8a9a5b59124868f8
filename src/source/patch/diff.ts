// Reads unified diffs out of any text. A patch arrives inside a commit message and altered by
// mail clients, and a fault must be named by its line, so this is a scanner and not a library.
import { InputError } from "../../diagnostics/input-error.js";
import type { Place } from "../../diagnostics/place.js";
import type { FileDiff, FilePair, Hunk } from "./file-diff.js";
import { noteReaderFor, withoutFalseNotes } from "./notes.js";

const hunkHeader = /^@@ -(\d+)(?:,(\d+))? \+\d+(?:,(\d+))? @@/;

/** Git's ids of an empty file, with SHA-1 and with SHA-256. */
const emptyBlobIds = [
  "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391",
  "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813",
];

/** `placeOf` says where the line with a given index is in the user's file. */
export function parseDiffs(
  lines: readonly string[],
  placeOf: (index: number) => Place,
): FileDiff[] {
  const diffs: FileDiff[] = [];
  /** The diff whose `diff --git` header is being read. */
  let open: FileDiff | undefined;
  /** Those whose `index` line gives the file new contents, and that no hunks have followed. */
  const awaitingHunks = new Set<FileDiff>();
  const readNote = noteReaderFor(lines);
  for (let index = 0; index < lines.length; ) {
    const line = lines[index] ?? "";
    const at = placeOf(index);
    const named = open ? undefined : readNote(line, at);
    if (named) diffs.push(named);
    if (line.startsWith("diff --git ")) {
      open = { at, ...gitPaths(line.slice("diff --git ".length).trimEnd()), hunks: [] };
      diffs.push(open);
    } else if (startsFilePair(lines, index)) {
      const paths = { before: headerPath(line), after: headerPath(lines[index + 1] ?? "") };
      // A header may have no hunks of its own, as for a plain rename.
      const diff: FileDiff =
        open && namesSameFile(open, paths) ? open : { at, ...paths, hunks: [] };
      if (diff !== open) diffs.push(diff);
      else if (!diff.transfer) Object.assign(diff, paths);
      if (open) awaitingHunks.delete(open);
      index = readHunks(lines, index + 2, placeOf, diff.hunks);
      open = undefined;
      continue;
    } else if (hunkHeader.test(line)) {
      throw new InputError("this hunk follows no file header: the patch is damaged", at);
    } else if (/^diff --(?:cc|combined) /.test(line)) {
      throw new InputError("the combined diff of a merge cannot be applied", at);
    } else if (open && !readGitHeader(line.trimEnd(), open)) {
      open = undefined;
    } else if (open && changesContents(line)) {
      awaitingHunks.add(open);
    }
    index++;
  }
  for (const { at, opaque, after } of awaitingHunks) {
    // `git diff -D` leaves out the lines of a deleted file.
    if (opaque || after === null) continue;
    throw new InputError("this diff has a header and no hunks: the patch is cut short", at);
  }
  return withoutFalseNotes(diffs);
}

/** Whether it is git's `index` line, and gives the file other contents that are not empty. */
function changesContents(line: string): boolean {
  const [, oldId, newId] = /^index (\w+)\.\.(\w+)/.exec(line) ?? [];
  return newId !== undefined && newId !== oldId && !emptyBlobIds.some((id) => id.startsWith(newId));
}

function startsFilePair(lines: readonly string[], index: number): boolean {
  return ["--- ", "+++ ", "@@ -"].every((start, below) => lines[index + below]?.startsWith(start));
}

function namesSameFile(header: FilePair, pair: FilePair): boolean {
  const name = header.after ?? header.before;
  return name !== null && ((pair.after ?? pair.before)?.endsWith(name) ?? false);
}

/** Notes what one of git's extended header lines says; false if it is not one. */
function readGitHeader(line: string, diff: FileDiff): boolean {
  const [, transfer, end, path = ""] = /^(rename|copy) (from|to) (.+)/.exec(line) ?? [];
  if (transfer === "rename" || transfer === "copy") {
    diff.transfer = transfer;
    diff[end === "from" ? "before" : "after"] = unquote(path);
    return true;
  }
  if (line.startsWith("new file mode ")) diff.before = null;
  if (line.startsWith("deleted file mode ")) diff.after = null;
  if (/^(?:Binary files |GIT binary patch)|^(?:new|index) .* 120000$/.test(line))
    diff.opaque = true;
  return /^(?:old|new|deleted|index|similarity|dissimilarity) /.test(line);
}

/** Unless a rename says otherwise both halves name one file, so the line divides in the middle. */
function gitPaths(pair: string): FilePair {
  const middle = pair.length >> 1;
  return { before: unquote(pair.slice(0, middle)), after: unquote(pair.slice(middle + 1)) };
}

/** `diff -N` dates a missing file at the epoch, where git names /dev/null. */
function headerPath(line: string): string | null {
  const [path = "", date = ""] = line.slice(4).split(/\t| (?=\d{4}-\d\d-\d\d \d\d:)/);
  const isMissing = path.trim() === "/dev/null" || /^(?:1970-01-01|1969-12-31)/.test(date);
  return isMissing ? null : unquote(path.trim());
}

/** Git writes a name with unusual bytes as a C string. */
function unquote(path: string): string {
  if (!path.startsWith('"')) return path;
  const bytes = Buffer.from(path.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, escaped: string) => {
      if (escaped.length === 3) return String.fromCharCode(Number.parseInt(escaped, 8));
      return escaped === "t" ? "\t" : escaped;
    });
  return Buffer.from(bytes, "latin1").toString();
}

/** Reads hunks from `from` on, and returns the index after the last. */
function readHunks(
  lines: readonly string[],
  from: number,
  placeOf: (index: number) => Place,
  hunks: Hunk[],
): number {
  let index = from;
  do {
    const { hunk, end } = readHunk(lines, index, placeOf(index));
    hunks.push(hunk);
    index = end;
    while (lines[index] === "") index++;
  } while (lines[index]?.startsWith("@@ -"));
  return index;
}

function readHunk(lines: readonly string[], from: number, at: Place): { hunk: Hunk; end: number } {
  const [header, first, oldCount = "1", newCount = "1"] = hunkHeader.exec(lines[from] ?? "") ?? [];
  if (header === undefined) throw new InputError("this hunk's header is damaged", at);
  const damaged = (fault: string): InputError =>
    new InputError(`hunk ${header} has ${fault} than its header says: the patch is damaged`, at);

  const body: string[] = [];
  let oldLeft = Number(oldCount);
  let newLeft = Number(newCount);
  let unterminated = false;
  let index = from + 1;
  for (; oldLeft > 0 || newLeft > 0 || lines[index]?.startsWith("\\"); index++) {
    // Editors drop the space that marks a blank line of context, and blank lines at the end of a
    // patch. Git gives three lines of context, so that many may be missing.
    const written = index < lines.length + 3 ? (lines[index] ?? "") : "end";
    const line = written === "" || written.startsWith("\t") ? ` ${written}` : written;
    if (line.startsWith("\\")) {
      unterminated ||= !body.at(-1)?.startsWith("-");
      continue;
    }
    if (!/^[ +-]/.test(line)) throw damaged("fewer lines");
    if (!line.startsWith("+")) oldLeft--;
    if (!line.startsWith("-")) newLeft--;
    if (oldLeft < 0 || newLeft < 0) throw damaged("other lines");
    body.push(line);
  }
  if (/^(?:\+|-(?!-))/.test(lines[index] ?? "")) throw damaged("more lines");
  const start = Number(oldCount) === 0 ? Number(first) : Number(first) - 1;
  return { hunk: { at, header, start, lines: body, unterminated }, end: index };
}
