import { expect, test } from "vitest";
import { historyAsText } from "../../src/history/report.js";
import { addCommits } from "../../src/pipeline/history/commits.js";
import { readHistory } from "../../src/pipeline/history/index.js";
import { withPipeline } from "../../src/pipeline/pipeline.js";
import { scratch, writeFiles } from "../support/cli.js";
import { makefile, taggedReleases, treeFiles } from "../support/releases.js";

/** Its members are far enough apart for git to merge an edit at each end. */
const lamp = (first = "", last = "", include = "limits.h") =>
  `#include <linux/${include}>
struct lamp {\n${first}\nint a;\nint b;\nchar name[NAME_SIZE];\nint c;\nint d;\n${last}\n};`;

function history(files: Record<string, string> = {}) {
  const { folder, git } = taggedReleases({
    "5.0": { "lamp.h": lamp(), "limits.h": "#define NAME_SIZE 4", ...files },
  });
  git("branch", "-M", "main");
  const commit = (subject: string, changed: Record<string, string>) => {
    writeFiles(folder, treeFiles(changed));
    git("add", "-A");
    git("commit", "-m", subject);
  };
  const release = (version: string) => {
    commit(`Linux ${version}`, makefile(version));
    git("tag", `v${version}`);
  };
  const read = async (symbol: string, sources = [`${folder}#..`]) => {
    const options = { sources, arches: undefined, only: [], cache: false, jobs: 1, commits: true };
    return (await readHistory(symbol, options)).history;
  };
  const subjects = async (symbol: string) =>
    (await read(symbol)).symbols[0].releases
      .filter(({ change }) => change)
      .map(({ commits, commitsNote }) =>
        [...commits.map(({ subject }) => subject), commitsNote ?? []].flat(),
      );
  return { folder, git, commit, release, read, subjects };
}

test("commits are found through merges, old branches and includes", async () => {
  const { git, commit, release, read, subjects } = history();
  git("branch", "early");
  commit("Comment on limits", { "limits.h": "/* Limits */\n#define NAME_SIZE 4" });
  commit("Lengthen names", { "limits.h": "/* Limits */\n#define NAME_SIZE 8" });
  commit("Add another limit", { "limits.h": "/* Limits */\n#define NAME_SIZE 8\n#define MOST 1" });
  release("5.1");
  commit("Add first", { "lamp.h": lamp("int first;") });
  // This branch began before 5.1, so its own commits have the struct as 5.0 had it.
  git("checkout", "early");
  commit("Add last", { "lamp.h": lamp("", "int last;") });
  commit("Comment on last", { "lamp.h": lamp("", "int last; /* Last */") });
  git("checkout", "main");
  git("merge", "early", "-m", "Merge early");
  release("5.2");

  const [through, merged] = await subjects("lamp");
  expect(through).toEqual(["Lengthen names"]);
  expect(merged.sort()).toEqual(["Add first", "Add last"]);
  expect(await subjects("lamp.last")).toEqual([["Add last"]]);
  const hash = git("rev-parse", "v5.1~2");
  const date = git("log", "-1", "--format=%as", hash);
  expect(historyAsText(await read("NAME_SIZE"), { color: false })).toContain(
    `${hash.slice(0, 12)} Lengthen names (A, ${date})`,
  );
});

test("a merge that makes a change of its own is named", async () => {
  const { git, commit, release, subjects } = history();
  git("checkout", "-b", "topic");
  commit("Add last", { "lamp.h": lamp("", "int last;") });
  git("checkout", "main");
  commit("Unrelated", { "other.h": "" });
  git("merge", "topic", "--no-commit");
  commit("Merge topic", { "lamp.h": lamp("int first;", "int last;") });
  release("5.1");
  expect(await subjects("lamp.first")).toEqual([["Merge topic"]]);
  expect(await subjects("lamp")).toEqual([["Add last", "Merge topic"]]);
});

test("a merge that drops a change of the last release is named", async () => {
  const { git, commit, release, subjects } = history();
  git("branch", "early");
  commit("Add first", { "lamp.h": lamp("int first;") });
  release("5.1");
  git("checkout", "early");
  commit("Unrelated", { "other.h": "" });
  git("checkout", "main");
  git("merge", "early", "--no-commit");
  commit("Merge early", { "lamp.h": lamp(), ...makefile("5.0") });
  git("tag", "v5.2");
  expect(await subjects("lamp.first")).toEqual([["Add first"], ["Merge early"]]);
});

test("every value on the way is found, also in a header that came and went", async () => {
  const { commit, git, release, subjects } = history();
  commit("Split", { "lamp.h": lamp("", "", "between.h"), "between.h": "#define NAME_SIZE 4" });
  for (const size of [8, 12, 16])
    commit(`To ${size}`, { "between.h": `#define NAME_SIZE ${size}` });
  git("rm", "include/uapi/linux/between.h");
  commit("Join", { "lamp.h": lamp(), "limits.h": "#define NAME_SIZE 16" });
  release("5.1");
  expect(await subjects("lamp")).toEqual([["To 8", "To 12", "To 16"]]);
});

test("an entry is followed into a header that is included in quotes", async () => {
  const { commit, release, subjects } = history();
  const include = '#include "inner.h"';
  commit("Split", { "lamp.h": include, "inner.h": lamp() });
  commit("Add first", { "inner.h": lamp("int first;") });
  commit("Join", { "lamp.h": lamp("int first;"), "inner.h": "" });
  release("5.1");
  expect(await subjects("lamp.first")).toEqual([["Add first"]]);
});

test("a commit that cannot be read is passed over, and the answer says so", async () => {
  const { commit, release, subjects } = history();
  commit("Break", { "lamp.h": "#include <linux/missing.h>" });
  commit("Mend", { "lamp.h": lamp("int first;") });
  release("5.1");
  expect(await subjects("lamp.first")).toEqual([
    ["Mend", expect.stringContaining("or an earlier")],
  ]);
});

test("a removal, a description and an attribute have their commits", async () => {
  const page = "Documentation/userspace-api/lamp.rst";
  const table = (text: string) =>
    `Lamp\n====\n\n.. flat-table:: struct lamp\n\n    * - int\n      - \`\`a\`\`\n      - ${text}`;
  const abi = "Documentation/ABI/testing/sysfs-lamp";
  const { commit, release, subjects } = history({
    [page]: table("The level."),
    [abi]: "What: /sys/lamp/a",
    "gone.h": "#define GONE 1",
  });
  commit("Reword", { [page]: table("The colour, from 0 to 255.") });
  commit("Remove", { "gone.h": "" });
  commit("Add b", { [abi]: "What: /sys/lamp/a\n\nWhat: /sys/lamp/b" });
  release("5.1");
  expect(await subjects("lamp")).toEqual([["Reword"]]);
  expect(await subjects("GONE")).toEqual([["Remove"]]);
  expect(await subjects("/sys/lamp/b")).toEqual([["Add b"]]);
});

test("a release whose header cannot be read in full is named as why no commit is known", async () => {
  const { folder, git, commit, release, read } = history();
  commit("Add first", { "lamp.h": lamp("int first;") });
  release("5.1");
  const { symbols } = await read("lamp");
  const steps = symbols[0].releases;
  // The same search again, from a commit at which the header has lost its include and its struct.
  git("checkout", "v5.0");
  commit("Break", { "lamp.h": "#include <linux/missing.h>" });
  const ends = ["HEAD", "v5.1"].map((name) => ({ label: name, ref: { repository: folder, name } }));
  const options = { sources: [], arches: undefined, only: [], cache: false, jobs: 1 };
  await withPipeline(options, (pipeline) => addCommits(symbols[0], ends, options, pipeline));
  expect(steps[1].commitsNote).toBe("no commit is known: 5.0 could not be read in full");
});

test("releases without commits between them are said to have none", async () => {
  const { folder, commit, release, read } = history();
  commit("Add first", { "lamp.h": lamp("int first;") });
  release("5.1");
  const tree = scratch(treeFiles({ "lamp.h": "struct lamp { int a; };" }));
  const { symbols } = await read("lamp", [`${folder}#..`, `next=${tree}`]);
  expect(symbols[0].releases[2].commitsNote).toContain("next is not a git ref");
  await expect(read("lamp", [tree, folder])).rejects.toThrow("--commits needs releases of a git");
});
