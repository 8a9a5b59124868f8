// The machine of someone who reads the manual: kerndoc is installed, the terminal is open in a
// clone, and ~/linux is a repository made from the example.
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, constants, cpSync, openSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { bin, scratch, writeFiles } from "../support/cli.js";
import { example } from "../support/serve.js";

const packages = fileURLToPath(new URL("../../node_modules", import.meta.url));

/** The tags of ~/linux, and the release of the example that each is. */
const tags = { "4.4": "1.0", "6.1": "2.0", "6.12": "3.0" };

export class Reader {
  private readonly home = scratch();
  private readonly terminal = openTerminal();
  private status = 0;
  folder = join(this.home, "kerndoc");

  private readonly env = {
    HOME: this.home,
    PATH: [
      `${this.home}/bin`,
      `${packages}/.bin`,
      dirname(process.execPath),
      process.env.PATH,
    ].join(":"),
    LC_ALL: "C",
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };

  constructor() {
    writeFiles(this.home, {
      ".gitconfig": "[user]\nname = A\nemail = a@example.org\n",
      "bin/.keep": "",
    });
    symlinkSync(bin, join(this.home, "bin/kerndoc"));
    symlinkSync(packages, join(this.home, "node_modules"));
    cpSync(example(""), join(this.folder, "sources"), { recursive: true });
    this.prepare("git init --quiet ~/linux");
    for (const [version, release] of Object.entries(tags)) this.release(version, release);
  }

  /** Runs a line in a shell that has the folder and the `$?` which the last one left. */
  type(command: string): { status: number; printed: string } {
    const script = `exec 2>&1; set -o pipefail; (exit ${this.status})
      ${command}
      status=$?; printf %s "$PWD" >&3; exit $status`;
    const { status, output, error } = spawnSync("bash", ["-c", script], {
      cwd: this.folder,
      env: this.env,
      stdio: [this.terminal, "pipe", "pipe", "pipe"],
      encoding: "utf8",
    });
    if (error || status === null) throw new Error(`${command} did not finish`, { cause: error });
    this.status = status;
    this.folder = output[3] || this.folder;
    return { status, printed: output[1] ?? "" };
  }

  /** Runs a line that no page shows, and gives what it prints. */
  prepare(command: string): string {
    const { status, printed } = this.type(command);
    if (status !== 0) throw new Error(`${command} failed:\n${printed}`);
    return printed;
  }

  private release(version: string, release: string): void {
    const [major, minor] = version.split(".");
    this.prepare(`(
      cp -R sources/${release}/. ~/linux.next && cd ~/linux &&
      rm -rf -- * && mv ~/linux.next/* . &&
      printf 'VERSION = ${major}\\nPATCHLEVEL = ${minor}\\n' > Makefile &&
      git add --all && git commit --quiet --message 'Linux ${version}' && git tag v${version}
    )`);
  }
}

/** A terminal of 24 rows and 80 columns, for standard input. */
function openTerminal(): number {
  const terminal = openSync("/dev/ptmx", constants.O_RDWR | constants.O_NOCTTY);
  onTestFinished(() => closeSync(terminal));
  execFileSync("stty", ["rows", "24", "cols", "80"], { stdio: [terminal, "inherit", "inherit"] });
  return terminal;
}
