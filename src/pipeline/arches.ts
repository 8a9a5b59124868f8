import { type Arch, architectures, archNamed } from "../c/arch.js";
import { InputError } from "../diagnostics/input-error.js";

export const defaultArch: Arch = parseArch("x86_64");

/** Reads `x86_64`, `arm,arm64` or `all`. */
export function parseArches(list: string): readonly Arch[] {
  if (list === "all") return architectures;
  return [...new Set(list.split(",").map((name) => parseArch(name.trim())))];
}

export function parseArch(name: string): Arch {
  const arch = archNamed(name);
  if (arch) return arch;
  const names = architectures.map((known) => known.name).join(", ");
  throw new InputError(`there is no architecture "${name}"; choose from ${names}`);
}
