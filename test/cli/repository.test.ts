import { readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openRelease } from "../../src/source/release.js";
import { openReleases } from "../../src/source/releases.js";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";
import { repository } from "../support/repository.js";
import { serve } from "../support/serve.js";
import { build } from "../support/site.js";

const header = "include/uapi/linux/valve.h";
const tree = {
  Makefile: "VERSION = 3\nPATCHLEVEL = 2\n",
  "Documentation/index.rst": "Top\n===\n\n.. image:: valve.png\n",
  "Documentation/valve.png": "a picture",
  "include/uapi/linux/pipe.h": "#define PIPE 1\n",
  [header]: "#define VALVE 1\n",
};
const below = (top: string) =>
  Object.fromEntries(Object.entries(tree).map(([path, text]) => [join(top, path), text]));

/** Takes a file's blob out of a repository that then passes for a partial clone. */
function withhold({ folder, git }: ReturnType<typeof repository>, path: string) {
  git("config", "remote.origin.url", scratch());
  git("config", "remote.origin.promisor", "true");
  const id = git("rev-parse", `HEAD:${path}`);
  const [object, away] = [
    join(folder, ".git/objects", id.slice(0, 2), id.slice(2)),
    join(folder, ".git", id),
  ];
  renameSync(object, away);
  return () => renameSync(away, object);
}

test.each([
  ["", "Documentation"],
  ["", "include/uapi/linux"],
  ["vendor/kernel", "."],
  ["vendor/kernel", "include"],
])("with the tree in %j, refs and the work tree are the same from %s", (top, inside) => {
  const { folder, commit } = repository(below(top));
  const gate = (...sources: string[]) => {
    const args = ["diff", ...sources, "--fail-on", "abi-break", "--format", "json"];
    const { status, stdout } = kerndoc(args, { cwd: join(folder, top, inside) });
    const diff = JSON.parse(stdout);
    return [status, diff.old, diff.new];
  };
  writeFiles(join(folder, top), { [header]: "#define VALVE 2\n" });
  expect(gate()).toEqual([1, "HEAD", "work-tree"]);
  commit("v2");
  expect(gate(".#v1", ".#v2")).toEqual([1, "v1", "v2"]);
  expect(gate()[0]).toBe(0);
});

test("check calls the work tree by its version, as other commands do", () => {
  const { stdout } = kerndoc(["check", "--format", "json"], { cwd: repository(tree).folder });
  expect(JSON.parse(stdout).label).toBe("3.2");
});

test("serve shows the work tree, from any folder of it", async () => {
  const server = await serve([], join(repository(tree).folder, "include"));
  expect(await server.text("3.2/_api/linux/valve.h.html")).toContain("VALVE");
});

test("a tilde that no shell expanded means the home folder, unless a folder has that name", () => {
  const env = { HOME: repository(below("linux")).folder };
  const labels = (cwd: string, ...sources: string[]) => {
    const { stdout, stderr } = kerndoc(["diff", ...sources, "--format", "json"], { cwd, env });
    expect(stdout, stderr).not.toBe("");
    const { old, new: now, changes } = JSON.parse(stdout);
    return [old, now, changes.length];
  };
  expect(labels(scratch(), "1.0=~/linux#v1", "2.0=~/linux")).toEqual(["1.0", "2.0", 0]);
  const config = JSON.stringify({ schema: 1, sources: ["~/linux", "next=~/linux"] });
  expect(labels(scratch({ "kerndoc.config.json": config }))).toEqual(["3.2", "next", 0]);
  const own = scratch({ ...below("~/linux"), [`~/linux/${header}`]: "#define VALVE 2\n" });
  expect(labels(own, `a=${env.HOME}/linux`, "b=~/linux")).toEqual(["a", "b", 1]);
});

test("outside a repository, diff still needs its sources", () => {
  const cwd = scratch(tree);
  expect(kerndoc(["diff"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("name a SOURCE"),
  });
});

test("a repository that git cannot read does not pass for none", () => {
  const cwd = scratch({ ...tree, ".git": "gitdir: gone\n" });
  const { status, stderr } = kerndoc(["diff"], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^kerndoc: \.: git: .*gone/);
});

test("releases of one version get different labels", async () => {
  const { folder, commit } = repository(tree);
  writeFiles(folder, { [header]: "" });
  commit("v2");
  const labels = async (...sources: string[]) =>
    (await openReleases({ sources, patch: undefined })).map(({ label }) => label);
  expect(await labels(`${folder}#v1`)).toEqual(["3.2"]);
  expect(await labels(`${folder}#HEAD`, folder)).toEqual(["HEAD", "work-tree"]);
  expect(new Set(await labels(`${folder}#HEAD^`, `${folder}#HEAD`)).size).toBe(2);
});

test("a missing blob fails its own read and no other", async () => {
  const repo = repository(tree);
  symlinkSync("pipe.h", join(repo.folder, "include/uapi/linux/link.h"));
  repo.commit("v2");
  for (const path of [header, "Makefile", "include/uapi/linux/link.h"]) withhold(repo, path);
  const { source } = await openRelease(`${repo.folder}#v2`);
  expect(() => source.text(header)).toThrow(`${header}: `);
  expect(source.text("include/uapi/linux/pipe.h")).toContain("PIPE");
  expect(source.list("include/uapi/linux")).toHaveLength(3);
  expect(() => source.kind("include/uapi/linux/link.h")).toThrow("lacks");
});

test.each([header, "Documentation/index.rst", "Documentation/valve.png"])(
  "a failed read of %s is not cached",
  (path) => {
    const repo = repository(tree);
    const [out, cache] = [scratch(), scratch()];
    const restore = withhold(repo, path);
    expect(build([`${repo.folder}#v1`], out, cache).stderr).toContain("lacks");
    restore();
    expect(build([`${repo.folder}#v1`], out, cache).stderr).not.toContain("lacks");
    const read = (file: string) => readFileSync(join(out, "3.2", file), "utf8");
    expect(read("_api/linux/valve.h.html")).toContain("VALVE");
    expect(read("_images/Documentation/valve.png")).toBe("a picture");
  },
);

test("a submodule over headers is unread, in a ref and in a work tree", async () => {
  const { folder, git } = repository({
    ...tree,
    ".gitmodules": '[submodule "a"]\n\tpath = arch\n',
  });
  for (const path of ["arch", "tools/other"]) {
    git("update-index", "--add", "--cacheinfo", `160000,${git("rev-parse", "HEAD")},${path}`);
  }
  git("commit", "-m", "submodules");
  const files = async (source: string) =>
    (await openRelease(source)).unread.map(({ file }) => file);
  expect(await files(`${folder}#HEAD`)).toEqual(["HEAD:arch"]);
  expect(await files(folder)).toEqual([join(folder, "arch")]);
});
