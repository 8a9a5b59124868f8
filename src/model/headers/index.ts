// The part of the model that comes from a source's userspace headers.
import type { Arch } from "../../c/arch.js";
import { type Exports, exportsBeside } from "../../c/install/exports.js";
import { Installation } from "../../c/install/installation.js";
import { type Unit, UnitReader } from "../../c/unit.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { formatPlace } from "../../diagnostics/place.js";
import type { Source } from "../../source/source.js";
import type { Unreadable } from "../model.js";
import { HeaderContext } from "./context.js";
import { type HeaderFacts, mergeHeaderFacts, noFacts } from "./facts.js";
import type { Complaint } from "./faults.js";
import { headerFacts } from "./header.js";

export { headersDefining } from "./defining.js";
export { type HeaderFacts, mergeHeaderFacts };

/** As one would `#include` them, sorted. Empty if the source has none. */
export function exportedHeaders(source: Source, arch: Arch, exports?: Exports): string[] {
  return new Installation(source, arch, exports).headers;
}

/**
 * Reads each of `headers` alone. A fault is reported with the header that has it and not with
 * those that include it, so that no fault is reported twice however the list is split.
 */
export function readHeaders(
  source: Source,
  arch: Arch,
  headers: readonly string[],
  report: Report,
  exports?: Exports,
  prelude?: () => Unit,
): HeaderFacts {
  const installation = new Installation(source, arch, exports);
  checkArchitecture(installation, headers, report);
  return readEach(installation, headers, report, prelude);
}

/** The types that every header may use without an include, for several `readHeaders` to share. */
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
  const header = installation.headers.filter((name) => installation.pathOf(name) === file);
  return readEach(installation, header, report);
}

function readEach(
  installation: Installation,
  headers: readonly string[],
  report: Report,
  prelude?: () => Unit,
): HeaderFacts {
  const reader = new UnitReader(installation, prelude);
  const parts = headers.map((header) => {
    try {
      return readHeader(installation, reader, header, report);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const at = error.at ?? { file: installation.pathOf(header) ?? header, line: 0 };
      report("header-unreadable", at, `${header} is left out: ${error.reason}`);
      return { ...noFacts(), unreadable: [{ file: at.file, header, reason: error.reason }] };
    }
  });
  return mergeHeaderFacts(parts);
}

function readHeader(
  installation: Installation,
  reader: UnitReader,
  header: string,
  report: Report,
): HeaderFacts {
  const file = installation.open(header);
  if (!file) throw new InputError("it is not exported");
  // A file without a guard may be read, and give the same fault, many times.
  const complaints = new Map<string, Complaint>();
  const unit = reader.read(header, (code, at, message) => {
    complaints.set(`${formatPlace(at)} ${message}`, { code, at, message });
  });
  const own = [...complaints.values()].filter(
    ({ at }) => unit.origins.get(at.file)?.header === header,
  );
  for (const { code, at, message } of own) report(code, at, message);
  const facts = headerFacts(new HeaderContext(header, unit, reader, report), file, own);
  return { ...facts, unreadable: missingTables(installation.arch, header, own) };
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
function checkArchitecture(
  installation: Installation,
  headers: readonly string[],
  report: Report,
): void {
  const file = headers.includes("linux/types.h") && installation.pathOf("linux/types.h");
  if (!file || installation.headers.some((name) => name.startsWith("asm/"))) return;
  const message = `there are no asm/ headers for ${installation.arch.name}, so what depends on them is unknown`;
  report("header-architecture", { file, line: 0 }, message);
}
