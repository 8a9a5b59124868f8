import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Model } from "../../src/model/model.js";
import { generate, load, modulesIn, resolutions, tsc } from "../emit/typescript/generated.js";
import { holdAgainstClang } from "../emit/typescript/oracle.js";
import { kerndoc, scratch } from "../support/cli.js";
import { kernel } from "../support/corpus.js";
import { need } from "../support/need.js";
import { tool } from "../support/prerequisites.js";

test("6.12 gives a module for each header, and they pass tsc", () => {
  const out = generate([kernel("linux-6.12")]);
  expect(modulesIn(out).length).toBeGreaterThan(940);
  for (const flags of Object.values(resolutions)) expect(tsc(out, "--noEmit", ...flags)).toBe("");
  const { iphdr } = load(out, ["linux/ip"])["linux/ip"];
  const bytes = iphdr.encode({ version: 4, ihl: 5, tot_len: 0x1234 });
  expect([...bytes.subarray(0, 4)]).toEqual([0x45, 0x00, 0x12, 0x34]);
});

test("the tables of 4.4 alone give modules that pass tsc", () => {
  const out = generate([kernel("docs-4.4")]);
  expect(tsc(out, "--noEmit")).toBe("");
  expect(load(out, ["documented"]).documented.v4l2_subdev_frame_size_enum.size).toBe(64);
});

/** The architecture, its folder in the kernel, which headers to take, and the least records. */
const targets = [
  ["x86_64", "x86", 1, 4000],
  ["s390x", "s390", 3, 1000],
  ["i386", "x86", 3, 1000],
] as const;

test.each(targets)(
  "on %s, codecs agree with clang's object files",
  (arch, folder, every, least) => {
    need(tool("clang"));
    const tree = headersAlone(folder);
    const saved = kerndoc(["model", tree, "--arch", arch, "--quiet"]).stdout;
    const model: Model = JSON.parse(saved);
    const out = generate([join(scratch({ "model.json": saved }), "model.json")]);
    const paths = model.headers
      .map(({ name }) => name.replace(/\.h$/, ""))
      .filter((path, index) => index % every === 0 && existsSync(join(out, `${path}.ts`)));
    const modules = load(out, paths);
    const flags = compilerFlags(tree, folder);
    let count = 0;
    for (const path of paths) count += holdAgainstClang(model, `${path}.h`, modules[path], flags);
    console.log(`${arch}: ${count} records agree`);
    expect(count).toBeGreaterThan(least);
  },
);

/** Descriptions play no part in a codec, and reading them takes most of the time. */
function headersAlone(folder: string): string {
  const tree = scratch();
  for (const path of [
    "Makefile",
    "include/uapi",
    "include/asm-generic/Kbuild",
    `arch/${folder}/include/uapi`,
  ]) {
    cpSync(join(kernel("linux-6.12"), path), join(tree, path), { recursive: true });
  }
  return tree;
}

/** Stands in for `make headers_install`, and for the little of a C library that headers need. */
function compilerFlags(tree: string, folder: string): string[] {
  const generic = readdirSync(join(tree, "include/uapi/asm-generic"));
  const empty = "linux/compiler.h linux/compiler_types.h stdlib.h string.h sys/ioctl.h sys/types.h";
  const fallback = scratch({
    ...Object.fromEntries(generic.map((name) => [`asm/${name}`, `#include <asm-generic/${name}>`])),
    ...Object.fromEntries(empty.split(" ").map((name) => [name, ""])),
    "sys/socket.h":
      "#pragma once\nstruct sockaddr { unsigned short sa_family; char sa_data[14]; };",
    "sys/time.h": `#pragma once
      struct timeval { long tv_sec, tv_usec; };
      struct timespec { long tv_sec, tv_nsec; };`,
  });
  const folders = [join(tree, `arch/${folder}/include/uapi`), join(tree, "include/uapi"), fallback];
  const macros = [
    "__user=",
    "__force=",
    "__iomem=",
    "__attribute_const__=",
    "__packed=__attribute__((packed))",
  ];
  return [...folders.map((path) => `-I${path}`), ...macros.map((macro) => `-D${macro}`)];
}
