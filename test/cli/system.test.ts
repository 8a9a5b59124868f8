import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, kerndoc, scratch, writeFiles } from "../support/cli.js";

const tree = {
  "tree/Documentation/index.rst": "Top\n===\n\n.. kernel-doc:: drivers/valve.c\n",
  "tree/drivers/valve.c": "/**\n * valve_open() - let it flow\n */\nvoid valve_open(void);\n",
  "tree/include/uapi/linux/valve.h": "#define VALVE 1\n",
};

/** Runs kerndoc in a process that has first run `setup`. */
function after(setup: string, args: string[], cwd: string, env: Record<string, string> = {}) {
  const preload = join(scratch({ "setup.cjs": setup }), "setup.cjs");
  const options = { cwd, env: { PATH: process.env.PATH, ...env }, encoding: "utf8" } as const;
  return spawnSync(process.execPath, ["--require", preload, bin, ...args, "--quiet"], options);
}

/** Makes one function of `fs` fail for some paths. Permissions would not stop a test run as root. */
const failing = (call: string, path: string, code: string) => `{
  const fs = require("node:fs"), real = fs.${call};
  fs.${call} = (path, ...rest) => {
    if (!String(path).endsWith("${path}")) return real(path, ...rest);
    throw Object.assign(new Error("${code}: failed"), { code: "${code}", syscall: "${call}" });
  };
  require("node:module").syncBuiltinESMExports();
}`;

test.each([
  ["lstatSync", "valve.c"],
  ["openSync", "valve.c"],
  ["readdirSync", "drivers"],
])("a failure of %s is told, and is not cached", (call, path) => {
  const [cwd, env] = [scratch(tree), { XDG_CACHE_HOME: scratch() }];
  const args = ["build", "tree", "--out", "out"];
  expect(after(failing(call, path, "EACCES"), args, cwd, env).stderr).toContain(
    "permission denied",
  );
  expect(after("", args, cwd, env)).toMatchObject({
    stderr: "",
    stdout: expect.stringContaining("Built 1 page"),
  });
});

test.each(["index.rst", "valve.c", "valve.h"])(
  "running out of descriptors at %s ends the run",
  (path) => {
    const run = after(
      failing("openSync", path, "EMFILE"),
      ["check", "tree", "--no-cache"],
      scratch(tree),
    );
    expect(run).toMatchObject({ status: 2, stderr: "kerndoc: EMFILE: failed\n" });
  },
);

test("a failure outside any command is one line and status 2", () => {
  const late = `setImmediate(() => require("node:fs").readFileSync("missing"));`;
  const setup = `process.on("newListener", (name) => { if (name === "uncaughtException") ${late} });`;
  expect(after(setup, ["model", "tree"], scratch(tree))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^kerndoc: ENOENT.*\n$/),
  });
});

test("without a home folder there is no cache", () => {
  const cwd = scratch(tree);
  const homeless = `require("node:os").homedir = () => { throw new Error("no home"); };
    require("node:module").syncBuiltinESMExports();`;
  expect(after(homeless, ["model", "tree"], cwd)).toMatchObject({ status: 0, stderr: "" });
  expect(after("", ["model", "tree"], cwd, { HOME: "" }).status).toBe(0);
  expect(readdirSync(cwd)).toEqual(["tree"]);
});

test.each([["build", "--out", "out"], ["types", "--out", "out"], ["model"], ["check"]])(
  "%s fails where it read nothing",
  (...args) => {
    const cwd = scratch({ ...tree, "bare/Documentation/notes.txt": "" });
    const unreadable = failing("openSync", ".rst", "EACCES") + failing("openSync", ".h", "EACCES");
    for (const source of ["bare", "tree"]) {
      const { status, stderr } = after(unreadable, [...args, source, "--no-cache"], cwd);
      expect([status, stderr]).toEqual([
        2,
        expect.stringContaining(`nothing was read from ${source}`),
      ]);
    }
    expect(existsSync(join(cwd, "out"))).toBe(false);
  },
);

test("a C file without comments has been read", () => {
  const { status, stderr } = kerndoc(["check", "a.c"], { cwd: scratch({ "a.c": "int a;\n" }) });
  expect(status).toBeLessThan(2);
  expect(stderr).toMatch(/^Found /);
});

test.each([
  "model saved.json --only media",
  "model headers --only media",
  "check lone.h --only media",
  "build saved.json --out out --only media",
  "build lone.h --out out --review --patch p --only media",
  "types tree saved.json --out out --only index",
  "history VALVE saved.json --only media",
  "diff saved.json saved.json --only media",
  "diff headers tree --only index",
  "serve saved.json --port 0 --only media",
  "diff saved.json --patch p",
  "model tree --arch arm64 --arch i386",
  "build tree --out a --out b",
  "diff tree tree --fail-on review --fail-on abi-break",
])("a flag that cannot apply is refused: %s", (command) => {
  const cwd = scratch({
    ...tree,
    "lone.h": "#define A 1\n",
    "headers/linux/a.h": "#define A 1\n",
    p: "",
  });
  writeFiles(cwd, { "saved.json": kerndoc(["model", "tree"], { cwd }).stdout });
  const { status, stderr } = kerndoc(command.split(" "), { cwd });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/chooses among|saved model|given two/),
  ]);
});

test("the configuration's folders are only a default, which one file does without", () => {
  const cwd = scratch({ "a.h": "#define A 1\n", "kerndoc.config.json": '{ "only": "media" }' });
  expect(kerndoc(["model", "a.h"], { cwd }).status).toBe(0);
});

test.each([
  ["include/uapi/pump", ["linux/tap.h", "pump/*"]],
  ["Documentation/userspace-api", [undefined]],
])("when %s cannot be listed, only its own files are unknown", (folder, headers) => {
  const cwd = scratch();
  for (const [release, value] of [
    ["old", 1],
    ["new", 2],
  ]) {
    writeFiles(join(cwd, `${release}`), {
      "Documentation/userspace-api/index.rst": "Top\n===\n",
      "include/uapi/pump/pump.h": "#define PUMP 1\n",
      "include/uapi/linux/tap.h": "#include <pump/pump.h>\n#define TAP PUMP\n",
      "include/uapi/linux/valve.h": `#define VALVE ${value}\n`,
    });
  }
  const run = (flags: string) => {
    const args = `diff old new --no-cache --jobs 1 --fail-on review ${flags}`.split(" ");
    return after(failing("readdirSync", `new/${folder}`, "EACCES"), args, cwd);
  };
  const { changes, unread } = JSON.parse(run("--format json").stdout);
  expect(changes).toMatchObject([{ name: "VALVE", verdict: "abi-break" }]);
  expect(unread.map(({ header }: { header?: string }) => header).sort()).toEqual(headers);
  expect(run("--header pump/pump.h")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("Incomplete"),
  });
});
