// TypeScript definitions for a release: a module for each header, and the runtime that they share.

import { basename } from "node:path/posix";
import { sortedBy } from "../../collections/order.js";
import { InputError } from "../../diagnostics/input-error.js";
import { ApiHistory } from "../../history/history.js";
import { completedIoctls } from "../../model/completed-ioctls.js";
import { allEntries, headerKinds } from "../../model/kinds.js";
import type { Entry, Header, Model } from "../../model/model.js";
import { didYouMean } from "../../text/suggestion.js";
import { callablesOf, computationOf, type Exports, exportsByHeader } from "./exports.js";
import { declareFunction } from "./functions.js";
import { reexporter } from "./includes.js";
import { interfaceModules } from "./interfaces.js";
import { libcEntries, libcIncludes } from "./libc.js";
import { type Features, Module, type Project } from "./module.js";
import { modulePaths } from "./names.js";
import { declareRecord } from "./record.js";
import { runtimeFiles } from "./runtime.js";
import { scalarRecords, scalarsHeader } from "./scalars.js";
import { Shapes } from "./shapes.js";
import type { SourceModule } from "./statements.js";
import { generatedMark, lineComment } from "./syntax.js";
import { declareConstant, declareEnum, declareIoctl, declareTypedef } from "./values.js";

export interface TypesOptions {
  /** As one would `#include` them. With none, every header gets a module. */
  readonly headers?: readonly string[] | undefined;
  /** Whether to add `calls.ts`, with `ioctl` and `syscall`. It needs koffi. */
  readonly calls?: boolean | undefined;
}

export interface GeneratedFile {
  /** Relative to the output folder, with `/`. */
  readonly path: string;
  readonly text: string;
}

/** The modules for the last of `models`. Earlier ones, oldest first, tell when each name arrived. */
export function emitTypes(models: readonly Model[], options: TypesOptions = {}): GeneratedFile[] {
  const features = { isPackage: false, calls: options.calls ?? false };
  const modules = sourceModules(models, { headers: options.headers, features });
  const reexportsOf = reexporter(modules);
  const files = modules.map((module) => {
    const code = [module.code, reexportsOf(module).join("\n")].filter(Boolean);
    // Without an export, a file is a script and cannot be imported.
    if (!code.some((part) => /^export /m.test(part))) code.push("export {};");
    return { path: `${module.path}.ts`, text: `${[module.banner, ...code].join("\n\n")}\n` };
  });
  return sortedBy([...runtimeFiles(features, modules), ...files], ({ path }) => path);
}

interface ModuleOptions extends Pick<TypesOptions, "headers"> {
  /** The headers of the other architectures in a package. This one may lack them. */
  readonly elsewhere?: ReadonlySet<string>;
  readonly features: Features;
}

/** What both a folder of TypeScript and a package are made of. */
export function sourceModules(models: readonly Model[], options: ModuleOptions): SourceModule[] {
  const model = models.at(-1);
  if (!model) throw new InputError("there is no release to make types for");
  const exported = new Map(model.headers.map((header) => [header.name, header]));
  const interfaces = interfaceModules(model);
  const ofLibc = libcEntries(model);
  const available = new Set([
    ...exported.keys(),
    ...[...allEntries(model, headerKinds), ...ofLibc.constants].map(({ header }) => header),
    ...interfaces.keys(),
  ]);
  const named = [...available].filter((header) => header !== null).sort();
  const completed = {
    ...model,
    ioctls: completedIoctls(model),
    constants: [...model.constants, ...ofLibc.constants],
    records: [...model.records, ...ofLibc.records],
    macros: [...(model.macros ?? []), ...ofLibc.macros],
  };
  const project = projectOf(models, completed, named, options.features);
  const { headers = [], elsewhere } = options;
  const asked = headers
    .filter((header) => available.has(header) || !elsewhere?.has(header))
    .map((header) => checkedHeader(header, named, model));
  const wanted = new Set([scalarsHeader, ...(headers.length > 0 ? asked : available)]);
  const modules: SourceModule[] = [];
  // The set grows while it is walked, by what each module needs.
  for (const name of wanted) {
    const header = name === null ? undefined : exported.get(name);
    const made = name === null ? undefined : interfaces.get(name);
    const module = new Module(name, project);
    const includes = header?.includes ?? libcIncludes.get(name) ?? [];
    const included = includes.filter((one) => available.has(one));
    modules.push({
      path: project.pathOf(name),
      header,
      banner: banner(model, made?.origin ?? name, header),
      code: made?.code(module) ?? moduleCode(module, project.exportsOf(name)),
      includes: included.map(project.pathOf),
    });
    for (const needed of [...module.importedHeaders(), ...included, ...(made?.needs ?? [])])
      wanted.add(needed);
  }
  return modules;
}

function projectOf(
  models: readonly Model[],
  model: Model,
  headers: string[],
  features: Features,
): Project {
  const paths = modulePaths(headers, ["runtime", "calls", "netlink", "scalars", "documented"]).set(
    scalarsHeader,
    "scalars",
  );
  return {
    features,
    shapes: new Shapes(model),
    history: models.length > 1 ? new ApiHistory(models) : undefined,
    exportsOf: exportsByHeader({
      ...model,
      records: [...model.records, ...scalarRecords],
      callables: callablesOf(model),
    }),
    pathOf: (header) => (header !== null && paths.get(header)) || "documented",
  };
}

function checkedHeader(header: string, known: string[], { label, arch, basis }: Model): string {
  if (known.includes(header)) return header;
  // A header is often given without its folder, or by its path in the tree.
  const file = basename(header);
  const namesakes = known.filter((name) => basename(name) === file).map((name) => `"${name}"`);
  const hint =
    namesakes.length > 0 ? ` (did you mean ${namesakes.join(" or ")}?)` : didYouMean(header, known);
  let problem = `${label} exports no such header on ${arch}${hint}`;
  if (!basis.headers) problem = `${label} has documentation alone, and no headers`;
  else if (basis.unread?.includes(header)) problem = "--only leaves this header out";
  throw new InputError(`--header ${header}: ${problem}`);
}

function banner({ label, arch }: Model, name: string | null, header: Header | undefined): string {
  let origin = name;
  if (name === null) origin = "What only the documentation describes";
  if (name === scalarsHeader) origin = "Bare integers";
  const lines = [
    ...(header?.license ? [`SPDX-License-Identifier: ${header.license}`] : []),
    `${origin}, from release ${label}, for ${arch}.`,
  ];
  return [...lines.map(lineComment), generatedMark].join("\n");
}

function moduleCode(module: Module, exports: Exports): string {
  const { constants, enums, records, typedefs, ioctls, callables } = exports;
  const declarations = [
    inSourceOrder(constants)
      .map((entry) => declareConstant(entry, module))
      .join("\n"),
    ...inSourceOrder(enums).map((entry) => declareEnum(entry, module)),
    ...inSourceOrder(records).map((entry) => declareRecord(entry, module)),
    ...inSourceOrder(typedefs).map((entry) => declareTypedef(entry, module)),
    ...inSourceOrder(ioctls).map((entry) => declareIoctl(entry, module)),
    ...inSourceOrder(callables).map((entry) => declareFunction(entry, module)),
    ...module.aliases(),
  ];
  const needsRuntime = records.length + ioctls.length > 0 || callables.some(computationOf);
  const runtime = needsRuntime ? [`import * as $ from ${module.specifier("runtime")};`] : [];
  const imports = [...runtime, ...module.imports()].join("\n");
  return [imports, ...declarations].filter(Boolean).join("\n\n");
}

/** The header's own order keeps related names together. */
function inSourceOrder<T extends Entry>(entries: readonly T[]): T[] {
  return entries.toSorted((a, b) => (a.defined?.line ?? 0) - (b.defined?.line ?? 0));
}
