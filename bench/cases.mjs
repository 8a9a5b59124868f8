// Each case is a whole process on Linux 6.12. `share` is its target: at most S divided by that.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { timed, timedKerndoc } from "./measure.mjs";
import { measureServe } from "./serve.mjs";

const ioctlPage = "Documentation/userspace-api/media/v4l/vidioc-subdev-enum-frame-size.rst";

/** `tree` is made of hard links, so a file is replaced and never written to. */
function edit(tree, file, after, words) {
  const path = join(tree, file);
  const text = readFileSync(path, "utf8");
  if (!text.includes(after)) throw new Error(`${file} no longer holds "${after}"`);
  writeFileSync(`${path}.new`, text.replace(after, `${after}${words}`));
  renameSync(`${path}.new`, path);
}

function headerPatch(tree) {
  const file = "include/uapi/linux/v4l2-subdev.h";
  const lines = readFileSync(join(tree, file), "utf8").split("\n");
  const at = lines.indexOf("\t__u32 reserved[7];");
  const hunk = [` ${lines[at - 1]}`, `-${lines[at]}`, "+\t__u32 extra;", "+\t__u32 reserved[6];"];
  const head = [`--- a/${file}`, `+++ b/${file}`, `@@ -${at},3 +${at},4 @@`];
  return [...head, ...hunk, ` ${lines[at + 1]}`, ""].join("\n");
}

/** Each `measure` gives one sample, or several where they are short. */
export function cases({ tree, older, emptyFolder }) {
  const warm = { XDG_CACHE_HOME: emptyFolder() };
  const site = emptyFolder();
  const rebuild = () => timedKerndoc(["build", tree, "--out", site], warm);
  const cold = (...flags) => {
    const folder = emptyFolder();
    const env = { XDG_CACHE_HOME: join(folder, "cache") };
    const sample = timedKerndoc(["build", tree, "--out", join(folder, "site"), ...flags], env);
    rmSync(folder, { recursive: true });
    return sample;
  };
  let edits = 0;
  const afterEdit = (file, after, before) => () => {
    rebuild();
    edit(tree, file, after, `${before}edit${++edits} `);
    return rebuild();
  };
  const plain =
    (...args) =>
    () =>
      timedKerndoc(args, warm);
  let saves;

  return [
    {
      name: "media book, --no-cache",
      share: 15,
      measure: () => cold("--only", "media", "--no-cache"),
    },
    { name: "whole tree, cold", share: 2, measure: () => cold("--jobs", "2") },
    { name: "whole tree, cold, one thread", measure: () => cold("--jobs", "1") },
    {
      name: "whole tree, nothing changed",
      share: 25,
      measure() {
        rebuild();
        return rebuild();
      },
    },
    {
      name: "whole tree, a page of prose edited",
      share: 15,
      measure: afterEdit("Documentation/process/howto.rst", "This is the", "\n"),
    },
    {
      name: "whole tree, an ioctl's page edited",
      share: 15,
      measure: afterEdit(ioctlPage, "This ioctl allows", "\n"),
    },
    {
      name: "whole tree, a comment edited",
      share: 15,
      measure: afterEdit("kernel/kthread.c", " * kthread_stop - ", ""),
    },
    { name: "model, --no-cache", share: 10, measure: plain("model", tree, "--no-cache") },
    {
      name: "diff from 6.1, --arch all --no-cache",
      share: 2,
      measure: plain("diff", older, tree, "--arch", "all", "--no-cache"),
    },
    {
      name: "diff --patch of one header, warm",
      share: 10,
      measure() {
        const patch = join(emptyFolder(), "header.patch");
        writeFileSync(patch, headerPatch(tree));
        timedKerndoc(["model", tree], warm);
        return timedKerndoc(["diff", tree, "--patch", patch], warm);
      },
    },
    {
      name: "serve, from saving a page to its reload",
      share: 100,
      async measure() {
        saves = await measureServe(tree, { runs: 3 });
        return saves.page.map(asSample);
      },
    },
    {
      name: "serve, from saving a comment to its reload",
      share: 100,
      measure: async () => (saves ?? (await measureServe(tree, { runs: 3 }))).comment.map(asSample),
    },
    { name: "node -e 0", measure: () => fiveOf(() => timed(process.execPath, ["-e", "0"])) },
    { name: "model of one page", measure: () => fiveOf(plain("model", join(tree, ioctlPage))) },
  ];
}

function asSample(milliseconds) {
  return { seconds: milliseconds / 1000 };
}

function fiveOf(measure) {
  return Array.from({ length: 5 }, measure);
}
