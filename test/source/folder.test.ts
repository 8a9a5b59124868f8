import { execFileSync } from "node:child_process";
import { statSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { limits } from "../../src/diagnostics/limits.js";
import { folderSource } from "../../src/source/folder.js";
import { filesBelow } from "../../src/source/source.js";
import { scratch } from "../support/cli.js";

/** A root with a secret beside it, and links whose targets may name `$outer`. */
function tree(links: Record<string, string> = {}) {
  const outer = scratch({
    secret: "secret",
    "root-sibling/secret": "secret",
    "root/a/page.rst": "page",
    "root/b/other.rst": "other",
    "root/.git/config": "secret",
  });
  const root = join(outer, "root");
  for (const [link, target] of Object.entries(links)) {
    symlinkSync(target.replace("$outer", outer), join(root, link));
  }
  return { outer, root, source: folderSource(root) };
}

test("no path or link leads outside the root, or into .git", () => {
  const { outer, source } = tree({
    up: "..",
    file: "../secret",
    absolute: "$outer/secret",
    sibling: "$outer/root-sibling",
    chain: "file",
    "a/top": "..",
    token: ".git/config",
    through: "a/top/../secret",
  });
  const paths = ["../secret", "a/../../secret", join(outer, "secret"), ".git/config", "up/secret"];
  for (const path of [
    ...paths,
    "file",
    "absolute",
    "sibling/secret",
    "chain",
    "token",
    "through",
  ]) {
    const seen = [source.kind(path), source.text(path), source.bytes(path), source.stamp(path)];
    expect(seen, path).toEqual([undefined, undefined, undefined, undefined]);
  }
  expect(source.list("..")).toEqual([]);
  expect(filesBelow(source, "")).toEqual(["a/page.rst", "b/other.rst"]);
});

test("links within the root work", () => {
  const { source } = tree({ "b/same.rst": "../a/page.rst", c: "a", d: "$outer/root/a/page.rst" });
  for (const path of ["b/same.rst", "c/page.rst", "d", "./b/../a//page.rst"]) {
    expect(source.text(path), path).toBe("page");
  }
  expect(source.list("c")).toEqual([{ name: "page.rst", kind: "file" }]);
});

test("loops of links end", () => {
  const { source } = tree({ x: "y", y: "x", "a/self": ".", "a/b": "../b", "b/a": "../a" });
  expect(source.kind("x")).toBeUndefined();
  expect(filesBelow(source, "")).toEqual([
    "a/b/other.rst",
    "a/page.rst",
    "b/a/page.rst",
    "b/other.rst",
  ]);
});

test("a FIFO does not exist, so that nothing waits on it", () => {
  const { root, source } = tree();
  execFileSync("mkfifo", [join(root, "a/pipe.rst")]);
  expect(source.text("a/pipe.rst")).toBeUndefined();
  expect(filesBelow(source, "a")).toEqual(["a/page.rst"]);
});

test("a file past the size limit is refused by name", () => {
  const { root, source } = tree();
  truncateSync(join(root, "a/page.rst"), limits.fileSize + 1);
  expect(() => source.text("a/page.rst")).toThrow(
    "a/page.rst: this file exceeds the file size limit of 64 MiB",
  );
});

test("a stamp changes with the file, even if its size and time are put back", async () => {
  const { root, source } = tree();
  const path = join(root, "a/page.rst");
  utimesSync(path, 1000, 1000);
  const before = source.stamp("a/page.rst");
  expect(folderSource(root).stamp("a/page.rst")).toBe(before);
  await new Promise((resolve) => setTimeout(resolve, 20));
  writeFileSync(path, "PAGE");
  utimesSync(path, 1000, 1000);
  expect(statSync(path).mtimeMs).toBe(1_000_000);
  expect(folderSource(root).stamp("a/page.rst")).not.toBe(before);
});
