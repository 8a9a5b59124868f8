// The headers that the kernel's build writes, and that exported headers include.
import type { Source } from "../../source/source.js";
import type { Arch, Syscalls } from "../arch.js";

export interface HeaderText {
  readonly path: string;
  readonly text: string;
}

/** It leaves out the release's own number, which would differ between any two releases. */
const VERSION = "#define KERNEL_VERSION(a, b, c) (((a) << 16) + ((b) << 8) + (c))\n";

export function generatedHeader(source: Source, arch: Arch, name: string): HeaderText | undefined {
  if (name === "linux/version.h") return { path: "Makefile", text: VERSION };
  if (name !== `asm/${arch.syscalls.header}`) return undefined;
  for (const path of arch.syscalls.tables) {
    const rows = source.text(path)?.split("\n");
    if (rows) return { path, text: rows.map((row) => syscallMacro(row, arch.syscalls)).join("\n") };
  }
  return undefined;
}

/** One line for each row, so that a macro's place is that of its row. */
function syscallMacro(row: string, { abis, base }: Syscalls): string {
  const [, number, abi = "", name] = /^(\d+)\s+(\w+)\s+(\w+)/.exec(row) ?? [];
  if (!abis.includes(abi)) return "";
  return `#define __NR_${name} ${base ? `(${base} + ${number})` : number}`;
}
