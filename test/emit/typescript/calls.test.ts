// calls.ts, against this machine's kernel and against a driver that the tests build.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { scratch, writeFiles } from "../../support/cli.js";
import { need } from "../../support/need.js";
import { linux, tool } from "../../support/prerequisites.js";
import { fixtureTree, generate, installed, run, tscOn, withKoffi } from "./generated.js";

/** The numbers of the few system calls that are made here. */
const numbers = {
  x64: { read: 0, write: 1, ioctl: 16, eventfd2: 290, readlinkat: 267 },
  arm64: { read: 63, write: 64, ioctl: 29, eventfd2: 19, readlinkat: 78 },
}[process.arch as string];

const opening = `
  import { encodeWithPointers, ioctl, syscall } from "kernel/calls";
  import * as spool from "kernel/linux/spool";
  const sys = ${JSON.stringify(numbers)};
  const show = (value) => console.log(JSON.stringify(value, (_, one) => one instanceof Uint8Array ? [...one] : one));
  const attempt = async (call) => { try { await call(); } catch (error) { console.log(error.message); } };`;

/** What `script` prints, with the stand-in for a driver behind the descriptor 900. */
function withDriver(script: string): string[] {
  const folder = withKoffi(installed([fixtureTree, "--arch", "x86_64,arm64,s390x"]));
  const driver = join(folder, "driver.so");
  const flags = ["-shared", "-fPIC", "-nostdlib", `-DIOCTL_NUMBER=${numbers?.ioctl}`];
  const source = [`-I${fixtureTree}/include/uapi`, `${fixtureTree}/../driver.c`];
  execFileSync("clang", [...flags, ...source, "-o", driver]);
  return run(folder, opening + script, { LD_PRELOAD: driver, NODE_OPTIONS: "--expose-gc" })
    .trimEnd()
    .split("\n");
}

describe("a call", () => {
  beforeEach(() => need(linux("x64", "arm64"), tool("clang")));

  test("reads back records, buffers and text through pointers, at any depth", () => {
    const printed = withDriver(`
      const dye = Buffer.from([0, 0, 5, 0]).subarray(2);
      const notes = new Uint8Array(1);
      const given = { count: 2, m: { threads: [{ length: 3, dye }, { length: 4 }] }, spare: { length: 10 }, label: "ABC", notes };
      let rack = ioctl(900, spool.SPOOL_WIND, given);
      const summary = () => show([rack.m.threads.map((one) => one.length), rack.spare.length, rack.label, rack.notes]);
      summary();
      show([rack.m.threads[0].dye === dye, [...dye], given.m.threads[0].length]);
      rack = await ioctl.async(900, spool.SPOOL_WIND, rack);
      summary();`);
    expect(printed).toEqual(['[[6,8],20,"ABC",[67]]', "[true,[5,6],3]", '[[12,16],40,"ABC",[67]]']);
  });

  test("takes bytes whose pointers were encoded beforehand, of one record or several", () => {
    const printed = withDriver(`
      const [dye, notes] = [Uint8Array.of(5, 0), new Uint8Array(1)];
      const threads = encodeWithPointers(spool.spool_thread, [{ length: 3, dye }, { length: 4 }]);
      const rack = encodeWithPointers(spool.spool_rack, { count: 2, m: { threads }, spare: {}, label: "ABC", notes });
      ioctl(900, spool.SPOOL_WIND, rack);
      show([spool.spool_thread.decodeAll(threads).map((one) => one.length), dye, notes]);`);
    expect(printed).toEqual(["[[6,8],[5,6],[67]]"]);
  });

  test("keeps what its pointers point to while it waits, and no longer", () => {
    const printed = withDriver(`
      const collect = async () => { await new Promise((resolve) => setTimeout(resolve)); gc(); };
      const fd = syscall(sys.eventfd2, 0, 0);
      let dye;
      function start() {
        const bytes = new Uint8Array(2);
        dye = new WeakRef(bytes.buffer);
        // Only the bytes of this record refer to the buffer, and only the call refers to them.
        return syscall.async(sys.read, fd, encodeWithPointers(spool.spool_thread, { dye: bytes }), 8);
      }
      const waiting = start();
      await collect();
      show(dye.deref() !== undefined);
      syscall(sys.write, fd, BigUint64Array.of(1n), 8);
      await waiting;
      await collect();
      show(dye.deref() !== undefined);`);
    expect(printed).toEqual(["true", "false"]);
  });

  test("takes no argument, an integer, a buffer, or a codec where the request has none or two", () => {
    const printed = withDriver(`
      const words = new Uint32Array(1);
      show([ioctl(900, spool.SPOOL_ECHO), ioctl(900, spool.SPOOL_ECHO, 41), ioctl(900, spool.SPOOL_TURNS(2))]);
      show([ioctl(900, spool.SPOOL_TENSION, words), words[0], ioctl(900, spool.SPOOL_PAIR, spool.spool_twin)]);
      show([ioctl(900, spool.SPOOL_PAIR, { right: 1 }), ioctl(900, spool.SPOOL_TENSION, { value: 1 })]);
      await attempt(() => ioctl(900, spool.SPOOL_PAIR));
      await attempt(() => ioctl(900, spool.SPOOL_ECHO, { left: 1 }));`);
    expect(printed).toEqual([
      '[0,41,{"value":7}]',
      '[0,7,{"left":7,"right":0}]',
      '[{"left":7,"right":0},{"value":7}]',
      "ioctl SPOOL_TENSION or SPOOL_PAIR: these share a number, so give the codec before the value",
      "ioctl SPOOL_ECHO: its record is not known, so give the codec before the value",
    ]);
  });

  test("refuses what cannot be passed, before the kernel sees it", () => {
    const printed = withDriver(`
      await attempt(() => ioctl(900, spool.SPOOL_WIND, { m: { threads: [{ lenght: 1 }] } }));
      await attempt(() => ioctl(900, spool.SPOOL_WIND, { spare: { dye: [1] } }));
      await attempt(() => ioctl(900, spool.SPOOL_WIND, { spare: new ArrayBuffer(16) }));
      await attempt(() => ioctl.async(900, spool.SPOOL_WIND, { label: "a\\0b" }));
      await attempt(() => spool.spool_rack.encode({ spare: {} }));
      await attempt(() => ioctl(900, spool.SPOOL_WIND, new Uint8Array(8)));
      await attempt(() => ioctl(900, spool.SPOOL_WIND, spool.spool_twin));
      await attempt(() => ioctl(900, spool.SPOOL_WIND, { count: new Uint8Array(1) }));
      await attempt(() => ioctl(900, undefined));
      await attempt(() => syscall(sys.read, 900, undefined, 0));
      await attempt(() => syscall(sys.read, 900, null, 1n << 64n));`);
    expect(printed).toEqual([
      "spool_thread.lenght: there is no such member, only length, dye",
      "spool_thread.dye: expected a typed array, since it points to no known record",
      "spool_rack.spare: expected a typed array over this buffer",
      "spool_rack.label: a NUL would end this string early",
      "spool_rack.spare: only ioctl and encodeWithPointers can give this an address",
      "ioctl SPOOL_WIND: its record has 40 bytes, not 8",
      "ioctl SPOOL_WIND: its record has 40 bytes, not 4",
      "spool_rack.count: expected a number, not object",
      "ioctl: expected the number of a request",
      `syscall ${numbers?.read}: parameter 2: expected an integer, a typed array, a string or null`,
      `syscall ${numbers?.read}: parameter 3: 18446744073709551616 does not fit 64 bits`,
    ]);
  });

  test("fails as Node's own do, and can wait while the program goes on", () => {
    const printed = withDriver(`
      const failure = (error) => show([error.message, { ...error }]);
      try { ioctl(900, spool.SPOOL_TURNS(1)); } catch (error) { failure(error); }
      await syscall.async(sys.readlinkat, -100, "no such file", new Uint8Array(8), 8).catch(failure);
      const fd = syscall(sys.eventfd2, 0, 0);
      const count = new BigUint64Array(1);
      const waiting = syscall.async(sys.read, fd, count, 8);
      await new Promise((resolve) => setImmediate(resolve));
      syscall(sys.write, fd, BigUint64Array.of(5n), 8);
      show([await waiting, Number(count[0])]);`);
    expect(printed.map((line) => JSON.parse(line))).toEqual([
      [
        expect.stringMatching(/^ENOTTY: [a-z].*, ioctl SPOOL_TURNS$/),
        { errno: -25, code: "ENOTTY", syscall: "ioctl" },
      ],
      [
        expect.stringMatching(/^ENOENT: no such/),
        { errno: -2, code: "ENOENT", syscall: "syscall" },
      ],
      [8, 5],
    ]);
  });
});

const program = (kernel: string) => `
  import { encodeWithPointers, ioctl, syscall } from "${kernel}/calls.js";
  import { LOOM_MOVE, loom_point, loom_step } from "${kernel}/linux/loom.js";
  import { SPOOL_ECHO, SPOOL_TURNS, SPOOL_WIND, spool_rack } from "${kernel}/linux/spool.js";
  import type { Address, Integer, Syscall } from "${kernel}/runtime.js";

  const dye = new Uint8Array(2);
  const rack = ioctl(3, SPOOL_WIND, { m: { threads: [{ dye }] }, spare: {}, notes: dye });
  export const lengths: number[] = [rack.spare.length, ...rack.m.threads.map((one) => one.length)];
  export const buffers: (Uint8Array | undefined)[] = [rack.notes, rack.m.threads[0]?.dye];
  export const again: number = ioctl(3, SPOOL_WIND, rack).spare.length;
  export const address: bigint = ioctl(3, SPOOL_WIND, { count: 1 }).spare + rack.label;
  export const bytes = spool_rack.encode({ spare: 5n, label: 5 });
  export const turns: number = ioctl(3, SPOOL_TURNS(1)).value;
  export const results: number[] = [ioctl(3, SPOOL_ECHO), ioctl(3, SPOOL_ECHO, 1), ioctl(3, LOOM_MOVE, dye)];
  export const point: Promise<loom_point> = ioctl.async(3, SPOOL_ECHO, loom_point, { x: 1 });
  export const zeroed: number = ioctl(3, SPOOL_ECHO, loom_point).x;
  // @ts-expect-error: no such member
  ioctl(3, LOOM_MOVE, { x: 1, z: 1 });
  // @ts-expect-error: no such member behind the pointer
  ioctl(3, SPOOL_WIND, { m: { threads: [{ length: 1, lenght: 1 }] } });
  // @ts-expect-error: another struct
  ioctl(3, LOOM_MOVE, loom_step, { x: 1 });
  // @ts-expect-error: a count is no pointer
  ioctl(3, SPOOL_WIND, { count: dye });
  export const racks: Uint8Array = encodeWithPointers(spool_rack, [{ notes: dye }, { spare: { dye } }]);
  // @ts-expect-error: no such member
  encodeWithPointers(spool_rack, { nodes: dye });

  const open = 2 as Syscall<[path: Address, flags: Integer]>;
  export const fds: [number, Promise<number>] = [syscall(open, "a", 0), syscall.async(39, null, 1n)];
  // @ts-expect-error: too few
  syscall(open, "a");
  // @ts-expect-error: no integer
  syscall(open, "a", "b");`;

test("the compiler knows what goes into a call and what comes out", () => {
  const folder = withKoffi(installed([fixtureTree]));
  generate([fixtureTree, "--calls"], join(folder, "source"));
  writeFiles(folder, { "a.ts": program("kernel"), "b.ts": program("./source") });
  const strictest = ["--noUncheckedIndexedAccess", "--exactOptionalPropertyTypes"];
  expect(tscOn(folder, "a.ts", "b.ts", "--verbatimModuleSyntax", ...strictest)).toBe("");
});

test("an argument that a page states is typed, and its description is the hover text", () => {
  const page = (name: string, parameters: string) =>
    `${name}\n------------\n\n:Parameters: ${parameters}\n\nAbout ${name.toLowerCase()}.\n\n`;
  const usage = (name: string, declaration: string, variable = "arg") =>
    `${name}\n------------\n\nUse it so::\n\n  ${declaration}\n  ioctl(fd, ${name}, &${variable});\n\n`;
  const tree = scratch({
    Makefile: "VERSION = 3\nPATCHLEVEL = 1\nSUBLEVEL = 0\n",
    "include/uapi/linux/ioctl.h": readFileSync(`${fixtureTree}/include/uapi/linux/ioctl.h`),
    "include/uapi/linux/mill.h": `#include <linux/ioctl.h>
      struct mill_state { int speed; };
      #define MILL_GET _IO('M', 1)
      #define MILL_STOP _IO('M', 2)
      #define MILL_SET _IO('M', 3)
      #define MILL_READ _IO('M', 4)`,
    "Documentation/mill.rst": `The mill's ioctls\n=================\n\n${page("MILL_GET", "struct mill_state (out)")}${page("MILL_STOP", "none")}${usage("MILL_SET", "struct mill_state arg;")}${usage("MILL_READ", "union { struct mill_state arg; char room[99]; } all;", "all")}`,
  });
  const codeWith = (...flags: string[]) =>
    readFileSync(join(generate([tree, ...flags]), "linux/mill.ts"), "utf8");
  // A program for the first release may pass any record there.
  expect(codeWith()).toMatch(/`struct mill_state`[^/]*\/\n.*MILL_GET = .*Request<"none">/);
  const code = codeWith("--calls");
  expect(code).toMatch(
    /About mill_get\.[^/]*`struct mill_state`[^/]*\/\n.*Ioctl<mill_state, "none">/,
  );
  expect(code).toMatch(/MILL_SET = .*Ioctl<mill_state,/);
  expect(code).toMatch(/MILL_READ = .*Request</);
  expect(code).toMatch(/About mill_stop\.[^/]*\/\n.*Request<"none">/);
});

test("on 32 bits too, an unsigned long takes a buffer in a call, and a count does not", () => {
  const header = "struct frame { unsigned long userptr; unsigned int length; };";
  const folder = withKoffi(scratch({ "frame.h": header, "package.json": '{ "type": "module" }' }));
  generate([join(folder, "frame.h"), "--calls", "--arch", "arm"], join(folder, "kernel"));
  const use = `
    import { encodeWithPointers } from "./kernel/calls.js";
    import { frame } from "./kernel/frame.js";
    encodeWithPointers(frame, { userptr: new Uint8Array(4), length: 4 });
    // @ts-expect-error: a count is no pointer
    encodeWithPointers(frame, { length: new Uint8Array(4) });`;
  writeFiles(folder, { "use.ts": use });
  expect(tscOn(folder, "use.ts")).toBe("");
});
