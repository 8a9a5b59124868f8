// The cases that read the userspace API of 6.12: `model`, `diff`, and a package from `types`.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { once } from "../src/collections/once.js";
import { kernelPath } from "../test/support/kernels.js";
import { tool, tree } from "../test/support/prerequisites.js";
import { saveByRenaming } from "../test/support/server.js";
import { type Case, longerThan } from "./case.js";
import { fiveOf, type Sample, timed, timedKerndoc } from "./measure.js";
import { inNodeStarts, inS } from "./units.js";
import { commitAll, emptyFolder, ioctlPage, linkedCopy, newCache, newWord } from "./workspace.js";

/** Writes a patch that takes a new field from a struct's reserved space. */
function headerPatch(kernel: string): string {
  const file = "include/uapi/linux/v4l2-subdev.h";
  const lines = readFileSync(join(kernel, file), "utf8").split("\n");
  const at = lines.indexOf("\t__u32 reserved[7];");
  const head = [`--- a/${file}`, `+++ b/${file}`, `@@ -${at},3 +${at},4 @@`];
  const change = [`-${lines[at]}`, `+\t__u32 ${newWord()};`, "+\t__u32 reserved[6];"];
  const text = [...head, ` ${lines[at - 1]}`, ...change, ` ${lines[at + 1]}`, ""].join("\n");
  const patch = join(emptyFolder(), "header.patch");
  writeFileSync(patch, text);
  return patch;
}

/** A repository with `kernel` as the tag `first`. In `second`, 1% of its headers have a new macro. */
function twoRefs(kernel: string): string {
  const copy = linkedCopy(kernel);
  const git = commitAll(copy);
  git("tag", "first");
  const uapi = join(copy, "include/uapi");
  const headers = readdirSync(uapi, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".h"))
    .sort();
  for (const [n, file] of headers.filter((_, n) => n % 100 === 50).entries()) {
    const path = join(uapi, file);
    saveByRenaming(path, `${readFileSync(path, "utf8")}#define BENCH_${n} ${n}\n`);
  }
  git("commit", "--quiet", "--all", "--message", "second");
  git("tag", "second");
  git("repack", "-d", "--quiet");
  return copy;
}

/** A project with a package of the whole of `kernel` for three architectures, and an empty module. */
function projectWithPackage(kernel: string): string {
  const folder = emptyFolder();
  const flags = ["--package", "linux-api", "--arch", "x86_64,arm64,arm"];
  const out = join(folder, "node_modules/linux-api");
  timedKerndoc(["types", kernel, ...flags, "--out", out], newCache());
  writeFileSync(join(folder, "empty.mjs"), "");
  return folder;
}

export function modelCases(): Case[] {
  const [older, kernel] = [kernelPath("linux-6.1"), kernelPath("linux-6.12")];
  const needs = [tree("linux-6.12")];
  const cache = once(newCache);
  const run = (...args: string[]) => timedKerndoc(args, cache());
  const repository = once(() => twoRefs(kernel));
  const project = once(() => projectWithPackage(kernel));
  const importing = (specifier: string): Sample[] => {
    const main = join(project(), "main.mjs");
    writeFileSync(main, `import "${specifier}";`);
    return fiveOf(() => timed(process.execPath, [main]));
  };
  const emptyImport: Case = {
    name: "import of an empty module",
    needs,
    measure: () => importing("./empty.mjs"),
  };
  return [
    {
      name: "model, --no-cache",
      needs,
      against: inS(1 / 14),
      measure: () => run("model", kernel, "--no-cache"),
    },
    {
      name: "diff from 6.1, --arch all --no-cache",
      needs: [...needs, tree("linux-6.1")],
      against: inS(1 / 5),
      measure: () => run("diff", older, kernel, "--arch", "all", "--no-cache"),
    },
    {
      name: "diff --patch of one header, --arch all, warm",
      needs,
      against: inS(1 / 20),
      measure() {
        const diff = () => run("diff", kernel, "--patch", headerPatch(kernel), "--arch", "all");
        // The cache knows the tree, but not the patch that is timed.
        diff();
        return diff();
      },
    },
    {
      name: "model of a second ref, 1% of the headers changed",
      needs: [...needs, tool("git")],
      against: inS(1 / 30),
      measure() {
        const own = newCache();
        timedKerndoc(["model", `${repository()}#first`], own);
        return timedKerndoc(["model", `${repository()}#second`], own);
      },
    },
    {
      name: "import of one header from a package",
      needs,
      against: longerThan(emptyImport, 50),
      measure: () => importing("linux-api/linux/videodev2"),
    },
    {
      name: "model of one page",
      needs,
      against: inNodeStarts(3),
      measure: () => fiveOf(() => run("model", join(kernel, ioctlPage.file))),
    },
  ];
}
