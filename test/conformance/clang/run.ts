import { spawnSync } from "node:child_process";
import type { Arch } from "../../../src/c/arch.js";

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
  const result = spawnSync("clang", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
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
