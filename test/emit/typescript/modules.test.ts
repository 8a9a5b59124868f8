import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import type { Model } from "../../../src/model/model.js";
import { kerndoc, scratch, writeFiles } from "../../support/cli.js";
import { goldenTests } from "../../support/golden.js";
import {
  fixtureTree,
  generate,
  load,
  modulesIn,
  repository,
  resolutions,
  tsc,
  withKoffi,
} from "./generated.js";

const strictest = [
  "--noUnusedLocals",
  "--noUnusedParameters",
  "--noUncheckedIndexedAccess",
  "--exactOptionalPropertyTypes",
  "--isolatedModules",
];

// Each folder at the top of a case is a release.
goldenTests(new URL("golden", import.meta.url), (_, files) => {
  const folder = scratch(files);
  const releases = new Set(Object.keys(files).map((path) => path.split("/")[0]));
  const out = generate([...releases].map((release) => `${release}=${folder}/${release}`));
  expect(tsc(out, "--noEmit", ...strictest)).toBe("");
  return modulesIn(out)
    .filter((path) => !/^(runtime|scalars)\.ts$/.test(path))
    .map((path) => `=== ${path} ===\n${readFileSync(join(out, path), "utf8")}`)
    .join("");
});

const program = `
import { LOOM_COUNT, LOOM_MOVE, LOOM_STOP, loom_format, loom_numbers, loom_point, loom_step } from "./linux/loom.js";
import "./linux/names.js";
import type { Codec, Input, Ioctl } from "./runtime.js";
import { u32, u8 } from "./scalars.js";

declare const console: { log(value: unknown): void };
declare function ioctl<T>(request: Ioctl<T>, codec: Codec<T>, value?: Input<T>): T;
declare function send<T>(request: Ioctl<T, "write">, value: Input<T>): void;

export function checkedByTheCompiler(): number {
  send(LOOM_MOVE, { x: 1 });
  ioctl(LOOM_STOP, loom_point, { x: 1 }).y;
  // @ts-expect-error: a struct of the same members is another struct
  ioctl(LOOM_MOVE, loom_step);
  // @ts-expect-error: too narrow
  ioctl(LOOM_COUNT, u8);
  // @ts-expect-error: the wrong direction
  send(LOOM_COUNT, { value: 1 });
  // @ts-expect-error: no such member
  ioctl(LOOM_MOVE, loom_point, { z: 1 });
  loom_numbers.encode({ drift: 1 });
  // @ts-expect-error: text is no number
  loom_numbers.encode({ drift: "1" });
  return ioctl(LOOM_COUNT, u32).value + ioctl(LOOM_MOVE, loom_point, { x: 1 }).x;
}

const old = loom_format.decode(loom_format.encode({ type: 1, fmt: { pix: { depth: 8, width: 640 } } }));
const edited = { ...old, fmt: { ...old.fmt, pix: { ...old.fmt.pix, width: 2 } } };
console.log(loom_format.encode(edited).subarray(0, 10).join());
`;

test.each([
  ["CommonJS", resolutions.nodenext, {}],
  ["ES modules", resolutions.nodenext, { "package.json": '{"type": "module"}' }],
  ["a bundler", resolutions.bundler, { "js/package.json": '{"type": "module"}' }],
])("the modules compile and run for %s", (_, flags, files) => {
  const out = generate([fixtureTree]);
  writeFiles(out, { "program.ts": program, ...files });
  expect(tsc(out, ...flags, ...strictest, "--declaration", "--outDir", "js")).toBe("");
  const { stdout, stderr } = spawnSync(process.execPath, [join(out, "js/program.js")], {
    encoding: "utf8",
  });
  expect(stdout + stderr).toBe("1,0,0,0,8,0,0,0,2,0\n");
});

test("the parts of the runtime compile by themselves", () => {
  const folder = withKoffi(scratch());
  cpSync(join(repository, "templates/runtime"), folder, { recursive: true });
  expect(tsc(folder, "--noEmit", ...strictest)).toBe("");
});

test("a bundle holds only what is used", () => {
  const resolveDir = generate([fixtureTree]);
  const bundle = (name: string) => {
    const stdin = { contents: `export { ${name} } from "./linux/loom.js";`, resolveDir };
    return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false })
      .outputFiles[0]?.text;
  };
  expect(bundle("LOOM_MOVE")).toMatch(/^var \w+=1074023425;export\{\w+ as LOOM_MOVE\};\n$/);
  expect(new Set(bundle("loom_path")?.match(/loom_[a-z]+/g))).toEqual(
    new Set(["loom_path", "loom_point"]),
  );
});

test("--header gives those headers and what they need, and leaves a user's files", () => {
  const out = generate([fixtureTree], scratch({ "mine.ts": "" }));
  generate([fixtureTree, "--header", "linux/ip.h"], out);
  expect(modulesIn(out)).toEqual([
    "linux/ip.ts",
    "linux/types.ts",
    "mine.ts",
    "runtime.ts",
    "scalars.ts",
  ]);
  const taken = kerndoc(["types", fixtureTree, "--out", scratch({ "runtime.ts": "mine" })]);
  expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining("will not overwrite") });
  const mistyped = kerndoc(["types", fixtureTree, "--header", "linux/lom.h", "--out", out]);
  expect(mistyped).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('mean "linux/loom.h"'),
  });
});

test("no text of a saved model becomes code, a directive or a path", () => {
  const model: Model = JSON.parse(kerndoc(["model", fixtureTree]).stdout);
  const text =
    '*/ throw 1; /* "); throw 2; ("\u2028throw 3;\r@ts-expect-error\n\n@ts-expect-error `';
  const keys = new Set([
    "description",
    "summary",
    "type",
    "label",
    "license",
    "expression",
    "argument",
  ]);
  const saved = JSON.stringify(model, (key, value) => {
    if (keys.has(key)) return text;
    if (value === "linux/loom.h") return "../loom.d.h";
    return /^(loom_point|x|LOOM_MOVE|LOOM_PLAIN)$/.test(value) && key === "name"
      ? text + value
      : value;
  });
  const out = generate([join(scratch({ "model.json": saved }), "model.json")]);
  expect(tsc(out, "--noEmit")).toBe("");
  const { loom_path } = load(out, ["_./loom_d"])["_./loom_d"];
  expect(loom_path.decode(new Uint8Array(8)).points).toHaveLength(1);
});

test("an ioctl has its number if one header alone defines what it lacks", () => {
  const tree = scratch({
    Makefile: "VERSION = 3\nPATCHLEVEL = 1\nSUBLEVEL = 0\n",
    "include/uapi/linux/ioctl.h": readFileSync(`${fixtureTree}/include/uapi/linux/ioctl.h`),
    "include/uapi/linux/mill.h": `#include <linux/ioctl.h>
      #define MILL_MAP _IOWR('M', 1, struct mill_map)
      #define MILL_STOP _IO(MILL_MAJOR, 2)
      #define MILL_PLAN _IOR('M', 3, struct plan)
      #define MILL_SHAPE _IOR('M', 4, union mill_map)`,
    "include/uapi/linux/mill_map.h": `#define MILL_MAJOR 9
      struct mill_map { long rows[3]; };
      struct plan { int a; };`,
    "include/uapi/linux/other.h": "struct plan { int a; };",
  });
  const out = scratch();
  const { stderr } = kerndoc(["types", tree, "--header", "linux/mill.h", "--out", out]);
  expect(stderr.match(/\w+(?= has no number)/g)).toEqual(["MILL_PLAN", "MILL_SHAPE"]);
  const { MILL_MAP, MILL_STOP, MILL_PLAN, MILL_SHAPE } = load(out, ["linux/mill"])["linux/mill"];
  expect([MILL_MAP, MILL_STOP, MILL_PLAN, MILL_SHAPE]).toEqual([
    0xc0184d01,
    0x902,
    undefined,
    undefined,
  ]);
  const code = readFileSync(join(out, "linux/mill.ts"), "utf8");
  expect(code).toContain("// MILL_PLAN has no number: struct plan is not defined.");
  // The first release had it as a type alone, so a program wrote the number itself.
  writeFiles(out, {
    "use.ts": `import type { MILL_MAP } from "./linux/mill.js";
      import type { Ioctl } from "./runtime.js";
      export const map: Ioctl<{ own: string }> = 0xc0184d01 as MILL_MAP;`,
  });
  expect(tsc(out, "--noEmit", ...resolutions.nodenext)).toBe("");
  expect(readFileSync(join(out, "linux/mill.ts"), "utf8")).toContain("$.Ioctl<mill_map,");
});
