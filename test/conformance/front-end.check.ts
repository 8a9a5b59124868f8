// The C front end against clang: the expectations of its own tests, and the macros that it takes a
// compiler and a C library to define.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { architectures } from "../../src/c/arch.js";
import { LIBC_HEADERS } from "../../src/c/libc.js";
import { accepted, rejected } from "../c/fault-cases.js";
import { layoutCases, targets } from "../c/layout-cases.js";
import { arch, readFiles } from "../model/headers/read.js";
import { scratch } from "../support/cli.js";
import { need } from "../support/need.js";
import { tool } from "../support/prerequisites.js";
import { assertValue, clang } from "./clang/run.js";

/** Lets the machine's glibc serve the other targets too. It lacks only this list of stubs. */
const STUBS = { "gnu/stubs-32.h": "" };
const MULTIARCH = "/usr/include/x86_64-linux-gnu";
const GLIBC = ["-idirafter", MULTIARCH, "-idirafter", "."];

const machineGlibc = {
  isMet: existsSync(`${MULTIARCH}/sys/types.h`),
  lack: `no glibc in ${MULTIARCH} (Debian's package is libc6-dev:amd64)`,
};

beforeEach(() => need(tool("clang"), machineGlibc));

function errors(target: string, text: string): string {
  const folder = scratch({ ...STUBS, "case.c": `${text}\n` });
  return clang(arch(target), folder, ["case.c"], ...GLIBC).stderr;
}

/** By name, the bodies of the macros that are defined after `text`. */
function clangMacros(target: string, text: string): Map<string, string> {
  const args = [`--target=${arch(target).multiarch}`, "-dM", "-E", "-"];
  const { stdout } = spawnSync("clang", args, { input: text, encoding: "utf8" });
  const lines = [...stdout.matchAll(/^#define (\w+)(.*)/gm)];
  expect(lines.length).toBeGreaterThan(100);
  return new Map(lines.map(([, name = "", body = ""]) => [name, body.trim()]));
}

/** Those of `names` that we take, without any doubt, to be undefined after `text`. */
function overlooked(target: string, text: string, names: string[]): string[] {
  const tests = names.map((name) => `#ifndef ${name}\n#define LACKS_${name} 1\n#endif\n`);
  const { constants } = readFiles({ "a.h": text + tests.join("") }, target);
  return constants.flatMap(({ name, value }) => (value === 1 ? name.slice("LACKS_".length) : []));
}

/** Has clang confirm the value, sign and size that we give each of `names` that has a value. */
function confirmValues(target: string, text: string, names: string[]): number {
  const uses = names.map(
    (name) => `#define V_${name} (${name})\n#define S_${name} sizeof(${name})\n`,
  );
  const { constants } = readFiles({ "a.h": text + uses.join("") }, target);
  const claims = constants.flatMap(({ expression, value }) =>
    value === null ? [] : assertValue(expression ?? "", value),
  );
  expect(errors(target, text + claims.join("\n"))).toBe("");
  return claims.length;
}

test.each(targets)("the sizes that the layout tests expect on %s are clang's", (target) => {
  for (const [name, header, expected] of layoutCases) {
    const size = typeof expected === "string" ? undefined : expected[targets.indexOf(target)];
    const claim = size === undefined ? "" : assertValue("sizeof(struct probe)", size);
    expect(errors(target, `${header}\n${claim}`), name).toBe("");
  }
});

test("clang rejects the headers that have faults, and no others", () => {
  for (const [header] of rejected) expect(errors("x86_64", header), header).toContain("error");
  for (const header of accepted) expect(errors("x86_64", header), header).toBe("");
});

test.each(architectures)("clang's own macros on $name are right or in doubt", ({ name }) => {
  // On PowerPC, clang also has lower-case names for built-in functions.
  const names = [...clangMacros(name, "")].flatMap(([macro, body]) =>
    /^(__builtin_|bcopy)/.test(body) ? [] : macro,
  );
  expect(overlooked(name, "", names)).toEqual([]);
  expect(confirmValues(name, "", names)).toBeGreaterThan(150);
});

test.each(LIBC_HEADERS)("glibc's macros in <%s> are right or in doubt", (header) => {
  const text = `#include <${header}>\n`;
  const kernel = ["linux/types.h", "linux/posix_types.h", "asm/socket.h", "asm/ioctl.h"];
  // A tree brings these itself, and a compiler's are checked above.
  const others = clangMacros("x86_64", kernel.map((name) => `#include <${name}>\n`).join(""));
  const names = [...clangMacros("x86_64", text).keys()].filter(
    (name) => !others.has(name) && !/^_+(LINUX|ASM|UAPI)_/.test(name),
  );
  // `src/c/libc.ts` says why these two are left to the kernel.
  const tested = names.filter((name) => name !== "AF_PPPOX" && name !== "PF_PPPOX");
  expect(overlooked("x86_64", text, tested)).toEqual([]);
  // An assertion cannot compare a pointer.
  const integers = names.filter((name) => name !== "NULL");
  for (const target of ["x86_64", "i386"]) confirmValues(target, text, integers);
});
