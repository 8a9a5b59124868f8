// kerndoc as a user gets it: installed outside the checkout, from a git URL or from a tarball. This
// needs the npm registry. Between them, the two installs cover both sources and both places.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { scratch, writeFiles } from "../support/cli.js";

/** A user's shell has none of the variables that `npm run` sets, and none of the checkout's tools. */
const userEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"))),
  PATH: process.env.PATH?.split(":")
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(":"),
};

/** Runs programs in `cwd`, and throws if one fails. */
function shellIn(cwd: string) {
  const options = { cwd, env: { ...userEnvironment, XDG_CACHE_HOME: scratch() } };
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { ...options, encoding: "utf8", stdio: "pipe" });
  return { run, options };
}

/** The checkout as it is now, whether or not that is committed, with nothing built. */
function copyOfCheckout() {
  const copy = scratch();
  const filter = (path: string) => ![".git", "node_modules", "dist"].includes(basename(path));
  cpSync(".", copy, { recursive: true, filter });
  return copy;
}

const [first, second, third] = ["1.0", "2.0", "3.0"];

/** What to give each command, and something that it must then print. */
const uses: Record<string, [args: string, output: RegExp]> = {
  build: [`${first} ${second} ${third} --out site --jobs 2 --strict`, /^Built \d+ pages of 3/],
  serve: [`${third} --port 0`, /<article/],
  model: [third, /"name": "lantern_event"/],
  diff: [`${second} ${third} --header linux/*.h`, /abi-break/],
  history: [`lantern_level_enum ${second} ${third}`, /stream/],
  timeline: [`${second} ${third} --out api.timeline`, /^Wrote 2 releases/],
  show: [`LANTERN_IOC_QUERYCAP ${third}`, /lantern_capability/],
  needs: [`main.c --in ${second} ${third}`, /^Needs 3\.0/],
  types: [`${third} --package lantern --out lantern`, /^Wrote the package lantern/],
  check: [`${third} --format json`, /"findings": \[\]/],
  man: [`${third} --out man`, /^Wrote [1-9]\d* man pages/],
  completion: ["bash", /^complete /m],
};

async function servedPage(bin: string, args: string[], options: object) {
  const server = spawn(bin, args, { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  try {
    for await (const line of createInterface(server.stdout)) {
      const url = /^Open (\S+)/.exec(line)?.[1];
      if (url) return await (await fetch(`${url}${third}/index.html`)).text();
    }
    throw new Error("the server ended before it was ready");
  } finally {
    server.kill();
    await ended;
  }
}

/** Runs every command, from an installation that nobody may write to. */
async function expectEachCommandRuns(bin: string, installation: string) {
  const cwd = scratch({
    "main.c": "#include <linux/lantern.h>\nint flags = LANTERN_CAP_STREAMS;\n",
    "mixed/Documentation/index.rst": "Top\n===\n\n:math:`x^2`\n\n.. raw:: html\n\n   <b>raw</b>\n",
  });
  cpSync("test/promises/fixtures/inputs", cwd, { recursive: true });
  const { run, options } = shellIn(cwd);

  // Permissions do not stop root, so the files are also compared afterwards.
  const stamps = () =>
    readdirSync(installation, { recursive: true, encoding: "utf8" }).map(
      (path) => `${path} ${statSync(join(installation, path)).mtimeMs}`,
    );
  const before = stamps();
  run("chmod", "-R", "a-w", installation);
  onTestFinished(() => void run("chmod", "-R", "u+w", installation));

  expect(run(bin, "--help").match(/(?<=^ {2})(?!help)[a-z]+(?= [[<])/gm)).toEqual(
    Object.keys(uses),
  );
  for (const [command, [words, output]] of Object.entries(uses)) {
    const args = [command, ...words.split(" ")];
    const printed = command === "serve" ? await servedPage(bin, args, options) : run(bin, ...args);
    expect(printed, command).toMatch(output);
  }
  expect(run(bin, "build", "mixed", "--out", "mixed-site", "--strict")).toMatch(/^Built 1 page/);
  expect(stamps()).toEqual(before);
}

const program = `
import { type Model, readModel } from "kerndoc";
import { type Root, rstParse } from "kerndoc/unified";
const source = ${JSON.stringify(resolve("test/promises/fixtures/inputs", third))};
const { model }: { model: Model } = await readModel(source, { cache: false });
const type: Root["type"] = "root";
console.log(model.label, typeof rstParse, type);
`;

/** `project` has kerndoc in its node_modules. */
function expectLibraryWorks(project: string) {
  const { run } = shellIn(project);
  writeFiles(project, { "program.mts": program });
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
  run(resolve("node_modules/.bin/tsc"), ...flags, "program.mts");
  expect(run(process.execPath, "program.mjs")).toBe("3.0 function root\n");
  const title = 'require("kerndoc/schemas/diff.schema.json").title';
  expect(run(process.execPath, "--print", title)).toBe("kerndoc diff\n");
}

test("a global install from a git URL runs each command, and has the library", async () => {
  const repository = copyOfCheckout();
  const git = (...args: string[]) => shellIn(repository).run("git", ...args);
  git("init");
  git("add", ".");
  git("-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "All");
  const url = `git+file://${repository}#${git("rev-parse", "HEAD").trim()}`;

  const prefix = scratch();
  shellIn(prefix).run("npm", "install", "--global", "--prefix", prefix, "--prefer-offline", url);
  expectLibraryWorks(join(prefix, "lib"));
  await expectEachCommandRuns(join(prefix, "bin/kerndoc"), join(prefix, "lib/node_modules"));
});

test("a tarball installs as a project's dependency, runs each command, and has the library", async () => {
  const checkout = copyOfCheckout();
  symlinkSync(resolve("node_modules"), join(checkout, "node_modules"));
  const tarball = shellIn(checkout).run("npm", "pack", "--silent").trim();

  const project = scratch({ "package.json": '{ "private": true }' });
  shellIn(project).run("npm", "install", "--prefer-offline", join(checkout, tarball));
  const modules = join(project, "node_modules");
  expect(readdirSync(join(modules, "kerndoc")).sort()).toEqual([
    "LICENSE",
    "README.md",
    "dist",
    "package.json",
    "schemas",
    "site",
    "templates",
  ]);
  expect(existsSync(join(modules, "esbuild"))).toBe(false);
  expectLibraryWorks(project);
  await expectEachCommandRuns(join(modules, ".bin/kerndoc"), modules);
});
