import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mergeHeaderFacts } from "../../../src/model/headers/facts.js";
import { headersDefining, readLoneHeader } from "../../../src/model/headers/index.js";
import { libcRecord } from "../../../src/model/headers/libc-record.js";
import { folderSource } from "../../../src/source/folder.js";
import { memorySource } from "../../../src/source/memory.js";
import { scratch } from "../../support/cli.js";
import { exportedHeaders } from "../../support/headers.js";
import { arch, ioctlMacros, readFiles, readSource } from "./read.js";

const exported = (files: Record<string, string>, archName?: string) =>
  exportedHeaders(memorySource(files), arch(archName));

const widget = `/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
#ifndef _UAPI_WIDGET_H
#define _UAPI_WIDGET_H
#include <linux/compiler.h>
#include <linux/ioctl.h>
struct widget {
	char kind;
	void __user *data;
#ifdef __KERNEL__
	int secret;
#endif
} __packed;
#define WIDGET_GET _IOR('w', 1, long)
#endif`;

const tree = {
  "include/linux/internal.h": "struct internal { int a; };",
  "include/uapi/linux/widget.h": widget,
  "include/uapi/linux/ioctl.h": "#include <asm/ioctl.h>",
  "include/uapi/linux/kvm.h": "",
  "include/uapi/linux/types.h": "#include <asm/types.h>",
  "include/uapi/asm-generic/Kbuild": "mandatory-y += ioctl.h\nmandatory-y += types.h # and no more",
  "include/uapi/asm-generic/ioctl.h": ioctlMacros(),
  "include/uapi/asm-generic/types.h": "#include <asm-generic/int-ll64.h>",
  "include/uapi/asm-generic/int-ll64.h": "typedef unsigned int __u32;",
  "include/uapi/asm-generic/unused.h": "",
  "arch/x86/include/uapi/asm/kvm.h": "",
  "arch/x86/include/uapi/asm/unistd.h": "#include <asm/unistd_64.h>",
  "arch/x86/entry/syscalls/syscall_64.tbl": "# calls\n0 common read sys_read\n512 x32 other\n",
  "arch/mips/include/uapi/asm/ioctl.h": ioctlMacros(29, [1, 4, 2]),
};

describe("a tree with uapi", () => {
  test("exports uapi, its architecture's headers and the generic ones that it lacks", () => {
    expect(exported(tree, "mips")).toEqual([
      "asm/ioctl.h",
      "asm/types.h",
      "linux/ioctl.h",
      "linux/types.h",
      "linux/widget.h",
    ]);
    expect(exported(tree)).toContain("linux/kvm.h");
  });

  test("is read as installed", () => {
    const { records, headers, messages } = readFiles(tree, "x86_64", ["linux/widget.h"]);
    expect(messages).toEqual([]);
    expect(records).toMatchObject([{ size: 9, fields: [{ name: "kind" }, { type: "void *" }] }]);
    expect(headers).toEqual([
      {
        name: "linux/widget.h",
        file: "include/uapi/linux/widget.h",
        license: "GPL-2.0 WITH Linux-syscall-note",
        includes: ["linux/ioctl.h"],
        faults: [],
        unlisted: [],
      },
    ]);
  });

  test.each([
    ["x86_64", 0x80087701],
    ["i386", 0x80047701],
    ["mips", 0x40047701],
  ])("numbers an ioctl by the macros of %s", (name, number) => {
    expect(readFiles(tree, name).ioctls).toMatchObject([{ number, direction: "read" }]);
  });

  test("lists what asm-generic defines under asm", () => {
    expect(readFiles(tree).typedefs).toMatchObject([{ name: "__u32", header: "asm/types.h" }]);
  });

  test("numbers system calls by their table", () => {
    const defined = { file: "arch/x86/entry/syscalls/syscall_64.tbl", line: 2 };
    expect(readFiles(tree, "x86_64", ["asm/unistd.h"]).constants).toMatchObject([
      { name: "__NR_read", header: "asm/unistd.h", value: 0, defined },
    ]);
  });

  test("guesses nothing for an architecture that it lacks", () => {
    const { ioctls, messages } = readFiles(tree, "riscv64");
    expect(ioctls).toMatchObject([{ number: null, direction: "read", argument: "long" }]);
    expect(messages).toContainEqual(expect.stringContaining("no asm/ headers for riscv64"));
  });

  test("tells which headers define a name", () => {
    const defining = (name: string) => headersDefining(memorySource(tree), arch(), new Set([name]));
    expect(["widget", "WIDGET_GET", "_IOC", "internal"].map(defining)).toEqual([
      ["linux/widget.h"],
      ["linux/widget.h"],
      ["asm/ioctl.h"],
      [],
    ]);
  });
});

test("a tree from before uapi exports what its Kbuild files list", () => {
  const old = {
    "include/Kbuild": "header-y += linux/",
    "include/linux/Kbuild":
      "header-y += usb/ widget.h \\\n  gone.h ../../../escape.h\n# header-y += internal.h",
    "include/linux/widget.h": widget,
    "include/linux/internal.h": "",
    "include/linux/usb/Kbuild": "header-y += hub.h",
    "include/linux/usb/hub.h": "",
    "include/asm-generic/Kbuild.asm": "header-y += ioctl.h\ninclude include/asm-generic/Kbuild.asm",
    "arch/arm/include/asm/Kbuild": "include include/asm-generic/Kbuild.asm",
    "arch/arm/include/asm/ioctl.h": "",
  };
  expect(exported(old, "arm")).toEqual(["asm/ioctl.h", "linux/usb/hub.h", "linux/widget.h"]);
});

test("among installed headers, only the kernel's are read, with the right asm", () => {
  const installed = {
    "stdio.h": "",
    "zlib/zlib.h": "",
    "linux/widget.h": "",
    "x86_64-linux-gnu/asm/ptrace.h": "#ifndef _ASM_X86_PTRACE_H\n#endif",
  };
  expect(exported(installed, "i386")).toEqual(["asm/ptrace.h", "linux/widget.h"]);
  expect(exported(installed, "arm64")).toEqual(["linux/widget.h"]);
});

test("nothing outside the root is read, and links that loop end", () => {
  const folder = scratch({
    "secret.h": "#define SECRET 7",
    "tree/include/linux/Kbuild": "header-y += a.h link.h left/ right/ ../../../secret.h",
    "tree/include/linux/a.h":
      '#include "../../../secret.h"\n#include <linux/link.h>\n#define LEAK SECRET',
  });
  const linux = join(folder, "tree/include/linux");
  symlinkSync(join(folder, "secret.h"), join(linux, "link.h"));
  for (const name of ["left", "right"]) symlinkSync(".", join(linux, name));
  const { constants } = readSource(folderSource(join(folder, "tree")));
  expect(constants).toMatchObject([{ name: "LEAK", value: null }]);
});

test("a tree of documents alone has no headers", () => {
  expect(exported({ "Documentation/example.h": "" })).toEqual([]);
});

test("a header alone has its layouts, and says why its ioctls have no numbers", () => {
  const source = memorySource({
    "saved.txt": `#include <linux/types.h>\n#include "id.h"\nstruct s { __u8 a; id b; };\n#define GET _IOR('s', 1, struct s)`,
    "id.h": "typedef __aligned_u64 id;",
  });
  const messages: string[] = [];
  const facts = readLoneHeader(source, arch("i386"), "saved.txt", (_, __, text) =>
    messages.push(text),
  );
  expect(facts.records).toMatchObject([{ name: "s", header: "saved.txt", size: 16 }]);
  expect(facts.ioctls).toMatchObject([{ number: null, direction: "read", argument: "struct s" }]);
  expect(messages.at(-1)).toContain("<asm/ioctl.h>");
});

test("one header's macros and types never reach another", () => {
  const { records } = readFiles({
    "a.h": "#define WIDE\n#pragma pack(1)\ntypedef int id;\nstruct s { long a; };",
    "b.h": "struct s { char a; int b;\n#ifdef WIDE\nlong c;\n#endif\n};\nstruct t { id a; };",
  });
  expect(records.map(({ header, size }) => [header, size])).toEqual([
    ["a.h", 8],
    ["b.h", 8],
    ["b.h", null],
  ]);
});

test("a header that changed is read anew", () => {
  const values = ["1", "2"].map(
    (value) => readFiles({ "a.h": `#define A ${value}` }).constants[0]?.value,
  );
  expect(values).toEqual([1, 2]);
});

test("any split of the headers merges into the same facts and messages", () => {
  const files = {
    "a.h": "#define N 2\n#include <c.h>\nstruct a { struct c c; struct timeval t; };",
    "b.h": "#define N 3\n#include <c.h>\nstruct b { struct c c; };",
    "c.h": "#ifndef N\n#define N 1\n#endif\nstruct c { int n[N]; };\n#oops",
  };
  const { messages, ...whole } = readFiles(files);
  const parts = ["c.h", "b.h", "a.h"].map((header) => readFiles(files, "x86_64", [header]));
  expect(mergeHeaderFacts(parts)).toEqual(whole);
  expect(parts.flatMap((part) => part.messages)).toEqual(messages);
  expect(whole.records.find(({ name }) => name === "c")?.size).toBe(4);
});

test("plain numbers are ioctls by their header and type byte", () => {
  const { ioctls, constants } = readFiles({
    "asm/ioctls.h": "#define TIOCGWINSZ 0x5413\n#define TIOCM_DSR 0x100",
    "linux/other.h": "#define OTHER 0x5413",
  });
  expect(ioctls).toMatchObject([{ name: "TIOCGWINSZ", number: 0x5413, direction: null }]);
  expect(constants.map(({ name }) => name)).toEqual(["TIOCM_DSR", "OTHER"]);
});

test("the C library's records need no source", () => {
  const sizes = ["x86_64", "arm", "arm-time64"].map(
    (name) => libcRecord("timeval", arch(name))?.size,
  );
  expect(sizes).toEqual([16, 8, 16]);
});
