// The part of the model that comes from a source's userspace headers.
import type { Arch } from "../../c/arch.js";
import type { ScannedFile } from "../../c/directives.js";
import { type Exports, exportsBeside } from "../../c/install/exports.js";
import { Installation } from "../../c/install/installation.js";
import { type Complaint, type ReaderOptions, type Unit, UnitReader } from "../../c/unit.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { formatPlace } from "../../diagnostics/place.js";
import type { Source } from "../../source/source.js";
import type { Unreadable } from "../model.js";
import { HeaderContext } from "./context.js";
import { type HeaderFacts, noFacts } from "./facts.js";
import { headerFacts } from "./header.js";

export { typeNamesOf } from "../../c/unit.js";
export { headersDefining } from "./defining.js";

export interface Sharing extends ReaderOptions {
  readonly exports: Exports;
  /** Whether the header is about to be read for other architectures too. */
  readonly repeats: boolean;
}

/**
 * Reads one header alone. A fault is reported with the header that has it, and not with those that
 * include it. Where nothing that it depends on differs, the result is the same object as for another
 * architecture or release, so nobody may change it.
 */
export function readSharedHeader(
  source: Source,
  arch: Arch,
  header: string,
  report: Report,
  { exports, repeats, ...options }: Sharing,
): HeaderFacts {
  const installation = new Installation(source, arch, exports);
  checkArchitecture(installation, header, report);
  return readOrLeaveOut(new UnitReader(installation, options), header, report, repeats);
}

/** The types that every header may use without an include, for `readSharedHeader`. */
export function readPrelude(source: Source, arch: Arch, exports: Exports): Unit {
  return new UnitReader(new Installation(source, arch, exports)).prelude;
}

/** A header outside any tree. It has no `asm/ioctl.h`, so its ioctls have no numbers. */
export function readLoneHeader(
  source: Source,
  arch: Arch,
  file: string,
  report: Report,
): HeaderFacts {
  const installation = new Installation(source, arch, exportsBeside(source, file));
  const header = installation.headers.find((name) => installation.pathOf(name) === file);
  if (header === undefined) return noFacts();
  return structuredClone(readOrLeaveOut(new UnitReader(installation), header, report));
}

function readOrLeaveOut(
  reader: UnitReader,
  header: string,
  report: Report,
  repeats = true,
): HeaderFacts {
  try {
    return readHeader(reader, header, report, repeats);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const at = error.at ?? { file: reader.installation.pathOf(header) ?? header, line: 0 };
    report("header-unreadable", at, `${header} is left out: ${error.reason}`);
    return { ...noFacts(), unreadable: [{ file: at.file, header, reason: error.reason }] };
  }
}

const readBefore = new WeakSet<ScannedFile>();

function readHeader(
  reader: UnitReader,
  header: string,
  report: Report,
  repeats: boolean,
): HeaderFacts {
  const { installation } = reader;
  const file = installation.open(header);
  if (!file) throw new InputError("it is not exported");
  // To record a header's own work takes a tenth more time, and most runs do that work only once.
  const unit = reader.read(header, repeats || readBefore.has(file));
  readBefore.add(file);
  // A file without a guard may be read, and give the same fault, many times.
  const distinct = new Map(
    unit.complaints.map((one) => [`${formatPlace(one.at)} ${one.message}`, one]),
  );
  const own = [...distinct.values()].filter(
    ({ at }) => unit.origins.get(at.file)?.header === header,
  );
  const context = new HeaderContext(header, unit, reader);
  try {
    return headerFacts(context, file, own, missingTables(installation.arch, header, own));
  } finally {
    for (const { code, at, message } of [...own, ...context.reported]) report(code, at, message);
  }
}

/**
 * Some headers include a file that no tree has, and no change can hide in that. The table of
 * system calls is in every whole tree, so a source that lacks it has left it out.
 */
function missingTables(arch: Arch, header: string, own: readonly Complaint[]): Unreadable[] {
  const [file] = arch.syscalls.tables;
  const generated = `<asm/${arch.syscalls.header}>`;
  const isMissing = own.some(
    ({ code, message }) => code === "header-missing" && message.includes(generated),
  );
  if (!isMissing || file === undefined) return [];
  return [{ file, header, reason: `it is missing, and ${generated} is made from it` }];
}

/** Said once, with the header through which all others need `asm/`. */
function checkArchitecture(installation: Installation, header: string, report: Report): void {
  const file = header === "linux/types.h" && installation.pathOf(header);
  if (!file || installation.headers.some((name) => name.startsWith("asm/"))) return;
  const message = `there are no asm/ headers for ${installation.arch.name}, so what depends on them is unknown`;
  report("header-architecture", { file, line: 0 }, message);
}
