// The part of the model that comes from a source's userspace headers.
import type { Arch } from "../../c/arch.js";
import { type Exports, exportsBeside } from "../../c/install/exports.js";
import { Installation } from "../../c/install/installation.js";
import { UnitReader } from "../../c/unit.js";
import type { Source } from "../../source/source.js";
import type { Report } from "../../tree/diagnostic.js";
import { InputError } from "../../tree/input-error.js";
import { formatPlace } from "../../tree/place.js";
import { HeaderContext } from "./context.js";
import { type HeaderFacts, mergeHeaderFacts, noFacts } from "./facts.js";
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
): HeaderFacts {
  const installation = new Installation(source, arch, exports);
  checkArchitecture(installation, headers, report);
  return readEach(installation, headers, report);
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
): HeaderFacts {
  const reader = new UnitReader(installation);
  const parts = headers.map((header) => {
    try {
      return readHeader(installation, reader, header, report);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const at = error.at ?? { file: installation.pathOf(header) ?? header, line: 0 };
      report("header-unreadable", at, `${header} is left out: ${error.reason}`);
      return noFacts();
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
  const faults = new Map<string, Parameters<Report>>();
  const unit = reader.read(header, (code, at, message) => {
    faults.set(`${formatPlace(at)} ${message}`, [code, at, message]);
  });
  for (const [code, at, message] of faults.values()) {
    if (unit.origins.get(at.file)?.header === header) report(code, at, message);
  }
  return headerFacts(new HeaderContext(header, unit, reader, report), file);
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
