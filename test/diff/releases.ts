import { architectures, archNamed } from "../../src/c/arch.js";
import { factsOf } from "../../src/model/facts.js";
import type { Model } from "../../src/model/model.js";
import { readKernelRst } from "../../src/read/kernel-rst.js";
import { memorySource } from "../../src/source/memory.js";
import { assembleModel } from "../support/assemble.js";
import { diffArches } from "../support/diff.js";
import { exportedHeaders, readHeaders } from "../support/headers.js";
import { readFile } from "../support/read.js";

/** `demo.h` is a header in `linux/`, and `demo.rst` a page. */
export type Files = Record<string, string>;

const prelude = `#ifndef PRELUDE
#define PRELUDE
typedef unsigned char __u8;
typedef unsigned short __u16;
typedef unsigned short __be16;
typedef int __s32;
typedef unsigned int __u32;
typedef unsigned long long __u64;
#define _IOC_WRITE 1U
#define _IOC_READ 2U
#define _IOC(way, type, nr, size) (((way) << 30) | ((size) << 16) | ((type) << 8) | (nr))
#define _IO(type, nr) _IOC(0U, type, nr, 0)
#define _IOW(type, nr, argument) _IOC(1U, type, nr, sizeof(argument))
#define _IOR(type, nr, argument) _IOC(2U, type, nr, sizeof(argument))
#define _IOWR(type, nr, argument) _IOC(3U, type, nr, sizeof(argument))
#define __struct_group(TAG, NAME, ATTRS, ...) \\
  union { struct { __VA_ARGS__ } ATTRS; struct TAG { __VA_ARGS__ } ATTRS NAME; }
#define __DECLARE_FLEX_ARRAY(TYPE, NAME) struct { struct { } __empty_##NAME; TYPE NAME[]; }
#endif
`;

/** The files of a fixture that are in `folder`: `old/` or `new/`. */
export function side(files: Files, folder: string): Files {
  const own = Object.entries(files).filter(([path]) => path.startsWith(folder));
  return Object.fromEntries(own.map(([path, text]) => [path.slice(folder.length), text]));
}

/** The files at their places in a kernel tree, each header with the basic types in scope. */
export function treeOf(files: Files): Files {
  const tree: Files = {};
  for (const [name, text] of Object.entries(files)) {
    if (name.endsWith(".h")) {
      tree["include/uapi/linux/types.h"] = prelude;
      for (const { kernelFolder } of architectures) {
        tree[`arch/${kernelFolder}/include/uapi/asm/types.h`] = "";
      }
      tree[`include/uapi/linux/${name}`] = `#include <linux/types.h>\n${text}\n`;
    } else tree[`Documentation/userspace-api/${name}`] = text;
  }
  return tree;
}

/**
 * A string stands for the one header `demo.h`. A diagnostic fails the test, unless a comment in
 * the files says "Faulty."
 */
export function modelOf(label: string, files: Files | string, archName = "x86_64"): Model {
  const arch = archNamed(archName);
  if (!arch) throw new Error(`no architecture ${archName}`);
  const tree = treeOf(typeof files === "string" ? { "demo.h": files } : files);
  const source = memorySource(tree);
  const isFaulty = Object.values(tree).some((text) => text.includes("/* Faulty. */"));
  const report = (code: string, _: unknown, message: string) => {
    if (isFaulty) return;
    throw new Error(`${message} [${code}]`);
  };
  const facts = Object.keys(tree)
    .filter((file) => file.endsWith(".rst"))
    .flatMap((file) => readFile(readKernelRst, file, tree).pages)
    .map((page) => factsOf(page, report));
  const names = exportedHeaders(source, arch);
  const headers = names.length > 0 ? readHeaders(source, arch, names, report) : undefined;
  return assembleModel({ label, arch, facts, headers });
}

export function diffOf(before: Files | string, after: Files | string, arches = ["x86_64"]) {
  return diffArches(
    arches.map((arch) => modelOf("old", before, arch)),
    arches.map((arch) => modelOf("new", after, arch)),
  );
}
