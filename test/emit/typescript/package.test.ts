import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kerndoc, scratch, writeFiles } from "../../support/cli.js";
import { need } from "../../support/need.js";
import { fixtureTree, generate, installed, run, tscOn } from "./generated.js";

const threeArches = [fixtureTree, "--arch", "x86_64,arm64,arm"];

/** Makes the rest of a script believe that it runs on another machine. */
const pretend = (arch: string, platform = "linux") => `
  Object.defineProperty(process, "arch", { value: "${arch}" });
  Object.defineProperty(process, "platform", { value: "${platform}" });`;

test("a module has the running machine's layouts, and under an architecture's name that one's", () => {
  const folder = installed(threeArches);
  const sizes = (machine: string) =>
    run(
      folder,
      `${pretend(machine)}
      for (const path of ["linux/loom", "linux/loom.js", "arm/linux/loom", "x86_64/linux/loom"]) {
        console.log((await import("kernel/" + path)).loom_numbers.members.ticks[1]);
      }`,
    );
  expect(sizes("x64")).toBe("8\n8\n4\n8\n");
  expect(sizes("arm")).toBe("4\n4\n4\n8\n");
});

test.each([
  ["s390x", "linux", "not s390x under linux"],
  ["ia32", "linux", "not i386 under linux"],
  ["x64", "darwin", "not x64 under darwin"],
])("on %s under %s, even a module that is the same on all refuses to load", (arch, os, message) => {
  const script = `${pretend(arch, os)}
    await import("kernel/arm/linux/ip");
    await import("kernel/linux/ip").catch((error) => console.log(error.message));`;
  expect(run(installed(threeArches), script)).toBe(
    `this package has linux/ip for Linux on x86_64, arm64, arm, ${message}\n`,
  );
});

test("what is the same on several architectures is stored once", () => {
  const out = generate([...threeArches, "--package", "kernel"]);
  const holding = (text: string) =>
    readdirSync(out, { recursive: true, encoding: "utf8" })
      .filter(
        (path) => path.endsWith(".js") && readFileSync(join(out, path), "utf8").includes(text),
      )
      .sort();
  expect(holding('name: "loom_point"')).toEqual(["_/all/linux/loom.js"]);
  expect(holding('name: "loom_numbers"')).toEqual([
    "_/arm/linux/loom.js",
    "_/x86_64+arm64/linux/loom.js",
  ]);
});

const uneven = {
  Makefile: "VERSION = 3\nPATCHLEVEL = 1\nSUBLEVEL = 0\n",
  "arch/x86/include/uapi/asm/cog.h": `#define COG_X86 1
    struct cog { int teeth, spare; };`,
  "arch/x86/include/uapi/asm/only.h": "#define ONLY 1",
  "arch/arm/include/uapi/asm/cog.h": "struct cog { int spare, teeth; };",
  "include/uapi/linux/gear.h": `/* SPDX-License-Identifier: MIT */
    #include <asm/cog.h>
    struct gear { struct cog cog; };`,
};

test("a record with the same code on two architectures still holds each one's own", () => {
  const script = `for (const arch of ["x86_64", "arm"]) {
    const { gear } = await import("kernel/" + arch + "/linux/gear");
    console.log(gear.encode({ cog: { teeth: 9 } }).join(""));
  }`;
  expect(run(installed([scratch(uneven), "--arch", "x86_64,arm"]), script)).toBe(
    "90000000\n00009000\n",
  );
});

test("what only another architecture has cannot be used", () => {
  const headers = ["--header", "linux/gear.h", "--header", "asm/only.h"];
  const script = `${pretend("arm")}
    const { COG_X86, cog } = await import("kernel/linux/gear");
    for (const use of [() => COG_X86 | 2, () => cog.encode({ teeth: COG_X86 }), () => import("kernel/asm/only")]) {
      try { await use(); } catch (error) { console.log(error.message); }
    }`;
  expect(run(installed([scratch(uneven), "--arch", "x86_64,arm", ...headers]), script)).toBe(
    `linux/gear has no COG_X86 on arm
cog.teeth: expected a number, not function
this package has asm/only for Linux on x86_64, not arm under linux
`,
  );
});

test("its declarations are those of the first architecture, or of the one in a condition", () => {
  const folder = installed(threeArches);
  writeFiles(folder, {
    "program.ts": `
      import { loom_numbers } from "kernel/linux/loom";
      import * as arm from "kernel/arm/linux/loom.js";
      import type { Codec } from "kernel/runtime";
      export const codec: Codec<arm.loom_point> = arm.loom_point;
      export const narrow: number = arm.loom_numbers.decode(new Uint8Array(128)).ticks;
      export const wide: bigint = loom_numbers.decode(new Uint8Array(128)).ticks;`,
  });
  expect(tscOn(folder, "program.ts")).toBe("");
  expect(tscOn(folder, "program.ts", "--customConditions", "kerndoc-arm")).toMatch(
    /^program.ts\(7,\d+\).*'number' is not assignable to type 'bigint'.\n$/,
  );
});

test("it has a manifest, a README and notices, and is written again without its leftovers", () => {
  const tree = scratch(uneven);
  const out = generate([tree, "--package", "@mill/gears", "--arch", "x86_64,arm"]);
  const read = (path: string) => readFileSync(join(out, path), "utf8");
  expect(JSON.parse(read("package.json"))).toMatchObject({ name: "@mill/gears", version: "3.1.0" });
  expect(read("README.md")).toContain('from "@mill/gears/arm/');
  expect(read("NOTICES.md")).toContain("## MIT\n\n### include/uapi/linux/gear.h");
  generate([tree, "--package", "gears", "--package-version", "1.0.0-rc.1"], out);
  expect(JSON.parse(read("package.json")).version).toBe("1.0.0-rc.1");
  expect(readdirSync(out)).not.toContain("arm");
});

test.each([
  [["--package", "Gears"], {}, "lower-case letters"],
  [["--package", "gears", "--package-version", "1.2"], {}, "such as 1.2.3"],
  [["--package-version", "1.2.3"], {}, "needs --package"],
  [["--arch", "x86_64,arm"], {}, "types --package"],
  [["--package", "gears", "--header", "linux/lom.h"], {}, 'mean "linux/loom.h"'],
  [["--package", "gears"], { "package.json": "{}" }, "will not overwrite"],
])("%j is refused", (flags, files, message) => {
  expect(kerndoc(["types", fixtureTree, ...flags, "--out", scratch(files)])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a module gives the names of what it includes, and a header overrides those", () => {
  const tree = scratch({
    Makefile: uneven.Makefile,
    "include/uapi/linux/top.h": "#include <linux/deep.h>\n#include <linux/middle.h>\n#define TOP 1",
    "include/uapi/linux/middle.h": `#include <linux/deep.h>
      #undef SPEED
      #define SPEED 2`,
    "include/uapi/linux/deep.h": "#define SPEED 3\n#define DEEP 4\ntypedef int deep_t;",
  });
  const program = (from: string) => `import { DEEP, type deep_t, SPEED, TOP } from "${from}";
    export const all: [1, 2, 4, deep_t] = [TOP, SPEED, DEEP, 0];`;
  const folder = installed([tree, "--header", "linux/top.h"]);
  generate([tree, "--header", "linux/top.h"], join(folder, "source"));
  writeFiles(folder, {
    "a.ts": program("kernel/linux/top"),
    "b.ts": program("./source/linux/top.js"),
  });
  expect(tscOn(folder, "a.ts", "b.ts", "--isolatedModules")).toBe("");
  const script = `${pretend("x64")} for (const path of ["linux/top", "x86_64/linux/top"]) {
    console.log(JSON.stringify(await import("kernel/" + path)));
  }`;
  expect(run(folder, script)).toBe('{"DEEP":4,"SPEED":2,"TOP":1}\n'.repeat(2));
});

test("its codecs refuse a key that the record lacks, at any depth", () => {
  const script = `import { loom_format, loom_job, loom_point } from "kernel/x86_64/linux/loom";
    for (const [codec, value] of [
      [loom_point, { y: 1, x: 2, z: undefined }],
      [loom_job, { path: { points: [{ ex: 1 }] } }],
      [loom_format, { fmt: { pix: { widht: 1 } } }],
      [loom_format, loom_format.decode(loom_format.encode({ column: 1 }))],
    ]) {
      try { console.log(codec.encode(value).length); } catch (error) { console.log(error.message); }
    }`;
  expect(run(installed([fixtureTree]), script)).toBe(
    `loom_point.z: there is no such member, only x, y
loom_job.path.points[].ex: there is no such member, only x, y
loom_format.fmt.pix.widht: there is no such member, only depth, width
56
`,
  );
});

test("its codecs write and follow the count that __counted_by names", () => {
  const script = `import { spool_list } from "kernel/x86_64/linux/spool";
    console.log(spool_list.encode({ knots: [7, 8] }).join(""));
    console.log(spool_list.encode({ used: 3 }).join(""));
    for (const used of [1, 9]) console.log(spool_list.decode(Uint16Array.of(used, 7, 8)).knots.join(""));
    try { spool_list.encode({ used: 1, knots: [7, 8] }); } catch (error) { console.log(error.message); }`;
  expect(run(installed([fixtureTree]), script)).toBe(
    "207080\n30000000\n7\n78\nspool_list.used: 1 is less than the 2 elements given\n",
  );
});

test("its notices quote the copyright of each header", () => {
  const out = generate([fixtureTree, "--package", "kernel"]);
  expect(readFileSync(join(out, "NOTICES.md"), "utf8")).toMatch(
    /linux\/spool\.h\n\n {4}\/\*\n[^#]* {5}\* Copyright \(C\) 2031 The Spool Makers\n/,
  );
});

// Before 20.19, Node cannot `require` an ES module such as the compiler. This flag makes it so again.
test("only --package needs a recent Node", () => {
  need({ isMet: Boolean(process.features.require_module), lack: "Node is older than 20.19" });
  const env = { NODE_OPTIONS: "--no-experimental-require-module" };
  const types = (...flags: string[]) =>
    kerndoc(["types", fixtureTree, "--out", scratch(), ...flags], { env });
  expect(types("--calls").status).toBe(0);
  expect(types("--package", "kernel")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^kerndoc: --package needs oxc-transform.*Node 20\.19/),
  });
});
