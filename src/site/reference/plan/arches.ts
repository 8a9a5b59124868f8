// A site may be built for several architectures. Each has a model and a plan of its own, and they
// come together only on the page, where what is equal on several of them is shown once.
import { groupBy, sortedBy } from "../../../collections/order.js";
import type { HeaderEntries } from "../../../model/assemble.js";
import type { ByArch } from "../views.js";
import type { HeaderContext } from "./context.js";

/** One header on one architecture. */
export interface Target {
  readonly entries: HeaderEntries;
  readonly context: HeaderContext;
}

/** One entry on one architecture. */
export interface Version<T> extends Target {
  readonly entry: T;
}

/** An entry on each architecture that has it. The first gives what does not depend on that. */
export type Versions<T> = readonly [Version<T>, ...Version<T>[]];

/** The entries that `listOf` gives for any of `targets`, in the order of their names. */
export function versionsOf<T extends { name: string }>(
  targets: readonly Target[],
  listOf: (entries: HeaderEntries) => readonly T[],
): Versions<T>[] {
  const all = byName(targets, ({ entries }) => listOf(entries));
  return targets.length > 1 ? sortedBy(all, ([{ entry }]) => entry.name) : all;
}

/** Likewise, in the order in which they are first met. */
export function byName<From extends Target, T extends { name: string }>(
  targets: readonly From[],
  listOf: (target: From) => readonly T[],
): Versions<T>[] {
  const all = targets.flatMap((target) => listOf(target).map((entry) => ({ ...target, entry })));
  return [...groupBy(all, ({ entry }) => entry.name).values()] as unknown as Versions<T>[];
}

export function byArch<From extends { context: { arch: string } }, T>(
  versions: readonly From[],
  valueIn: (version: From) => T,
): ByArch<T> {
  const groups: { key: string; arches: string[]; value: T }[] = [];
  for (const version of versions) {
    const value = valueIn(version);
    const key = versions.length > 1 ? JSON.stringify(value) : "";
    const group = groups.find((other) => other.key === key);
    if (group) group.arches.push(version.context.arch);
    else groups.push({ key, arches: [version.context.arch], value });
  }
  return groups.map(({ arches, value }) => [arches, value]);
}
