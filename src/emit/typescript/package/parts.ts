// Stores each declaration once. A part is a file with those declarations of one module that are
// the same on a set of architectures: `_/all/linux/fs`, `_/x86_64+arm64/linux/fs`, `_/arm/linux/fs`.
// Two declarations are the same if their code is, and so is all that they refer to.
import { groupBy } from "../../../collections/order.js";
import type { ExportedName } from "../includes.js";
import {
  type Declaration,
  type Import,
  isNative,
  namesIn,
  type SourceModule,
  statementsOf,
} from "../statements.js";
import { list, quoted, specifier } from "../syntax.js";

/** The modules of one architecture. */
export interface Target {
  readonly arch: string;
  readonly modules: readonly SourceModule[];
}

export interface Part {
  /** Without an extension. */
  readonly path: string;
  /** The path of the module that it is a part of. */
  readonly module: string;
  readonly arches: readonly string[];
  readonly code: string;
  /** The comments on what was left out. */
  readonly remarks: readonly string[];
  readonly exported: readonly ExportedName[];
}

/** A declaration on one architecture. */
interface Node extends Declaration {
  readonly arch: string;
  readonly module: string;
  /** In its module. Code may use what comes before it as soon as it is loaded. */
  readonly position: number;
  /** What its code refers to, by local name: a declaration, or something in a runtime file. */
  readonly uses: Map<string, Use>;
  /** Itself, and those that are the same on other architectures. */
  equals: Node[];
}

interface Use extends Import {
  readonly node: Node | undefined;
}

export const machinePath = "_/machine";

export function partsOf(targets: readonly Target[]): Part[] {
  const read = targets.map(readTarget);
  const nodes = read.flatMap((one) => one.nodes);
  findEquals(nodes);
  const pathOf = (module: string, on: readonly { arch: string }[]): string =>
    `_/${on.length === targets.length ? "all" : on.map(({ arch }) => arch).join("+")}/${module}`;
  const pathOfNode = (node: Node) => pathOf(node.module, node.equals);

  const stored = nodes.filter((node) => node.isExported && node === node.equals[0]);
  const declared = groupBy(stored, pathOfNode);
  const sameRemarks = groupBy(
    read.flatMap((one) => one.remarks),
    ({ module, text }) => `${module} ${text}`,
  );
  const remarked = groupBy(sameRemarks.values(), (same) => pathOf(same[0]?.module ?? "", same));
  return Array.from(new Set([...declared.keys(), ...remarked.keys()]), (path) => {
    const [own, remarks] = [declared.get(path) ?? [], remarked.get(path) ?? []];
    const on = own[0]?.equals ?? remarks[0] ?? [];
    const arches = [...new Set(on.map(({ arch }) => arch))];
    return {
      path,
      module: on[0]?.module ?? "",
      arches,
      code: partCode(path, arches, own, pathOfNode),
      remarks: remarks.map((same) => same[0]?.text ?? ""),
      exported: own.map(({ name, isValue }) => ({ name, isValue, path })),
    };
  });
}

function readTarget({ arch, modules }: Target) {
  const read = new Map(
    modules.map((source) => {
      const { declarations, imports, remarks } = statementsOf(source);
      const nodes = new Map<string, Node>();
      for (const [name, declaration] of declarations) {
        const place = { arch, module: source.path, position: nodes.size };
        nodes.set(name, { ...declaration, ...place, uses: new Map(), equals: [] });
      }
      return [source.path, { nodes, imports, remarks }];
    }),
  );
  for (const [path, { nodes, imports }] of read) {
    for (const node of nodes.values()) {
      for (const local of namesIn(node.code)) {
        const sibling = nodes.get(local);
        const use = sibling ? { path, name: local, isType: !sibling.isValue } : imports.get(local);
        if (use) node.uses.set(local, { ...use, node: read.get(use.path)?.nodes.get(use.name) });
      }
    }
  }
  return {
    nodes: [...read.values()].flatMap(({ nodes }) => [...nodes.values()]),
    // Joined, since one remark may take several lines.
    remarks: [...read].flatMap(([module, { remarks }]) =>
      remarks.length > 0 ? [{ arch, module, text: remarks.join("\n") }] : [],
    ),
  };
}

/** Groups the declarations that have the same code, and splits groups until their references agree. */
function findEquals(nodes: readonly Node[]): void {
  const named = groupBy(nodes, ({ module, name }) => `${module} ${name}`);
  let groups = [...named.values()].flatMap((same) => [
    ...groupBy(same, ({ code }) => code).values(),
  ]);
  for (let before = 0; before < groups.length; ) {
    before = groups.length;
    for (const group of groups) for (const node of group) node.equals = group;
    groups = groups.flatMap((group) => [...groupBy(group, usesKey).values()]);
  }
}

function usesKey({ uses }: Node): string {
  return Array.from(uses.values(), ({ path, name, node }) => [
    path,
    name,
    node?.equals[0]?.arch,
  ]).join();
}

/** A declaration that is not exported is copied into each part that needs it. */
function partCode(
  path: string,
  arches: readonly string[],
  exported: readonly Node[],
  pathOf: (node: Node) => string,
): string {
  const nodes = new Set(exported);
  const imports = new Map<string, Import>();
  // The set grows while it is walked.
  for (const { uses } of nodes) {
    for (const [local, { node, ...use }] of uses) {
      if (node && !node.isExported) nodes.add(node);
      else if (!node) imports.set(local, use);
      else if (pathOf(node) !== path) imports.set(local, { ...use, path: pathOf(node) });
    }
  }
  const declarations = [...nodes].sort((a, b) => a.position - b.position).map(({ code }) => code);
  if (declarations.some((code) => code.includes(isNative))) {
    imports.set("$runsOn", { path: machinePath, name: "runsOn", isType: false });
    declarations.unshift(`const ${isNative} = /* @__PURE__ */ $runsOn(${arches.map(quoted)});`);
  }
  return [...importStatements(path, imports), ...declarations, "export {};"].join("\n");
}

function importStatements(importer: string, imports: ReadonlyMap<string, Import>): string[] {
  return [...groupBy(imports, ([, { path }]) => path)].flatMap(([path, all]) => {
    const from = `from ${specifier(importer, path)};`;
    const whole = all.filter(([, { name }]) => name === "*");
    const names = all
      .filter(([, { name }]) => name !== "*")
      .map(([local, { name, isType }]) =>
        [isType ? "type " : "", name, name === local ? "" : ` as ${local}`].join(""),
      );
    return [
      ...whole.map(([local]) => `import * as ${local} ${from}`),
      ...(names.length > 0 ? [list("import {", names, `} ${from}`)] : []),
    ];
  });
}
