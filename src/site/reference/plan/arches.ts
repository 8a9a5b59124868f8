// A site may be built for several architectures. Each has a model and a plan of its own, and they
// come together only on the page, where what is equal on several of them is shown once.
import { groupBy, sortedBy } from "../../../collections/order.js";
import type { HeaderEntries } from "../../../model/assemble.js";
import type { ByArch } from "../views.js";
import type { HeaderContext } from "./context.js";

/** One header on one architecture. */
export interface HeaderOnArch {
  readonly entries: HeaderEntries;
  readonly context: HeaderContext;
}

/** One entry on one architecture. */
export interface EntryOnArch<T> extends HeaderOnArch {
  readonly entry: T;
  /** The architectures on which the entry was not found, but may be in a part that was not read. */
  readonly unknownOn: readonly string[];
}

/** An entry on each architecture that has it. The first gives what does not depend on that. */
export type EntryOnArches<T> = readonly [EntryOnArch<T>, ...EntryOnArch<T>[]];

/** The entries that `listOf` gives for any of `targets`, in the order of their names. */
export function versionsOf<T extends { name: string }>(
  targets: readonly HeaderOnArch[],
  listOf: (entries: HeaderEntries) => readonly T[],
): EntryOnArches<T>[] {
  const all = byName(targets, ({ entries }) => listOf(entries));
  return targets.length > 1 ? sortedBy(all, ([{ entry }]) => entry.name) : all;
}

/** Likewise, in the order in which they are first met. */
export function byName<
  From extends HeaderOnArch & { unknownOn?: readonly string[] },
  T extends { name: string },
>(targets: readonly From[], listOf: (target: From) => readonly T[]): EntryOnArches<T>[] {
  const all = targets.flatMap((target) => listOf(target).map((entry) => ({ target, entry })));
  const doubtful = [...(targets[0]?.unknownOn ?? []), ...partialOn(targets)];
  return Array.from(groupBy(all, ({ entry }) => entry.name).values(), (versions) => {
    const unknownOn = doubtful.filter(
      (arch) => !versions.some(({ target }) => target.context.arch === arch),
    );
    const own = versions.map(({ target: { entries, context }, entry }): EntryOnArch<T> => {
      return { entries, context, entry, unknownOn };
    });
    return own as [EntryOnArch<T>, ...EntryOnArch<T>[]];
  });
}

/** The architectures on which some of the header could not be read. */
export function partialOn(targets: readonly HeaderOnArch[]): string[] {
  return targets.flatMap(({ entries, context }) => (entries.header?.partial ? context.arch : []));
}

export function byArch<
  From extends { context: { arch: string }; unknownOn?: readonly string[] },
  T,
>(versions: readonly From[], valueIn: (version: From) => T): ByArch<T> {
  const groups: { key: string; arches: string[]; value: T }[] = [];
  for (const version of versions) {
    const value = valueIn(version);
    const key = versions.length > 1 ? JSON.stringify(value) : "";
    const group = groups.find((other) => other.key === key);
    if (group) group.arches.push(version.context.arch);
    else groups.push({ key, arches: [version.context.arch], value });
  }
  const { unknownOn = [] } = versions[0] ?? {};
  return groups.map(({ arches, value }, n) =>
    unknownOn.length > 0 && n === groups.length - 1 ? [arches, value, unknownOn] : [arches, value],
  );
}
