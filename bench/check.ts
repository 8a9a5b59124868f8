// The cases of `kerndoc check`, on Linux 7.1, beside that release's own kernel-doc.
import { once } from "../src/collections/once.js";
import { kernelPath } from "../test/support/kernels.js";
import { tool, tree } from "../test/support/prerequisites.js";
import { type Case, fasterThan } from "./case.js";
import { fiveOf, timed, timedKerndoc } from "./measure.js";
import { inNodeStarts, inS } from "./units.js";
import { addWord, comment, commitAll, linkedCopy, newCache } from "./workspace.js";

const folders = ["drivers/gpu/drm", "fs", "include/linux"];

export function checkCases(): Case[] {
  const kernel = kernelPath("linux-7.1");
  const needs = [tree("linux-7.1")];
  const cache = once(newCache);
  // These files have faults, for which `check` exits with 1.
  const check = (cwd: string, ...args: string[]) =>
    timedKerndoc(["check", ...args], { ...cache(), cwd, statuses: [0, 1] });
  const repository = once(() => {
    const copy = linkedCopy(kernel);
    commitAll(copy);
    return copy;
  });
  const kernelDoc: Case = {
    name: "kernel-doc -none of drm, fs and include/linux",
    needs: [...needs, tool("python3")],
    measure() {
      const args = ["tools/docs/kernel-doc", "-none", ...folders];
      return timed("python3", args, { cwd: kernel, env: { PYTHONDONTWRITEBYTECODE: "1" } });
    },
  };
  return [
    {
      name: "check --comments of those, --no-cache",
      needs,
      against: fasterThan(kernelDoc, 4),
      measure: () => check(kernel, "--comments", ...folders, "--no-cache"),
    },
    {
      name: "check of one C file",
      needs,
      against: inNodeStarts(2),
      measure: () => fiveOf(() => check(kernel, "kernel/kthread.c", "--no-cache")),
    },
    {
      name: "check --new of a comment that a page shows, warm",
      needs: [...needs, tool("git")],
      against: inS(1 / 20),
      measure() {
        const afterEdit = () => {
          addWord(repository(), comment);
          return check(repository(), "--new");
        };
        // The cache knows the tree, but not the edit that is timed.
        afterEdit();
        return afterEdit();
      },
    },
  ];
}
