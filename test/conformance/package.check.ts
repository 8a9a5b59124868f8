// The package as a user gets it: packed, installed in an empty folder, and run from there.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../support/cli.js";
import { kernel } from "../support/corpus.js";

const program = `
import { type Model, readModel } from "kerndoc";
import { rstParse } from "kerndoc/unified";
const { model }: { model: Model } = await readModel(${JSON.stringify(resolve("sources/3.0"))}, { cache: false });
console.log(model.label, typeof rstParse);
`;

test("the tarball installs, builds two releases, and has its types", () => {
  const cwd = scratch({ "package.json": '{ "private": true, "type": "module" }' });
  const env = { ...process.env, XDG_CACHE_HOME: scratch() };
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

  const tarball = execFileSync("npm", ["pack", "--silent", "--pack-destination", cwd], {
    encoding: "utf8",
  });
  run("npm", "install", `./${tarball.trim().split("\n").at(-1)}`);
  const contents = run("ls", "node_modules/kerndoc").trim().split("\n").sort();
  expect(contents).toEqual([
    "LICENSE",
    "README.md",
    "dist",
    "package.json",
    "schemas",
    "site",
    "templates",
  ]);

  run(
    "npx",
    "kerndoc",
    "build",
    kernel("docs-4.4"),
    kernel("docs-7.1"),
    "--only",
    "media",
    "--out",
    "out",
  );
  expect(existsSync(join(cwd, "out/docs-4.4/DocBook/media_api/vidioc-g-fmt.html"))).toBe(true);
  expect(existsSync(join(cwd, "out/docs-7.1/userspace-api/media/v4l/vidioc-g-fmt.html"))).toBe(
    true,
  );
  expect(run("npx", "kerndoc", "types", kernel("docs-4.4"), "--out", "types")).not.toBe("");

  writeFiles(cwd, { "program.ts": program });
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
  run(resolve("node_modules/.bin/tsc"), ...flags, "program.ts");
  expect(run(process.execPath, "program.js")).toBe("3.0 function\n");
});
