import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import type { Arch } from "../../../src/c/arch.js";
import { scratch } from "../../support/cli.js";
import { need } from "../../support/need.js";
import { tool } from "../../support/prerequisites.js";

/** What to compile for, and the flags that let clang find the headers. */
export interface Target {
  arch: Arch;
  flags: string[];
}

/** Where Debian's packages for cross compiling put a target's glibc. A test without it is skipped. */
export function glibcOf({ name, multiarch }: Arch): string {
  const folder = `/usr/${multiarch.replace("i386", "i686")}/include`;
  const debianPackage = `libc6-dev-${DEBIAN_NAMES[name] ?? name}-cross`;
  const isMet = existsSync(`${folder}/features.h`);
  need({ isMet, lack: `no glibc in ${folder} (Debian's package is ${debianPackage})` });
  return folder;
}

const DEBIAN_NAMES: Record<string, string> = {
  x86_64: "amd64",
  arm: "armhf",
  "arm-time64": "armhf",
  ppc64le: "ppc64el",
};

/** Parses each of `files` alone. `-cc1` does that in one process, where the driver starts one each. */
export function clang(arch: Arch, cwd: string, files: string[], ...flags: string[]) {
  const time64 = arch.name.endsWith("time64") ? ["-D_TIME_BITS=64", "-D_FILE_OFFSET_BITS=64"] : [];
  const driver = [`--target=${arch.multiarch}`, "-fsyntax-only", "-w", "-ferror-limit=0"];
  const plain = ["-fno-caret-diagnostics", "-fno-spell-checking"];
  const plan = run([...driver, ...plain, ...time64, ...flags, "-###", "-x", "c", "-"], cwd).stderr;
  const command = plan.split("\n").find((line) => line.includes('"-cc1"')) ?? "";
  const words = [...command.matchAll(/"([^"]*)"/g)].map(([, word = ""]) => word);
  return run([...words.slice(1, -1).filter((word) => word !== "-disable-free"), ...files], cwd);
}

function run(args: string[], cwd: string) {
  need(tool("clang"));
  const result = spawnSync("clang", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
  return result;
}

/** Runs clang over `programs`, and says which of them had an error. */
export function runEach(programs: string[], arch: Arch, ...flags: string[]) {
  const files = programs.map((text, index) => [`${index}.c`, text] as const);
  const folder = scratch(Object.fromEntries(files));
  const names = files.map(([name]) => name);
  const result = { stdout: "", stderr: "", failed: new Set<number>() };
  // After a fatal error clang reports no other, so the files that follow go to a new process.
  for (let next = 0; next < names.length; ) {
    const { stdout, stderr, signal } = clang(arch, folder, names.slice(next), ...flags);
    if (signal) throw new Error(`clang ended with ${signal}: ${stderr.slice(-500)}`);
    const failed = [...stderr.matchAll(/^(?:In file included from )?(\d+)\.c:/gm)];
    for (const [, index] of failed) result.failed.add(Number(index));
    const fatal = refusals(stderr).length > 0 && stderr.includes(": fatal error: ");
    next = fatal ? Number(failed.at(-1)?.[1]) + 1 : names.length;
    const end = stdout.indexOf(`# 1 "${next}.c"\n`);
    result.stdout += end < 0 ? stdout : stdout.slice(0, end);
    result.stderr += stderr;
  }
  return result;
}

/** A claim about the value and sign of `expression`, on one line. */
export function assertValue(expression: string, value: number | string): string {
  const bits = `${BigInt.asUintN(64, BigInt(value))}ULL`;
  const sign = BigInt(value) < 0n ? "< 0" : ">= 0";
  return `_Static_assert((unsigned long long)(${expression}) == ${bits} && (${expression}) ${sign}, "");`;
}

export interface Refusal {
  file: string;
  line: number;
  /** Whether the assertion was evaluated and is false, rather than not valid. */
  failed: boolean;
}

export function refusals(stderr: string): Refusal[] {
  return [...stderr.matchAll(/^(\S+):(\d+):\d+: (?:fatal )?error: (.*)/gm)].map(
    ([, file = "", line, message = ""]) => ({
      file,
      line: Number(line),
      failed: /^static.assert(ion)? failed/.test(message),
    }),
  );
}
