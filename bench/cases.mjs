// Each case is a whole process on Linux 6.12. `share` is its target: at most S divided by that.
// `nodes` is a target in multiples of `node -e 0`. `megabytes` is the most memory that it may take,
// and `fileMegabytes` the largest file that it may write. `faster` names another case, and how many
// times as fast as that it must be.
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fiveOf, timed, timedKerndoc } from "./measure.mjs";
import { measureServe } from "./serve.mjs";

const ioctlPage = "Documentation/userspace-api/media/v4l/vidioc-subdev-enum-frame-size.rst";

/** `tree` is made of hard links, so a file is replaced and never written to. */
export function edit(tree, file, after, words) {
  const path = join(tree, file);
  const text = readFileSync(path, "utf8");
  if (!text.includes(after)) throw new Error(`${file} no longer holds "${after}"`);
  writeFileSync(`${path}.new`, text.replace(after, `${after}${words}`));
  renameSync(`${path}.new`, path);
}

function headerPatch(tree, field) {
  const file = "include/uapi/linux/v4l2-subdev.h";
  const lines = readFileSync(join(tree, file), "utf8").split("\n");
  const at = lines.indexOf("\t__u32 reserved[7];");
  const hunk = [
    ` ${lines[at - 1]}`,
    `-${lines[at]}`,
    `+\t__u32 ${field};`,
    "+\t__u32 reserved[6];",
  ];
  const head = [`--- a/${file}`, `+++ b/${file}`, `@@ -${at},3 +${at},4 @@`];
  return [...head, ...hunk, ` ${lines[at + 1]}`, ""].join("\n");
}

/** A repository with `tree` as the tag `first`, and as `second` with a macro more in 1% of its headers. */
function twoRefs(tree, repository) {
  const env = {
    ...process.env,
    GIT_DIR: join(repository, ".git"),
    GIT_AUTHOR_NAME: "bench",
    GIT_AUTHOR_EMAIL: "bench@example.org",
    GIT_COMMITTER_NAME: "bench",
    GIT_COMMITTER_EMAIL: "bench@example.org",
  };
  const git = (args, input) =>
    execFileSync("git", args, {
      cwd: tree,
      env,
      input,
      encoding: "utf8",
      maxBuffer: 1 << 26,
    }).trim();
  const tag = (name) => git(["tag", name, git(["commit-tree", "-m", name, git(["write-tree"])])]);
  execFileSync("git", ["init", "--quiet", repository]);
  git([
    "--work-tree=.",
    "-c",
    "core.compression=1",
    "-c",
    "core.bigFileThreshold=1",
    "add",
    "--all",
    "--force",
  ]);
  tag("first");
  const headers = git(["ls-files", "include/uapi/*.h"]).split("\n");
  for (const [n, file] of headers.filter((_, n) => n % 100 === 50).entries()) {
    const text = `${readFileSync(join(tree, file), "utf8")}#define BENCH_${n} ${n}\n`;
    const blob = git(["hash-object", "-w", "--stdin"], text);
    git(["update-index", "--cacheinfo", `100644,${blob},${file}`]);
  }
  tag("second");
  git(["repack", "-d", "--quiet"]);
  return repository;
}

/** Gives `folder` a package of the whole of `tree` for three architectures, and an empty module. */
function withPackage(tree, folder, env) {
  const flags = ["--package", "linux-api", "--arch", "x86_64,arm64,arm"];
  timedKerndoc(["types", tree, ...flags, "--out", join(folder, "node_modules/linux-api")], env);
  writeFileSync(join(folder, "empty.mjs"), "");
  return folder;
}

/** Each `measure` gives one sample, or several where they are short. */
export function cases({ tree, older, emptyFolder }) {
  const warm = { XDG_CACHE_HOME: emptyFolder() };
  const site = emptyFolder();
  const rebuild = () => timedKerndoc(["build", tree, "--out", site], warm);
  const cold = (...args) => {
    const folder = emptyFolder();
    const env = { XDG_CACHE_HOME: join(folder, "cache") };
    const sample = timedKerndoc(["build", ...args, "--out", join(folder, "site")], env);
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
  let repository;
  let project;
  const importing = (specifier) => () => {
    project ??= withPackage(tree, emptyFolder(), warm);
    writeFileSync(join(project, "main.mjs"), `import "${specifier}";`);
    return fiveOf(() => timed(process.execPath, [join(project, "main.mjs")]));
  };

  return [
    {
      name: "media book, --no-cache",
      share: 15,
      measure: () => cold(tree, "--only", "media", "--no-cache"),
    },
    { name: "whole tree, cold", share: 4, megabytes: 800, measure: () => cold(tree) },
    { name: "whole tree, cold, one thread", measure: () => cold(tree, "--jobs", "1") },
    { name: "6.1 and 6.12, cold", share: 1.5, megabytes: 1200, measure: () => cold(older, tree) },
    {
      name: "whole tree, nothing changed",
      share: 55,
      measure() {
        rebuild();
        return rebuild();
      },
    },
    {
      name: "whole tree, a page of prose edited",
      share: 35,
      measure: afterEdit("Documentation/process/howto.rst", "This is the", "\n"),
    },
    {
      name: "whole tree, an ioctl's page edited",
      share: 35,
      measure: afterEdit(ioctlPage, "This ioctl allows", "\n"),
    },
    {
      name: "whole tree, a comment edited",
      share: 35,
      measure: afterEdit("kernel/kthread.c", " * kthread_stop - ", ""),
    },
    { name: "model, --no-cache", share: 14, measure: plain("model", tree, "--no-cache") },
    {
      name: "diff from 6.1, --arch all --no-cache",
      share: 5,
      measure: plain("diff", older, tree, "--arch", "all", "--no-cache"),
    },
    {
      name: "diff --patch of one header, --arch all, warm",
      share: 20,
      measure() {
        const diff = () => {
          const patch = join(emptyFolder(), "header.patch");
          writeFileSync(patch, headerPatch(tree, `extra${++edits}`));
          return timedKerndoc(["diff", tree, "--patch", patch, "--arch", "all"], warm);
        };
        // The cache knows the tree, but not the patch that is timed.
        diff();
        return diff();
      },
    },
    {
      name: "model of a second ref, 1% of the headers changed",
      share: 30,
      measure() {
        repository ??= twoRefs(tree, emptyFolder());
        const env = { XDG_CACHE_HOME: emptyFolder() };
        timedKerndoc(["model", `${repository}#first`], env);
        return timedKerndoc(["model", `${repository}#second`], env);
      },
    },
    {
      name: "serve, the slowest kind of save",
      share: 150,
      measure: async () => (await measureServe(tree, { runs: 3 })).slowest.map(asSample),
    },
    { name: "import of an empty module", measure: importing("./empty.mjs") },
    {
      name: "import of one header from a package",
      measure: importing("linux-api/linux/videodev2"),
    },
    { name: "node -e 0", measure: () => fiveOf(() => timed(process.execPath, ["-e", "0"])) },
    {
      name: "model of one page",
      nodes: 3,
      measure: () => fiveOf(plain("model", join(tree, ioctlPage))),
    },
  ];
}

function asSample(milliseconds) {
  return { seconds: milliseconds / 1000 };
}
