// Plain JavaScript, since the benchmark uses it too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const bin = fileURLToPath(new URL("../../dist/kerndoc.js", import.meta.url));

/** Starts `kerndoc serve` on a free port. `ready()` waits for the site, and gives its URL. */
export function startServer(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [bin, "serve", "--port", "0", ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const exited = once(child, "close").then(([status]) => status);
  /** The first match in what it prints from now on. */
  const prints = async (pattern) => {
    const from = output.stdout.length;
    for (;;) {
      const match = pattern.exec(output.stdout.slice(from));
      if (match) return match[0];
      const ended = await Promise.race([once(child.stdout, "data").then(() => false), exited]);
      if (ended !== false) throw new Error(`kerndoc serve has ended:\n${output.stderr}`);
    }
  };
  const stop = (signal = "SIGINT") => {
    child.kill(signal);
    return exited;
  };
  return { output, prints, stop, ready: () => prints(/http:\S+(?= )/) };
}

/** Saves as careful editors do: a new file takes the place of the old one. */
export function saveByRenaming(path, text) {
  writeFileSync(`${path}~`, text);
  renameSync(`${path}~`, path);
}
