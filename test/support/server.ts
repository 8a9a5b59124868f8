import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, writeFileSync } from "node:fs";
import { bin } from "./programs.js";

export type Server = ReturnType<typeof startServer>;

/** Starts `kerndoc serve` on a free port. `ready()` waits for the site, and gives its URL. */
export function startServer(
  args: string[],
  { cwd, env }: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
) {
  const child = spawn(process.execPath, [bin, "serve", "--port", "0", ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const exited = once(child, "close").then(([status]) => status);
  /** The first match in what it prints from now on. */
  const prints = async (pattern: RegExp) => {
    const from = output.stdout.length;
    for (;;) {
      const match = pattern.exec(output.stdout.slice(from));
      if (match) return match[0];
      const ended = await Promise.race([once(child.stdout, "data").then(() => false), exited]);
      if (ended !== false) throw new Error(`kerndoc serve has ended:\n${output.stderr}`);
    }
  };
  const stop = (signal: NodeJS.Signals = "SIGINT") => {
    child.kill(signal);
    return exited;
  };
  return { output, prints, stop, ready: () => prints(/http:\S+(?= )/) };
}

/** Saves as careful editors do: a new file takes the place of the old one. */
export function saveByRenaming(path: string, text: string | Uint8Array): void {
  writeFileSync(`${path}~`, text);
  renameSync(`${path}~`, path);
}
