import { existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openRelease, reopenSource } from "../../src/source/release.js";
import { filesBelow } from "../../src/source/source.js";
import { scratch, writeFiles } from "../support/cli.js";
import { repository } from "../support/repository.js";

test("a ref is read as committed, and only a changed file changes its stamp", async () => {
  const { folder, commit } = repository({
    "Documentation/a.rst": "one",
    "Documentation/é b.rst": "b",
  });
  writeFiles(folder, { "Documentation/a.rst": "two" });
  commit("topic/a=b");
  writeFiles(folder, { "Documentation/a.rst": "uncommitted" });
  const old = await openRelease(`${folder}#v1`);
  const next = await openRelease(`${folder}#topic/a=b`);
  expect([old.label, next.label]).toEqual(["v1", "topic-a-b"]);
  expect(old.source.text("Documentation/a.rst")).toBe("one");
  expect(reopenSource(structuredClone(next.recipe)).text("Documentation/a.rst")).toBe("two");
  const kept = (path: string) => old.source.stamp(path) === next.source.stamp(path);
  expect(filesBelow(old.source, "").filter(kept)).toEqual(["Documentation/é b.rst"]);
});

test("every file of several batches is its own", async () => {
  const paths = Array.from({ length: 150 }, (_, index) => `Documentation/${index}.rst`);
  const { folder } = repository(Object.fromEntries(paths.map((path) => [path, `${path}\n`])));
  const { source } = await openRelease(`${folder}#v1`);
  expect(paths.map((path) => source.text(path))).toEqual(paths.map((path) => `${path}\n`));
});

test("links work inside the tree only", async () => {
  const { folder, commit } = repository({ "Documentation/a.rst": "a" });
  symlinkSync("a.rst", join(folder, "Documentation/in.rst"));
  symlinkSync(join(scratch({ secret: "secret" }), "secret"), join(folder, "Documentation/out.rst"));
  commit("v2");
  const { source } = await openRelease(`${folder}#v2`);
  expect(source.text("Documentation/in.rst")).toBe("a");
  expect(source.text("Documentation/out.rst")).toBeUndefined();
});

test.each([
  ["--output=x", "not the name of a git ref"],
  ["", "not the name of a git ref"],
  ["v1..v1", "this is a range"],
  ["v9", "no such branch, tag or commit"],
])("the ref %j is refused", async (ref, cause) => {
  const { folder } = repository({ "a.rst": "a" });
  await expect(openRelease(`${folder}#${ref}`)).rejects.toThrow(cause);
});

test("a hook's GIT_DIR does not redirect the read", async () => {
  const [wanted, other] = [repository({ "a.rst": "wanted" }), repository({ "a.rst": "other" })];
  vi.stubEnv("GIT_DIR", join(other.folder, ".git"));
  onTestFinished(() => void vi.unstubAllEnvs());
  const { source } = await openRelease(`${wanted.folder}#v1`);
  expect(source.text("Documentation/a.rst")).toBe("wanted");
});

test("no command in the configuration runs, not even to fetch a missing file", async () => {
  const { folder, git } = repository({
    "Documentation/a.rst": "a",
    "Documentation/gone.md": "gone",
    ".gitattributes": "* filter=x diff=x\n",
  });
  const marker = join(scratch(), "ran");
  const id = git("rev-parse", "v1:Documentation/gone.md");
  rmSync(join(folder, ".git/objects", id.slice(0, 2), id.slice(2)));
  git("config", "remote.origin.url", scratch());
  git("config", "remote.origin.promisor", "true");
  git("config", "protocol.file.allow", "always");
  const commands = ["remote.origin.uploadpack", "filter.x.smudge", "diff.x.textconv", "core.pager"];
  for (const key of [...commands, "core.fsmonitor"]) git("config", key, `touch ${marker} #`);

  const { source } = await openRelease(`${folder}#v1`);
  expect(source.text("Documentation/a.rst")).toBe("a");
  expect(() => source.text("Documentation/gone.md")).toThrow("lacks");
  expect(existsSync(marker)).toBe(false);
});
