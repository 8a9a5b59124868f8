// The modules that stand for the C library's headers: system calls, and their constants.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { architectures } from "../../../src/c/arch.js";
import { libcEntries } from "../../../src/emit/typescript/libc.js";
import type { Model } from "../../../src/model/model.js";
import { scratch, writeFiles } from "../../support/cli.js";
import { need } from "../../support/need.js";
import { linux } from "../../support/prerequisites.js";
import {
  fixtureTree,
  generate,
  installed,
  load,
  resolutions,
  run,
  tsc,
  withKoffi,
} from "./generated.js";

function treeWithCalls(): string {
  const numbers = `
    #define __NR_weave 7
    __SYSCALL(__NR_weave, sys_weave)
    #define __NR_seek 8
    __SYSCALL(__NR_seek, sys_seek)
    #define __NR_gone 9
    __SYSCALL(__NR_gone, sys_ni_syscall)
    #define __NR_odd 10`.replaceAll(/^ +/gm, "");
  const tree = scratch({
    "arch/x86/include/uapi/asm/unistd.h": `#define __SYSCALL(number, call)\n${numbers}\n`,
    "arch/x86/include/uapi/asm/socket.h": "#define SO_WEFT 3\n",
    "include/linux/syscalls.h": [
      "asmlinkage long sys_weave(int, const char __user *new, struct loom __user *out);",
      "asmlinkage long sys_seek(int fd, loff_t offset);",
    ].join("\n"),
  });
  cpSync(fixtureTree, tree, { recursive: true });
  return tree;
}

test("a system call is its number, and its type has its parameters", () => {
  const out = generate([treeWithCalls(), "--header", "sys/syscall.h", "--header", "sys/socket.h"]);
  const { "sys/syscall": calls, "sys/socket": socket } = load(out, ["sys/syscall", "sys/socket"]);
  expect({ ...calls }).toEqual({ SYS_weave: 7, SYS_seek: 8, SYS_gone: 9, SYS_odd: 10 });
  expect([socket.AF_NETLINK, socket.SO_WEFT]).toEqual([16, 3]);
  expect([socket.msghdr.size, socket.CMSG_LEN(4), socket.CMSG_SPACE(4)]).toEqual([56, 20, 24]);
  writeFiles(out, {
    "use.ts": `
      import type { Syscall } from "./runtime.js";
      import { SYS_odd, SYS_seek, SYS_weave } from "./sys/syscall.js";
      declare function call<P extends unknown[]>(number: Syscall<P>, ...given: NoInfer<P>): void;
      call(SYS_weave, 1, "text", new Uint8Array(4));
      call(SYS_seek, 1, BigInt(2));
      call(SYS_odd, 1, "any", null);
      // @ts-expect-error: one is missing
      call(SYS_weave, 1, "text");
      // @ts-expect-error: the kernel cannot write into a string
      call(SYS_weave, 1, "text", "text");
      // @ts-expect-error: an integer is no buffer
      call(SYS_seek, new Uint8Array(4), 2);`,
  });
  expect(tsc(out, "--noEmit", ...resolutions.nodenext)).toBe("");
});

test("a 64-bit parameter on a 32-bit architecture leaves the call untyped, and says so", () => {
  const out = generate([treeWithCalls(), "--arch", "i386", "--header", "sys/syscall.h"]);
  expect(readFileSync(join(out, "sys/syscall.ts"), "utf8")).toMatch(
    /takes two registers.*\n \*\/\nexport const SYS_seek = 8 as \$\.Syscall;/,
  );
});

test("an error names its system call, by the numbers of the machine that runs it", () => {
  need(linux("x64"));
  const folder = withKoffi(installed([treeWithCalls(), "--arch", "x86_64,i386"]));
  // Here 8 is `lseek`, which fails for a descriptor that is not open.
  const script = `
      import { syscall } from "kernel/calls";
      import { SYS_seek } from "kernel/sys/syscall";
      try { syscall(SYS_seek, -1, 0); } catch (error) { console.log(error.message, error.syscall); }`;
  expect(run(folder, script)).toMatch(/^EBADF: .*, seek seek\n$/);
});

const constantsOn = (arch: string) => libcEntries({ arch, syscalls: [{}] } as Model).constants;

test("every architecture has the C library's constants, and an unknown one none", () => {
  for (const { name } of architectures) expect(constantsOn(name), name).not.toEqual([]);
  expect(constantsOn("vax")).toEqual([]);
});
