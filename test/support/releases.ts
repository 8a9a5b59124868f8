import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "./cli.js";
import { repository } from "./repository.js";

export function makefile(version: string) {
  const [major, minor] = version.split(".");
  return { Makefile: `VERSION = ${major}\nPATCHLEVEL = ${minor}\n` };
}

/** Files by their paths; a bare name such as `lamp.h` is an exported header. */
export function treeFiles(files: Record<string, string>) {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      /^\w+\.h$/.test(name) ? `include/uapi/linux/${name}` : name,
      `${text}\n`,
    ]),
  );
}

/** A kernel's repository with a commit and a tag, `v5.0`, for each release. */
export function taggedReleases(releases: Record<string, Record<string, string>>) {
  const made = repository({ README: "" });
  for (const [version, files] of Object.entries(releases)) {
    for (const top of ["include", "arch", "Documentation"]) {
      rmSync(join(made.folder, top), { recursive: true, force: true });
    }
    writeFiles(made.folder, { ...makefile(version), ...treeFiles(files) });
    made.commit(`v${version}`);
  }
  return made;
}
