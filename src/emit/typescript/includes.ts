// After an `#include`, a C program has the names of all that the header includes in turn.
import { groupBy } from "../../collections/order.js";
import { type SourceModule, statementsOf } from "./statements.js";
import { specifier } from "./syntax.js";

/**
 * `start` and all that it includes, at any depth. Of two that define one name, the earlier here
 * gives it: a header comes before those that it includes, whose defaults it may override.
 */
export function includedFrom(
  start: string,
  modules: ReadonlyMap<string, Pick<SourceModule, "includes">>,
): string[] {
  const seen = new Set([start]);
  const finished: string[] = [];
  const open = [{ path: start, rest: [...(modules.get(start)?.includes ?? [])] }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const path = top.rest.pop();
    if (path === undefined) {
      finished.push(top.path);
      open.pop();
    } else if (!seen.has(path)) {
      seen.add(path);
      open.push({ path, rest: [...(modules.get(path)?.includes ?? [])] });
    }
  }
  return finished.reverse();
}

/** A name, and the file that exports it. */
export interface ExportedName {
  readonly name: string;
  readonly path: string;
  readonly isValue: boolean;
}

/** `export *` cannot choose between two files that export one name, so the first is named. */
export function exportedTwice(exported: readonly ExportedName[]): ExportedName[] {
  return [...groupBy(exported, ({ name }) => name).values()].flatMap((rivals) =>
    rivals.length > 1 ? rivals.slice(0, 1) : [],
  );
}

export function exportAll(exporter: string, path: string): string {
  return `export * from ${specifier(exporter, path)};`;
}

export function exportOne(exporter: string, { name, path, isValue }: ExportedName): string {
  return `export ${isValue ? "" : "type "}{ ${name} } from ${specifier(exporter, path)};`;
}

/** Gives the statements with which each of `modules` passes on the names that it includes. */
export function reexporter(modules: readonly SourceModule[]): (module: SourceModule) => string[] {
  const byPath = new Map(modules.map((module) => [module.path, module]));
  const exported = new Map(modules.map((module) => [module.path, exportedBy(module)]));
  return ({ path, includes }) => {
    const all = includedFrom(path, byPath).flatMap((included) => exported.get(included) ?? []);
    return [
      ...includes.map((included) => exportAll(path, included)),
      ...exportedTwice(all)
        .filter((one) => one.path !== path)
        .map((one) => exportOne(path, one)),
    ];
  };
}

function exportedBy(module: SourceModule): ExportedName[] {
  return [...statementsOf(module).declarations.values()]
    .filter(({ isExported }) => isExported)
    .map(({ name, isValue }) => ({ name, isValue, path: module.path }));
}
