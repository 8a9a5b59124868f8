import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const bin = fileURLToPath(new URL("../dist/kerndoc.js", import.meta.url));
const memoryFile = join(tmpdir(), `kerndoc-bench-memory-${process.pid}`);

/**
 * Runs a whole process, and gives its seconds and the peak memory of its largest part in MB. It
 * must exit with one of `statuses`.
 */
export function timed(command, args, env = {}, { statuses = [0], cwd } = {}) {
  const start = performance.now();
  const run = spawnSync("time", ["--quiet", "-f", "%M", "-o", memoryFile, command, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.error) throw new Error("the benchmark needs GNU time (Debian: apt-get install time)");
  if (!statuses.includes(run.status))
    throw new Error(`${command} ${args.join(" ")} failed:\n${run.stderr}`);
  const megabytes = Number(readFileSync(memoryFile, "utf8")) / 1024;
  rmSync(memoryFile);
  return { seconds, megabytes, stderr: run.stderr };
}

export function timedKerndoc(args, env, options) {
  return timed(process.execPath, [bin, ...args], env, options);
}

/** For a run so short that one sample says little. */
export function fiveOf(measure) {
  return Array.from({ length: 5 }, measure);
}

/** The median of several runs, with the least and the most. */
export function summary(runs) {
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  const middle = (seconds.length - 1) / 2;
  return {
    median: (seconds[Math.floor(middle)] + seconds[Math.ceil(middle)]) / 2,
    least: seconds[0],
    most: seconds.at(-1),
    megabytes: Math.max(...runs.map((run) => run.megabytes ?? 0)),
    fileMegabytes: runs[0].fileMegabytes,
  };
}

export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    );
  }
}
