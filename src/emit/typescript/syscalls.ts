// The module `sys/syscall`: the number of each system call, whose type tells its parameters.

import { archNamed } from "../../c/arch.js";
import { sortedBy } from "../../collections/order.js";
import { spellParameter } from "../../model/declaration.js";
import type { Model, Syscall, SyscallParameter } from "../../model/model.js";
import type { Module } from "./module.js";
import { Scope } from "./names.js";
import { docComment, lineComment, list, quoted } from "./syntax.js";
import { noted } from "./values.js";

const type64 = /^(?:(?:__kernel_)?loff_t|(?:__)?[us]64|u?int64_t|(?:unsigned )?long long)$/;

export function syscallsCode(model: Model, module: Module): string {
  const types = new SyscallTypes(model);
  const syscalls = sortedBy(model.syscalls ?? [], ({ name }) => name);
  const scope = Scope.ofModule([]);
  const declarations = syscalls.map((syscall) => {
    const name = scope.claim(`SYS_${syscall.name}`);
    if (syscall.number === null) return lineComment(`${name} has no known number.`);
    const { type, remark } = types.of(syscall);
    const number = module.features.calls
      ? noted("systemCall", [String(syscall.number), quoted(syscall.name)], module)
      : syscall.number;
    return docComment(
      [syscall.description, remark],
      module.since("syscall", syscall),
      `export const ${name} = ${number} as ${type};`,
    );
  });
  const memory = "export type Memory = Exclude<$.Address, string>;";
  return [
    `import * as $ from ${module.specifier("runtime")};`,
    docComment(
      ["What a pointer to anything but constant text or bytes can be given as."],
      [],
      memory,
    ),
    ...declarations,
  ].join("\n\n");
}

class SyscallTypes {
  private readonly pointerTypedefs: ReadonlySet<string>;
  private readonly is64Bit: boolean;

  constructor({ typedefs, arch }: Model) {
    const pointers = typedefs.filter(({ storage }) => storage?.kind === "pointer");
    this.pointerTypedefs = new Set(pointers.map(({ name }) => name));
    this.is64Bit = archNamed(arch)?.wordSize === 8;
  }

  of({ name, parameters, unimplemented }: Syscall): { type: string; remark: string } {
    const untyped = (remark: string) => ({ type: "$.Syscall", remark });
    if (unimplemented) return untyped("Its number is reserved, and a call gives `ENOSYS`.");
    if (!parameters) return untyped("The sources do not tell its parameters.");
    const prototype = `\`${name}(${parameters.map(spellParameter).join(", ")})\``;
    if (!this.is64Bit && parameters.some(({ type }) => type64.test(type))) {
      const rule = "A 64-bit argument takes two registers here, so give it as the ABI splits it.";
      return untyped(`${prototype}\n\n${rule}`);
    }
    const scope = Scope.ofModule(parameters.flatMap((one) => one.name ?? []));
    const typed = parameters.map(
      (one, index) =>
        `${scope.claim(one.name ?? `argument${index + 1}`)}: ${this.ofParameter(one)}`,
    );
    return { type: list("$.Syscall<[", typed, "]>"), remark: prototype };
  }

  private ofParameter({ type }: SyscallParameter): string {
    // `ioctl`, `fcntl` and `prctl` declare as `unsigned long` what is often a pointer.
    if (/^(?:const (?:char|void) \*|unsigned long)$/.test(type)) return "$.Address";
    const isPointer = type.includes("*") || this.pointerTypedefs.has(type.replace("const ", ""));
    return isPointer ? "Memory" : "$.Integer";
  }
}
