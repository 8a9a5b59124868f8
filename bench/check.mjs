// The cases of `kerndoc check`, on Linux 7.1, beside that release's own kernel-doc.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { edit } from "./cases.mjs";
import { fiveOf, timed, timedKerndoc } from "./measure.mjs";

const folders = ["drivers/gpu/drm", "fs", "include/linux"];

/** A copy of `kernel`, made of hard links, with all its files in one commit. */
function repositoryOf(kernel, folder) {
  const tree = join(folder, "linux");
  execFileSync("cp", ["-al", kernel, tree]);
  const settings = [
    "user.name=bench",
    "user.email=bench@example.org",
    "gc.auto=0",
    // Together these write the files straight into one pack, as a clone has them.
    "core.compression=1",
    "core.bigFileThreshold=1",
  ].flatMap((setting) => ["-c", setting]);
  const git = (...args) => execFileSync("git", [...settings, ...args], { cwd: tree });
  git("init", "--quiet");
  git("add", "--all", "--force");
  git("commit", "--quiet", "--message", "first");
  git("repack", "-d", "--quiet");
  return tree;
}

export function checkCases({ kernel, emptyFolder }) {
  if (!existsSync(kernel)) {
    console.error(`The cases of check are skipped: there is no ${kernel}.`);
    return [];
  }
  const warm = { XDG_CACHE_HOME: emptyFolder() };
  // These files have faults, for which `check` exits with 1.
  const check = (cwd, ...args) => timedKerndoc(["check", ...args], warm, { cwd, statuses: [0, 1] });
  const kernelDoc = "kernel-doc -none of drm, fs and include/linux";
  let repository;
  let edits = 0;
  return [
    {
      name: kernelDoc,
      measure() {
        const env = { PYTHONDONTWRITEBYTECODE: "1" };
        const args = ["tools/docs/kernel-doc", "-none", ...folders];
        return timed("python3", args, env, { cwd: kernel });
      },
    },
    {
      name: "check --comments of those, --no-cache",
      faster: { than: kernelDoc, times: 4 },
      measure: () => check(kernel, "--comments", ...folders, "--no-cache"),
    },
    {
      name: "check of one C file",
      nodes: 2,
      measure: () => fiveOf(() => check(kernel, "kernel/kthread.c", "--no-cache")),
    },
    {
      name: "check --new of a comment that a page shows, warm",
      share: 20,
      measure() {
        repository ??= repositoryOf(kernel, emptyFolder());
        const afterEdit = () => {
          edit(repository, "kernel/kthread.c", " * kthread_stop - ", `edit${++edits} `);
          return check(repository, "--new");
        };
        // The cache knows the tree, but not the edit that is timed.
        afterEdit();
        return afterEdit();
      },
    },
  ];
}
