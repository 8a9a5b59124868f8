import type { Arch } from "../../../src/c/arch.js";
import { Installation } from "../../../src/c/install/installation.js";
import { UnitReader } from "../../../src/c/unit.js";
import type { Source } from "../../../src/source/source.js";

/** The files that the headers read, the C library's among them, so that clang needs no other. */
export function installedFiles(source: Source, target: Arch): Record<string, string> {
  const installation = new Installation(source, target);
  const reader = new UnitReader(installation);
  const files: Record<string, string> = {};
  for (const header of installation.headers) {
    for (const { file } of reader.read(header, () => {}).preprocessor.inclusions) {
      if (file.name !== "") files[file.name] = file.text;
    }
    files[header] = installation.open(header)?.text ?? "";
  }
  return files;
}
