// The table in the kernel's `ioctl-number.rst`, which assigns ranges of ioctl numbers.

import { InputError } from "../../diagnostics/input-error.js";
import { formatPlace, type Place } from "../../diagnostics/place.js";
import type { Source } from "../../source/source.js";
import { globMatcher } from "../../text/glob.js";

export interface IoctlRange {
  readonly type: number;
  readonly first: number;
  readonly last: number;
  /** The first file that its row names, or else the words that stand there. */
  readonly owner: string;
  /** All the files that its row names. Some are globs. */
  readonly files: string[];
  readonly at: Place;
}

export interface IoctlRanges {
  readonly ranges: IoctlRange[];
  /** What could not be read, for the report. */
  readonly notes: string[];
}

/** Where the table is, and where older releases have it. */
const tableFiles = [
  "Documentation/userspace-api/ioctl/ioctl-number.rst",
  "Documentation/ioctl/ioctl-number.rst",
  "Documentation/ioctl/ioctl-number.txt",
];

export function readRanges(source: Source): IoctlRanges {
  const unknown = (why: string): IoctlRanges => ({
    ranges: [],
    notes: [`New ioctls are not checked against the assigned ranges: ${why}.`],
  });
  try {
    const file = tableFiles.find((path) => source.kind(path) === "file");
    if (file === undefined) return unknown("the new release has no ioctl-number.rst");
    const table = parseRanges(source.text(file) ?? "", file);
    return table.ranges.length > 0 ? table : unknown(`${file} has no row that gives one`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return unknown(error.message);
  }
}

/** It is read by words: the rows do not keep to their columns, and old releases have tabs. */
function parseRanges(text: string, file: string): IoctlRanges {
  const table: IoctlRanges = { ranges: [], notes: [] };
  let open: IoctlRange | undefined;
  for (const [index, line] of text.split("\n").entries()) {
    if (/^\s/.test(line)) {
      open?.files.push(...filesIn(line));
      continue;
    }
    open = undefined;
    const [, code, sequences = "", rest = ""] = /^(0x\w+|'.')\s+(\S+)\s*(.*)/.exec(line) ?? [];
    if (code === undefined) continue;
    const at = { file, line: index + 1 };
    const type = code.startsWith("'") ? code.charCodeAt(1) : Number(code);
    const bounds = boundsOf(sequences);
    if (!bounds || Number.isNaN(type)) {
      const row = `${formatPlace(at)}: "${code} ${sequences}"`;
      table.notes.push(
        `${row} is no range of ioctl numbers, so new ones are not held to that row.`,
      );
      continue;
    }
    const files = filesIn(rest);
    const owner = files[0] ?? (rest.split(/\s\s|\t/)[0] || "another driver");
    open = { type, ...bounds, owner, files, at };
    table.ranges.push(open);
  }
  return table;
}

function boundsOf(sequences: string): { first: number; last: number } | undefined {
  if (sequences === "all") return { first: 0, last: 0xff };
  const [, first, last = first] = /^([\da-f]{1,2})(?:-([\da-f]{1,2}))?$/i.exec(sequences) ?? [];
  return first && last ? { first: Number(`0x${first}`), last: Number(`0x${last}`) } : undefined;
}

function filesIn(text: string): string[] {
  return text.split(/[\s,`]+/).filter((word) => /^[\w*/.-]+\.[ch]$/.test(word));
}

/** Many rows give a path that the header once had, or the driver's own, so folders do not count. */
export function isAssignedTo({ files }: IoctlRange, header: string): boolean {
  return files.some((file) =>
    file.includes("*")
      ? globMatcher(file.replace(/^(include\/)?(uapi\/)?/, ""))(header)
      : stemOf(file) === stemOf(header),
  );
}

/** `btrfs` for both `linux/btrfs.h` and `fs/btrfs/ioctl.h`. */
function stemOf(path: string): string {
  const stem = path.replaceAll("-", "_").replace(/([/_]ioctl)?\.[ch]$/, "");
  return stem.slice(stem.lastIndexOf("/") + 1);
}
