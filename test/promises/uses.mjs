// Ways of using kerndoc 0.1.0. record.mjs does each with that release, and promises.test.ts does
// the same with today's kerndoc. All run in a copy of fixtures/inputs.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const commands = ["build", "serve", "model", "diff", "history", "types", "check"];

/** Between them, these use every flag and every choice of a format. */
export const commandLines = {
  model: "model 3.0",
  "older-model": "model 2.0 --quiet --no-cache --jobs 1 --timing --strict",
  "docbook-model": "model 1.0/Documentation/DocBook/lantern/lantern-ioc-g-light.xml",
  "loom-model": "model loom --arch arm",
  diff: "diff 2.0 3.0 --format json --accepted accepted.json",
  "patch-diff": "diff 3.0 --patch widen.patch --arch all --format json --fail-on abi-break",
  "configured-diff": "diff --config site.json --format json --fail-on source-break",
  "markdown-diff": "diff 2.0 3.0 --format markdown --only userspace-api --fail-on review",
  history: "history lantern_level_enum 1.0 2.0 3.0 --format json",
  "text-history": "history LANTERN_IOC_DQEVENT old=2.0 new=3.0 --format text",
  check: "check faulty.rst --format json",
  "clean-check": "check 3.0",
  site: "build 1.0 2.0 3.0 --out site",
  "configured-site": "build --config site.json",
  "patched-site": "build 3.0 --patch widen.patch --out patched",
  "strict-site": "build faulty.rst --out strict --strict",
  types: "types loom --out types",
  "one-header": "types 2.0 3.0 --header linux/lantern.h --out one-header",
  "missing-source": "model missing",
  "no-command": "",
};

/** The folders that those command lines write. */
export const outputs = { sites: ["site", "configured"], typings: ["types", "one-header"] };

export function node(cwd, ...args) {
  const env = { ...process.env, XDG_CACHE_HOME: `${cwd}/cache` };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

export const wordsOf = (line) => line.split(" ").filter(Boolean);

/** Each flag in a command's help, with whether it takes a value, and its choices. */
export function flagsIn(help) {
  const entries = help.split(/\n(?= {2}-)/).slice(1);
  return entries.flatMap((entry) => {
    const [, flag, value] = /(--[\w-]+)( <)?/.exec(entry);
    const choices = /\(choices:((?:\s+"[^"]+",?)+)/.exec(entry)?.[1].match(/"[^"]+"/g) ?? [];
    return [value ? `${flag} VALUE` : flag, ...choices.map((one) => `${flag} ${JSON.parse(one)}`)];
  });
}

const tsc = fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));

/** The compiler's complaints about these files. It writes their JavaScript into js/. */
export function compile(cwd, ...args) {
  const flags = "--strict --module nodenext --target es2022 --rootDir . --outDir js";
  const { status, stdout, stderr } = node(cwd, tsc, ...wordsOf(flags), ...args);
  return status === 0 ? "" : stdout + stderr || `exit ${status}`;
}

export const strictest = wordsOf(
  "--noUnusedLocals --noUnusedParameters --noUncheckedIndexedAccess --exactOptionalPropertyTypes --isolatedModules",
);
