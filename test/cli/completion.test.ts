// Types lines with tabs into the real shells, on a terminal that `script` gives them.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";
import { need } from "../support/need.js";
import { tool } from "../support/prerequisites.js";

const shells = {
  bash: { start: "bash --noprofile --rcfile .bashrc -i", setup: "source _kerndoc" },
  zsh: { start: "zsh -d -i", setup: "autoload compinit; compinit -u -D; source ./_kerndoc" },
  "zsh from fpath": { start: "zsh -d -i", setup: "fpath+=$PWD; autoload compinit; compinit -u -D" },
};

/** The arguments that kerndoc would get from each line. */
function completed(shell: keyof typeof shells, lines: string[]) {
  const { start, setup } = shells[shell];
  const [name = ""] = start.split(" ");
  need(tool(name), tool("script", "bsdutils"));
  const rc = `${setup}\nkerndoc() { (IFS='|'; echo "$*" >> log) }\n`;
  const home = scratch({
    ".bashrc": rc,
    ".zshrc": rc,
    _kerndoc: kerndoc(["completion", name]).stdout,
    "series one.mbox": "",
    "site.txt": "",
    "sites/.keep": "",
    "tree/.keep": "",
  });
  const { status, stdout } = spawnSync("script", ["-qec", start, "/dev/null"], {
    cwd: home,
    env: { PATH: process.env.PATH, HOME: home, TERM: "vt100", INPUTRC: "/dev/null" },
    input: `${lines.map((line) => `kerndoc ${line}\n`).join("")}exit\n`,
    encoding: "utf8",
    timeout: 50_000,
  });
  expect(status, stdout).toBe(0);
  // Only zsh takes back the slash that it has put after a folder.
  return readFileSync(join(home, "log"), "utf8").replace(/\/$/gm, "").trimEnd().split("\n");
}

const cases = {
  "hi\t": "history",
  "--vers\t": "--version",
  "help ti\t": "help|timeline",
  "completion z\t": "completion|zsh",
  "diff --fai\tabi\t": /^diff\|--fail-on[|=]abi-break$/,
  "diff --format m\t": "diff|--format|markdown",
  "diff --format=m\t": "diff|--format=markdown",
  "check --format s\t": "check|--format|sarif",
  "show --format s\t": "show|--format|s",
  "check --warn al\t": "check|--warn|all",
  "model --arch ri\t": "model|--arch|riscv64",
  "diff --arch al\t": "diff|--arch|all",
  "diff --arch arm,ri\t": "diff|--arch|arm,riscv64",
  "model --arch arm,ri\t": "model|--arch|arm,ri",
  "model --arch al\t": "model|--arch|al",
  "build --only me\t": "build|--only|media",
  "build --no-c\t": "build|--no-cache",
  "man --ar\t": "man|--ar",
  "build --out si\t": "build|--out|sites",
  "build --jobs tr\t": "build|--jobs|tr",
  "build --strict tr\t": "build|--strict|tree",
  "build a next=tr\t": "build|a|next=tree",
  "diff --patch a --patch se\t": "diff|--patch|a|--patch|series one.mbox",
  "history NAME tr\t": "history|NAME|tree",
  "needs a.c --in a tr\t": "needs|a.c|--in|a|tree",
};

describe.each(Object.keys(shells) as (keyof typeof shells)[])("%s", (shell) => {
  test("completes commands, flags, their values, files and folders", () => {
    const expected = Object.values(cases).map((one) =>
      typeof one === "string" ? one : expect.stringMatching(one),
    );
    expect(completed(shell, Object.keys(cases))).toEqual(expected);
  });
});

test("an unknown shell is refused", () => {
  expect(kerndoc(["completion", "fish"])).toMatchObject({ status: 2, stdout: "" });
});
