import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bin } from "../test/support/programs.js";

export interface Sample {
  seconds: number;
  /** The peak memory of the largest process. */
  megabytes?: number;
  /** The size of the file that the work makes. */
  fileMegabytes?: number;
}

export interface TimedProcess extends Sample {
  megabytes: number;
  cpuSeconds: number;
  stderr: string;
}

interface Options {
  env?: Record<string, string>;
  cwd?: string;
  /** The exit statuses that are no failure. */
  statuses?: number[];
}

const usageFile = join(tmpdir(), `kerndoc-bench-usage-${process.pid}`);

/** Runs a whole process under GNU `time`. */
export function timed(command: string, args: string[], options: Options = {}): TimedProcess {
  const { env, cwd, statuses = [0] } = options;
  const start = performance.now();
  const run = spawnSync("time", ["--quiet", "-f", "%M %U %S", "-o", usageFile, command, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.error) throw new Error(`cannot run GNU time: ${run.error.message}`);
  if (run.status === null || !statuses.includes(run.status)) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${run.stderr}`);
  }
  const usage = readFileSync(usageFile, "utf8").split(" ").map(Number);
  const [kilobytes = Number.NaN, user = Number.NaN, system = Number.NaN] = usage;
  rmSync(usageFile);
  return { seconds, megabytes: kilobytes / 1024, cpuSeconds: user + system, stderr: run.stderr };
}

export function timedKerndoc(args: string[], options?: Options): TimedProcess {
  return timed(process.execPath, [bin, ...args], options);
}

/** For a run so short that one sample says little. */
export function fiveOf(measure: () => Sample): Sample[] {
  return Array.from({ length: 5 }, () => measure());
}

export function median(numbers: readonly number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const [below, above] = [sorted[Math.floor(middle)], sorted[Math.ceil(middle)]];
  if (below === undefined || above === undefined) throw new Error("there are no samples");
  return (below + above) / 2;
}

export type Summary = ReturnType<typeof summary>;

/** The median of the times with the least and the most, and the largest of each size, or else 0. */
export function summary(samples: readonly Sample[]) {
  const seconds = samples.map((sample) => sample.seconds);
  return {
    median: median(seconds),
    least: Math.min(...seconds),
    most: Math.max(...seconds),
    megabytes: Math.max(...samples.map((sample) => sample.megabytes ?? 0)),
    fileMegabytes: Math.max(...samples.map((sample) => sample.fileMegabytes ?? 0)),
  };
}
