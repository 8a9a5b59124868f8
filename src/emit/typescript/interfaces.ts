// The modules of what no header defines: system calls and netlink families.
import type { Model } from "../../model/model.js";
import type { Module } from "./module.js";
import { errorNamesCode, errorNamesModule, familyCode } from "./netlink/family.js";
import { syscallsCode } from "./syscalls.js";

export interface InterfaceModule {
  /** What its banner says that it is made from. */
  readonly origin: string;
  code(module: Module): string;
  /** The other modules of this kind that it imports. */
  readonly needs?: readonly string[];
}

/** By the name that `--header` takes for each, which stands where that of a header would. */
export function interfaceModules(model: Model): Map<string, InterfaceModule> {
  const modules = new Map<string, InterfaceModule>();
  if (model.syscalls?.length) {
    modules.set("sys/syscall.h", {
      origin: "The system calls",
      code: (module) => syscallsCode(model, module),
    });
  }
  for (const family of model.netlink ?? []) {
    modules.set(`netlink/${family.name}`, {
      origin: `The netlink family ${family.name}`,
      code: (module) => familyCode(family, model, module),
      needs: [errorNamesModule],
    });
    modules.set(errorNamesModule, {
      origin: "The names of the errors that netlink reports",
      code: () => errorNamesCode(model),
    });
  }
  return modules;
}
