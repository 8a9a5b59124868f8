// The macros, inline functions and netlink families of a real tree, as `types` gives them.
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modulePaths } from "../../src/emit/typescript/names.js";
import type { Model } from "../../src/model/model.js";
import { folderSource } from "../../src/source/folder.js";
import { holdFunctionsAgainstClang, translatedIn } from "../emit/typescript/function-oracle.js";
import { generate, load } from "../emit/typescript/generated.js";
import { runNetlinkExamples } from "../emit/typescript/netlink-examples.js";
import { arch } from "../model/headers/read.js";
import { kerndoc, scratch } from "../support/cli.js";
import { kernel } from "../support/corpus.js";
import { need } from "../support/need.js";
import { linux, tool } from "../support/prerequisites.js";
import { installedFiles } from "./clang/installed.js";

/** Descriptions play no part here, and reading them takes most of the time. */
function treeFor(target: string): string {
  const tree = scratch();
  const own = `arch/${arch(target).kernelFolder}/include/uapi`;
  const paths = `Makefile include/uapi include/asm-generic/Kbuild include/linux/syscalls.h ${own}
    arch/x86/entry/syscalls arch/mips/kernel/syscalls Documentation/netlink/specs`;
  for (const path of paths.split(/\s+/)) {
    cpSync(join(kernel("linux-6.12"), path), join(tree, path), { recursive: true });
  }
  return tree;
}

function savedModel(target: string) {
  const tree = treeFor(target);
  const text = kerndoc(["model", tree, "--arch", target, "--quiet"]).stdout;
  const model: Model = JSON.parse(text);
  return { tree, model, saved: join(scratch({ "model.json": text }), "model.json") };
}

/** What a program must include first for a header that does not compile alone. */
function preludeFor(header: string, flags: string[]): string | undefined {
  const preludes = ["stddef.h stdint.h linux/types.h", "sys/socket.h linux/types.h"].map((names) =>
    names.replaceAll(/(\S+) ?/g, "#include <$1>\n"),
  );
  return preludes.find((prelude) => {
    const input = `${prelude}#include <${header}>`;
    return spawnSync("clang", [...flags, "-fsyntax-only", "-xc", "-"], { input }).status === 0;
  });
}

/** The architecture, and which headers to take. The second has 32 bits and the other byte order. */
const targets = [
  ["x86_64", 1],
  ["mips", 3],
] as const;

test.each(targets)("the functions of 6.12 on %s equal clang", (target, every) => {
  need(tool("clang"));
  const { tree, model, saved } = savedModel(target);
  const headers = model.headers
    .filter(({ name }) => translatedIn(model, name).length > 0)
    .filter((_, index) => index % every === 0);
  const ofRecords = headers.flatMap(({ name }) =>
    translatedIn(model, name).flatMap(({ computation }) => computation.records ?? []),
  );
  const names = [
    ...headers.map(({ name }) => name),
    ...ofRecords.flatMap((one) => one?.header ?? []),
  ];
  const paths = modulePaths(
    model.headers.map(({ name }) => name),
    [],
  );
  const pathOf = (header: string) => paths.get(header) ?? header.replace(/\.h$/, "");
  const modules = load(
    generate([saved, ...[...new Set(names)].flatMap((name) => ["--header", name])]),
    [...new Set(names.map(pathOf))],
  );
  const include = scratch(installedFiles(folderSource(tree), arch(target)));
  const flags = [
    `--target=${arch(target).multiarch}`,
    "-nostdinc",
    `-I${include}`,
    "-D__EXPORTED_HEADERS__",
  ];
  const total = { functions: 0, calls: 0 };
  for (const { name, faults = [] } of headers) {
    const prelude = faults.length === 0 ? "" : preludeFor(name, flags);
    // Some headers are meant for the kernel alone.
    if (prelude === undefined) {
      console.log(`${name} is not checked: clang refuses it`);
      continue;
    }
    const oracle = { model, flags, prelude, moduleOf: (header: string) => modules[pathOf(header)] };
    const { functions, calls, faults: wrong } = holdFunctionsAgainstClang(name, oracle);
    expect.soft(wrong.slice(0, 5), name).toEqual([]);
    total.functions += functions;
    total.calls += calls;
  }
  const all = headers.flatMap(({ name }) => translatedIn(model, name)).length;
  console.log(`${target}: ${total.functions} of ${all} functions agree, in ${total.calls} calls`);
  expect(total.functions).toBeGreaterThan(all * 0.9);

  // This counts too many: also what gives a pointer or a string, or changes its argument.
  const macros = (model.macros ?? []).filter(({ parameters }) => parameters);
  const expressions = macros.filter(
    ({ meaning, parameters }) => !/[{;]|^$/.test(meaning) && !parameters?.at(-1)?.endsWith("..."),
  );
  const translated = macros.filter(({ computation }) => computation && "steps" in computation);
  console.log(`${translated.length} of ${expressions.length} expressions, ${macros.length} macros`);
  expect(translated.length).toBeGreaterThan(expressions.length * 0.7);
});

test("the netlink families of 6.12 read the answers of this machine's kernel", () => {
  need(linux("x64"));
  const modules = runNetlinkExamples(treeFor("x86_64"), ["rt-addr", "rt-route"]);
  const { ask } = modules.ask;
  const dumps = {
    "rt-link": "getlink",
    "rt-addr": "getaddr",
    "rt-route": "getroute",
    nlctrl: "getfamily",
  };
  for (const [family, name] of Object.entries(dumps)) {
    const { protocol, [name]: operation } = modules[`kernel/netlink/${family}`];
    const replies = ask(protocol, operation.dump({}));
    expect(replies, name).not.toEqual([]);
    for (const reply of replies) {
      expect(operation.reply.decode(operation.reply.encode(reply))).toMatchObject(reply);
    }
  }
});
