import { type Arch, archNamed } from "../../../src/c/arch.js";
import {
  type Diagnostic,
  formatDiagnostic,
  reportInto,
} from "../../../src/diagnostics/diagnostic.js";
import { memorySource } from "../../../src/source/memory.js";
import type { Source } from "../../../src/source/source.js";
import { exportedHeaders, readHeaders } from "../../support/headers.js";

export function arch(name = "x86_64"): Arch {
  const found = archNamed(name);
  if (!found) throw new Error(`no architecture ${name}`);
  return found;
}

export function readSource(source: Source, archName?: string, headers?: string[]) {
  const diagnostics: Diagnostic[] = [];
  const target = arch(archName);
  const list = headers ?? exportedHeaders(source, target);
  const facts = readHeaders(source, target, list, reportInto(diagnostics));
  return { ...facts, messages: diagnostics.map(formatDiagnostic) };
}

export function readFiles(files: Record<string, string>, archName?: string, headers?: string[]) {
  return readSource(memorySource(files), archName, headers);
}

/** An `asm/ioctl.h` whose direction field starts at `shift`. */
export function ioctlMacros(shift = 30, [none, write, read] = [0, 1, 2]) {
  return `
#define _IOC_NONE ${none}U
#define _IOC_WRITE ${write}U
#define _IOC_READ ${read}U
#define _IOC(way, group, serial, bytes) ((way) << ${shift} | (bytes) << 16 | (group) << 8 | (serial))
#define _IO(group, serial) _IOC(_IOC_NONE, group, serial, 0)
#define _IOR(group, serial, what) _IOC(_IOC_READ, group, serial, sizeof(what))
#define _IOW(group, serial, what) _IOC(_IOC_WRITE, group, serial, sizeof(what))
#define _IOWR(group, serial, what) _IOC(_IOC_READ | _IOC_WRITE, group, serial, sizeof(what))
`;
}
