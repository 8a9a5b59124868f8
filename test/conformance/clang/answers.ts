// Clang's layouts and values for all of a kernel's exported headers. kerndoc has no part in
// them: the kernel's own build installs the headers, and the C library is the target's glibc.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll } from "vitest";
import type { Arch } from "../../../src/c/arch.js";
import { kernelPath } from "../../support/kernels.js";
import { need } from "../../support/need.js";
import { tool } from "../../support/prerequisites.js";
import { saveByRenaming } from "../../support/server.js";
import { filesOf } from "../../support/site.js";
import { type Layout, type Probe, type Reply, runProbes } from "./probes.js";
import { glibcOf, type Target } from "./run.js";
import { type IsPartOf, surveyHeaders } from "./survey.js";

export interface HeaderAnswers {
  /** By how a program writes the type: `struct stat`, `__u32`. */
  layouts: Record<string, Layout>;
  /** Of the enumerators, and of the macros that are integers. */
  values: Record<string, string>;
  /** Of the macros that are pointers, or are integers only after other headers are included. */
  laterValues: Record<string, string>;
}

/** By header. It is null for one that does not compile alone. */
export type Answers = Record<string, HeaderAnswers | null>;

/** These define what macros use without including it: `SIOCDEVPRIVATE`, `bool`, `time_t`. */
const USUAL_INCLUDES = [
  "stdbool.h",
  "stddef.h",
  "asm/termios.h",
  "linux/sockios.h",
  "linux/types.h",
  "sys/time.h",
  "sys/types.h",
];

export function askClang(
  headers: string[],
  target: Target,
  { isPartOf, usualIncludes = [] }: { isPartOf?: IsPartOf; usualIncludes?: string[] } = {},
): Answers {
  const units = new Map<string, { probes: Probe[] }>();
  for (const [header, { macros, types, enumerators }] of surveyHeaders(headers, target, isPartOf)) {
    const constants = [...macros].flatMap(([name, { parameters, body }]) =>
      parameters || body === "" ? [] : name,
    );
    const probes = [
      ...types.map((of): Probe => ({ asks: "layout", of })),
      ...[...enumerators, ...constants].map((of): Probe => ({ asks: "value", of })),
    ];
    units.set(header, { probes });
  }
  const replies = runProbes(units, target);
  const laterReplies = runProbes(secondQuestions(replies), target, usualIncludes);

  const answersOf = (header: string): HeaderAnswers | null => {
    const own = replies.get(header);
    if (!own) return null;
    return {
      layouts: Object.fromEntries(own.flatMap(({ of, layout }) => (layout ? [[of, layout]] : []))),
      values: valuesIn(own),
      laterValues: valuesIn(laterReplies.get(header) ?? []),
    };
  };
  return Object.fromEntries(headers.map((header) => [header, answersOf(header)]));
}

/** For each macro that has given no value: its value as a pointer, and then as an integer. */
function secondQuestions(replies: Map<string, Reply[]>): Map<string, { probes: Probe[] }> {
  const units = new Map<string, { probes: Probe[] }>();
  for (const [header, all] of replies) {
    const probes = all
      .filter(({ asks, value }) => asks === "value" && value === undefined)
      .flatMap(({ of }): Probe[] => [
        { asks: "address", of },
        { asks: "value", of },
      ]);
    if (probes.length > 0) units.set(header, { probes });
  }
  return units;
}

/** Of two values for one name, the later counts. */
function valuesIn(replies: Reply[]): Record<string, string> {
  return Object.fromEntries(replies.flatMap(({ of, value }) => (value ? [[of, value]] : [])));
}

/** These count only through the headers that include them: the generic ones, and the generated. */
const NOT_LISTED = /^(asm-generic\/.*|asm\/unistd[_-]\w+\.h|linux\/version\.h)$/;

function askOfInstalled(include: string, arch: Arch, glibc: string): Answers {
  const files = filesOf(include).filter((file) => file.endsWith(".h"));
  const headers = files.filter((file) => !NOT_LISTED.test(file));
  // What `asm-generic/X.h` defines belongs to `asm/X.h`, or without that to whatever includes it.
  const isPartOf: IsPartOf = (path, header, isDirect) => {
    const file = relative(include, path);
    const counterpart = file.replace(/^asm-generic\//, "asm/");
    if (!NOT_LISTED.test(file)) return false;
    return headers.includes(counterpart) ? counterpart === header : isDirect;
  };
  const flags = ["-nostdlibinc", `-I${include}`, "-idirafter", glibc];
  return askClang(headers, { arch, flags }, { isPartOf, usualIncludes: USUAL_INCLUDES });
}

/** The answers for a kernel's tree. They are kept beside the kernels for as long as they hold. */
export function answersFor(tree: string, arch: Arch): Answers {
  need(tool("clang"), tool("make"), tool("gcc"));
  const glibc = glibcOf(arch);
  const file = kernelPath(`clang/${arch.name}-${digestOfInputs(tree, arch, glibc)}.json.gz`);
  if (existsSync(file)) return JSON.parse(String(gunzipSync(readFileSync(file))));
  const answers = askOfInstalled(installHeaders(tree, arch), arch, glibc);
  mkdirSync(kernelPath("clang"), { recursive: true });
  saveByRenaming(file, gzipSync(JSON.stringify(answers)));
  return answers;
}

/** Of the release and its headers, the compiler, the C library's version, and the code that asks. */
function digestOfInputs(tree: string, arch: Arch, glibc: string): string {
  const folders = ["include/uapi", `arch/${arch.kernelFolder}/include/uapi`];
  const headers = folders.flatMap((folder) =>
    filesOf(join(tree, folder)).map((file) => join(tree, folder, file)),
  );
  const code = ["answers", "probes", "run", "survey"].map((name) =>
    join(import.meta.dirname, `${name}.ts`),
  );
  const hash = createHash("sha256").update(execFileSync("clang", ["--version"]));
  for (const file of [join(tree, "Makefile"), ...headers, join(glibc, "features.h"), ...code]) {
    hash.update(readFileSync(file));
  }
  return hash.digest("hex").slice(0, 16);
}

/** One for each tree, since most of the work of installing is the same for every architecture. */
const buildFolders = new Map<string, string>();
afterAll(() => {
  for (const folder of buildFolders.values()) rmSync(folder, { recursive: true });
});

/** Gives the folder of the installed headers, which holds until the next call for this tree. */
function installHeaders(tree: string, arch: Arch): string {
  const out = buildFolders.get(tree) ?? mkdtempSync(join(tmpdir(), "kerndoc-headers-"));
  buildFolders.set(tree, out);
  const include = join(out, "usr/include");
  rmSync(join(include, "asm"), { recursive: true, force: true });
  execFileSync("make", [
    "-s",
    "-j4",
    "-C",
    tree,
    `O=${out}`,
    `ARCH=${arch.kernelFolder}`,
    "headers",
  ]);
  return include;
}
