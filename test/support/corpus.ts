// The real trees, and the checks and samples in `../shared`. A test that asks for one that is
// not there is skipped.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { kernelPath } from "./kernels.js";
import { need } from "./need.js";
import { tool, tree } from "./prerequisites.js";
import { sharedFolder } from "./programs.js";

/** The path of a real tree, such as `linux-6.12`. */
export function kernel(name: string) {
  need(tree(name));
  return kernelPath(name);
}

/** The path of something in `../shared`. Most clones have no such folder, so CI may lack it too. */
export function shared(path: string) {
  need({ isMet: existsSync(sharedFolder), lack: "no ../shared", optional: true });
  return join(sharedFolder, path);
}

/** Runs one of the shared checks. `summary` is its last line, which holds the figures. */
export function sharedCheck(name: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(shared(`checks/${name}`), args, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  return { status, stdout, stderr, summary: stdout.trimEnd().split("\n").at(-1) ?? "" };
}

/**
 * `../shared` has clang's answers for some stable releases. For any other it would ask clang all that
 * the project's own check has just asked, and CI has no time for that.
 */
export function needSharedAnswers(folder: string, arch: string) {
  const makefile = readFileSync(join(folder, "Makefile"), "utf8");
  const release = makefile.match(/(?<=^(?:VERSION|PATCHLEVEL|SUBLEVEL) = )\d+/gm)?.join(".");
  const isReady = existsSync(shared(`data/abi-${release}-${arch}.json.xz`));
  const isMet = isReady || process.env.CI !== "true";
  need({ isMet, lack: `../shared has no answers for ${release} on ${arch}`, optional: true });
  if (!isReady) need(tool("rsync"));
}
