// The files that a program imports. Each gathers the parts of a module and of all that it includes:
// `arm64/linux/fs` those of one architecture, and `linux/fs` those of the running machine.
import { groupBy } from "../../../collections/order.js";
import { exportAll, exportedTwice, exportOne, includedFrom } from "../includes.js";
import { block, list, quoted, specifier } from "../syntax.js";
import { machinePath, type Part, type Target } from "./parts.js";

export interface EntryPoint {
  /** Without an extension. */
  readonly path: string;
  readonly script: string[];
  readonly declarations: string[];
}

/** For each architecture that has a module: its parts, in the order in which they give a name. */
type PartsByArch = ReadonlyMap<string, readonly Part[]>;

export function entryPoints(targets: readonly Target[], parts: readonly Part[]): EntryPoint[] {
  const ofModule = groupBy(parts, ({ module }) => module);
  const partsByPath = new Map<string, Map<string, Part[]>>();
  for (const { arch, modules } of targets) {
    const byPath = new Map(modules.map((module) => [module.path, module]));
    for (const path of byPath.keys()) {
      const reached = includedFrom(path, byPath)
        .flatMap((included) => ofModule.get(included) ?? [])
        .filter(({ arches }) => arches.includes(arch));
      partsByPath.set(path, (partsByPath.get(path) ?? new Map()).set(arch, reached));
    }
  }
  return [...partsByPath].flatMap(([path, byArch]) => [
    machineEntry(path, byArch),
    ...Array.from(byArch, ([arch, reached]) => namedEntry(`${arch}/${path}`, reached)),
  ]);
}

function namedEntry(path: string, parts: readonly Part[]): EntryPoint {
  const named = exportedTwice(parts.flatMap(({ exported }) => exported));
  const statements = (from: readonly Part[], exported: typeof named) => [
    ...from.map((part) => exportAll(path, part.path)),
    ...exported.map((one) => exportOne(path, one)),
  ];
  return {
    path,
    script: statements(
      parts.filter(hasValues),
      named.filter(({ isValue }) => isValue),
    ),
    declarations: statements(parts, named),
  };
}

/**
 * It imports what differs for every architecture, and then chooses. To import only one would need
 * a top-level `await`, which `require` and many bundlers refuse.
 */
function machineEntry(path: string, byArch: PartsByArch): EntryPoint {
  const lists = Array.from(byArch.values(), (parts) => parts.filter(hasValues));
  const all = [...new Set(lists.flat())];
  const shared = all.filter((part) => lists.every((parts) => parts.includes(part)));
  const chosen = new Set([
    ...all.filter((part) => !shared.includes(part)).flatMap(valueNames),
    ...exportedTwice(shared.flatMap(({ exported }) => exported)).map(({ name }) => name),
  ]);
  const imported = all.filter((part) => valueNames(part).some((name) => chosen.has(name)));
  const variable = (part: Part) => `$${imported.indexOf(part) + 1}`;
  const choices = Array.from(byArch, ([arch, parts]) => {
    const variables = parts.filter((part) => imported.includes(part)).map(variable);
    return `${quoted(arch)}: [${variables.join(", ")}],`;
  });
  const choice = block(`$choose(${quoted(path)}, {`, choices, "});");
  const [first] = byArch.keys();
  return {
    path,
    script: [
      `import { choose as $choose } from ${specifier(path, machinePath)};`,
      ...imported.map(
        (part) => `import * as ${variable(part)} from ${specifier(path, part.path)};`,
      ),
      ...shared.map((part) => exportAll(path, part.path)),
      chosen.size > 0 ? `${list("export const {", [...chosen], "}")} = ${choice}` : choice,
    ],
    declarations: [exportAll(path, `${first}/${path}`)],
  };
}

function valueNames({ exported }: Part): string[] {
  return exported.filter(({ isValue }) => isValue).map(({ name }) => name);
}

export function hasValues({ exported }: Part): boolean {
  return exported.some(({ isValue }) => isValue);
}
