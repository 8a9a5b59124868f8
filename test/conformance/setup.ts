// Gets the kernels, once, before any check runs.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fetchKernels, kernelPath } from "../support/kernels.js";
import { sharedFolder } from "../support/programs.js";

export default function setup(): void {
  fetchKernels();
  if (existsSync(sharedFolder)) addOlderTrees();
}

/** `../shared` unpacks the documents of older releases, into a folder of its own choice. */
function addOlderTrees(): void {
  const archives = readdirSync(join(sharedFolder, "data"));
  const names = archives.flatMap((name) => /^(docs-.*)\.tar\.xz$/.exec(name)?.[1] ?? []);
  const isMissing = (name: string) => !existsSync(kernelPath(name));
  if (!names.some(isMissing)) return;
  const folder = execFileSync(join(sharedFolder, "checks/corpus"), { encoding: "utf8" }).trim();
  for (const name of names.filter(isMissing)) {
    // An earlier run may have left a link that no longer leads anywhere.
    rmSync(kernelPath(name), { force: true });
    symlinkSync(join(folder, name), kernelPath(name));
  }
}
