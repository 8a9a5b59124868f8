// Interfaces are read in parts: a folder of Documentation/ABI, a netlink specification, or the
// system calls of one architecture. A part is read again only when one of its own files changes.
import type { Code, Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import type { Place } from "../../diagnostics/place.js";
import { searchListable } from "../../source/listable.js";
import type { Source } from "../../source/source.js";
import type { InterfaceKind } from "../kinds.js";
import type { Entry, Unreadable } from "../model.js";
import { type ReaderContext, stabilities, type Target } from "./reader.js";

export interface Part {
  readonly kind: InterfaceKind;
  /** The folder or file, or for system calls the header that gives their numbers. */
  readonly path: string;
}

export interface PartRead {
  /** Undefined if the source turns out to say nothing of this kind. */
  readonly entries: Entry[] | undefined;
  readonly unreadable: Unreadable[];
}

export const syscallPart: Part = { kind: "syscall", path: "asm/unistd.h" };

const abiFolder = "Documentation/ABI";
const specFolder = "Documentation/netlink/specs";

/**
 * The parts that are the same for every architecture. A kernel's whole documentation has none of a
 * kind whose folder it lacks. Any other source may have left the folder out, so it gets no part of
 * that kind, and the kind is unknown.
 */
export function documentationParts(source: Source): Part[] {
  const { found, unlisted } = searchListable(source, ({ kind, list }) => {
    const isWhole = kind("Makefile") === "file" && kind("Documentation/index.rst") === "file";
    const has = (folder: string): boolean => isWhole || kind(folder) === "folder";
    const specs = list(specFolder).filter(({ name }) => /^[^.].*\.yaml$/.test(name));
    return {
      attribute: has(abiFolder) ? stabilities.map((name) => `${abiFolder}/${name}`) : [],
      netlink: has(specFolder)
        ? [specFolder, ...specs.map(({ name }) => `${specFolder}/${name}`)]
        : [],
    };
  });
  // Reading a folder that cannot be listed fails again, and is then reported.
  const netlink = found.netlink.length === 0 && unlisted.length > 0 ? [specFolder] : found.netlink;
  return [
    ...found.attribute.map((path): Part => ({ kind: "attribute", path })),
    ...netlink.map((path): Part => ({ kind: "netlink", path })),
  ];
}

const codes: Record<InterfaceKind, Code> = {
  syscall: "bad-syscall-table",
  netlink: "bad-netlink-spec",
  attribute: "bad-abi-entry",
};

/** Reports that what is written at `at` cannot be used, and gives its entry for the model's basis. */
export function lost(kind: InterfaceKind, at: Place, reason: string, report: Report): Unreadable {
  report(codes[kind], at, reason);
  return { file: at.file, kind, reason: at.line ? `line ${at.line}: ${reason}` : reason };
}

/** `target` is asked for only by a part that differs between architectures. */
export async function readPart(
  part: Part,
  source: Source,
  target: () => Target,
  report: Report,
): Promise<PartRead> {
  const { kind, path } = part;
  const unreadable: Unreadable[] = [];
  const lose = (at: Place, reason: string): void => {
    unreadable.push(lost(kind, at, reason, report));
  };
  try {
    return { entries: await entriesIn(part, { source, lose }, target), unreadable };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    lose(error.at ?? { file: path, line: 0 }, error.reason);
    return { entries: [], unreadable };
  }
}

/** Each reader is loaded when it is first needed, which on a warm cache is never. */
async function entriesIn(
  { kind, path }: Part,
  context: ReaderContext,
  target: () => Target,
): Promise<Entry[] | undefined> {
  switch (kind) {
    case "syscall":
      return (await import("./syscalls.js")).readSyscalls(path, target(), context);
    case "attribute":
      return (await import("./attributes.js")).readAttributes(path, context);
    case "netlink":
      if (path !== specFolder) return [(await import("./netlink.js")).readFamily(path, context)];
      // The folder is a part without entries: it says that the families are known, if it can be listed.
      context.source.list(path);
      return [];
  }
}
