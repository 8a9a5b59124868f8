// A 64-bit kernel also runs 32-bit programs. Where the two see an interface differently, the driver
// needs code that translates between them, which the kernel calls "compat".
import type { EntryOf } from "../../model/kinds.js";
import type { EntryIndex } from "../entry-index.js";

export interface KernelAndPrograms<T> {
  readonly kernel: T;
  readonly programs: T;
}

/** x86 is first, because i386 also aligns 64-bit integers differently, and so shows the most. */
export const compatArches: readonly KernelAndPrograms<string>[] = [
  { kernel: "x86_64", programs: "i386" },
  { kernel: "arm64", programs: "arm" },
];

/** The entries of some headers on both architectures. */
export interface Compat extends KernelAndPrograms<EntryIndex> {
  readonly arches: KernelAndPrograms<string>;
}

export interface Versions<T> extends KernelAndPrograms<T> {
  readonly arches: KernelAndPrograms<string>;
}

/**
 * `entry` on each pair of architectures that both have it. A namesake in another file, as in the
 * `asm/` of another architecture, is not the same entry.
 */
export function versionsOf<K extends "record" | "ioctl">(
  kind: K,
  entry: EntryOf[K],
  compat: readonly Compat[],
): Versions<EntryOf[K]>[] {
  const find = (index: EntryIndex): EntryOf[K] | undefined =>
    index.named(kind, entry.name).find(({ defined }) => defined?.file === entry.defined?.file);
  return compat.flatMap((one) => {
    const [kernel, programs] = [find(one.kernel), find(one.programs)];
    return kernel && programs ? { kernel, programs, arches: one.arches } : [];
  });
}

/** "16 on x86_64 and 12 on i386". */
export function onEach(
  arches: KernelAndPrograms<string>,
  kernel: string | number,
  programs: string | number,
): string {
  return `${kernel} on ${arches.kernel} and ${programs} on ${arches.programs}`;
}
