// The part of the model that comes from a source's userspace headers.
import type { Arch } from "../../c/arch.js";
import { type Exports, exportsBeside, findExports } from "../../c/install/exports.js";
import { Installation } from "../../c/install/installation.js";
import { spell } from "../../c/tokenizer.js";
import { type Complaint, type ReaderOptions, type Unit, UnitReader } from "../../c/unit.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { formatPlace, type Place } from "../../diagnostics/place.js";
import { memorySource } from "../../source/memory.js";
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
 * architecture, so nobody may change it.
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

/** The entries of a header that is part of kerndoc. `text` includes no other. */
export function readOwnHeader(name: string, text: string, arch: Arch): HeaderFacts {
  const source = memorySource({ [`include/uapi/${name}`]: text });
  const sharing = { exports: findExports(source, arch), repeats: false };
  // The only complaint is that it comes without a folder for the architecture.
  return readSharedHeader(source, arch, name, () => {}, sharing);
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

function readHeader(
  reader: UnitReader,
  header: string,
  report: Report,
  repeats: boolean,
): HeaderFacts {
  const { installation } = reader;
  // Most headers are included by no other, and their tokens would only take up memory.
  const file = installation.open(header, repeats);
  if (!file) throw new InputError("it is not exported");
  const unit = reader.read(header, repeats);
  // A file without a guard may be read, and give the same fault, many times.
  const distinct = new Map(
    unit.complaints.map((one) => [`${formatPlace(one.at)} ${one.message}`, one]),
  );
  const own = [...distinct.values()].filter(
    ({ at }) => unit.origins.get(at.file)?.header === header,
  );
  const context = new HeaderContext(header, unit, reader);
  try {
    return headerFacts(context, file, own, missingTables(context, own));
  } finally {
    for (const { code, at, message } of [...own, ...context.reported]) report(code, at, message);
  }
}

/**
 * Some headers include a file that no tree has, and no change can hide in that. The header of
 * system call numbers is different: every whole tree has the table that it is made from.
 */
function missingTables(context: HeaderContext, own: readonly Complaint[]): Unreadable[] {
  const { header, unit, reader } = context;
  const { syscalls } = reader.installation.arch;
  const [file] = syscalls.tables;
  const generated = `<asm/${syscalls.header}>`;
  const includesGenerated = ({ file, line }: Place): boolean | undefined =>
    unit.origins
      .get(file)
      ?.file.steps.some(
        (step) =>
          step.kind === "include" && step.at.line === line && spell(step.operand) === generated,
      );
  const isMissing = own.some(({ code, at }) => code === "header-missing" && includesGenerated(at));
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
