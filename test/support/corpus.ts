import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const shared = fileURLToPath(new URL("../../../shared", import.meta.url));

export function hasKernel(name: string) {
  return !!process.env.KERNELS && existsSync(join(process.env.KERNELS, name));
}

/** The path of a real tree, such as `linux-6.12`, in the folder that `KERNELS` names. */
export function kernel(name: string) {
  if (!hasKernel(name)) {
    throw new Error(`no tree ${name}: set KERNELS to the folder that shared/checks/corpus prints`);
  }
  return join(process.env.KERNELS ?? "", name);
}

/** Runs one of the shared checks. `summary` is its last line, which holds the figures. */
export function sharedCheck(name: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(join(shared, "checks", name), args, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr, summary: stdout.trimEnd().split("\n").at(-1) ?? "" };
}
