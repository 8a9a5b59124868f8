// The files that a patch changes, each with the lines that differ: `patch/NUMBER.html` in a review.
import { structuredPatch } from "diff";
import type { PatchedFile } from "../../site/review/file-page.js";
import type { Source } from "../../source/source.js";

/** Finding the edits takes time in the square of their number. */
const mostEdits = 3000;

/** A number names each page, since two paths of a kernel may differ only in case. */
export function patchedFilesOf(
  files: readonly string[],
  before: Source,
  after: Source,
): PatchedFile[] {
  return files.map((file, n) => {
    const [old = "", now = ""] = [before, after].map((source) => source.text(file));
    return { file, path: `patch/${n + 1}.html`, ...hunksBetween(old, now) };
  });
}

function hunksBetween(old: string, now: string): Pick<PatchedFile, "hunks" | "remark"> {
  if (old.includes("\0") || now.includes("\0"))
    return { hunks: [], remark: "A binary file has changed." };
  const options = { context: 3, maxEditLength: mostEdits };
  const found = old && now ? structuredPatch("", "", old, now, "", "", options) : undefined;
  if (found)
    return { hunks: found.hunks.map(({ newStart, lines }) => ({ start: newStart, lines })) };
  const hunks = [{ start: 1, lines: [...marked(old, "-"), ...marked(now, "+")] }];
  const remark = "It has too many edits to align, so both versions are shown whole.";
  return old && now ? { hunks, remark } : { hunks };
}

/** The lines of `text`, each with `mark` before it. */
function marked(text: string, mark: string): string[] {
  const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  return lines.map((line) => mark + line);
}
