// An npm package for a release. The emitters write TypeScript, as they do for a folder of modules.
// Here that is split into parts, so that architectures share what they can, and then compiled.
import { createRequire } from "node:module";
import { once } from "../../../collections/once.js";
import { groupBy, sortedBy } from "../../../collections/order.js";
import { InputError } from "../../../diagnostics/input-error.js";
import type { Model } from "../../../model/model.js";
import { type GeneratedFile, sourceModules } from "../index.js";
import { runtimeFiles, template } from "../runtime.js";
import { generatedMark, lineComment } from "../syntax.js";
import { entryPoints, hasValues } from "./entries.js";
import { notices, packageJson, readme, versionOf } from "./manifest.js";
import { machinePath, type Part, partsOf } from "./parts.js";

export interface PackageOptions {
  readonly name: string;
  /** By default that of the release. */
  readonly version?: string | undefined;
  readonly headers?: readonly string[] | undefined;
}

const features = { isPackage: true, calls: true };

/** `histories` has the models of each architecture, oldest first. The package is for the last. */
export function emitPackage(
  histories: readonly (readonly Model[])[],
  { name, version, headers = [] }: PackageOptions,
): GeneratedFile[] {
  const models = histories.flatMap((history) => history.slice(-1));
  const [model] = models;
  if (!model) throw new InputError("there is no release to make a package for");
  // A header that only some architectures have is no mistake.
  const elsewhere = new Set(models.flatMap((one) => one.headers.map((header) => header.name)));
  const targets = histories.map((history, n) => ({
    arch: models[n]?.arch ?? "",
    modules: sourceModules(history, { headers, elsewhere, features }),
  }));
  const modules = targets.flatMap((target) => target.modules);
  const licences = new Map(modules.map(({ path, header }) => [path, header?.license]));
  const parts = partsOf(targets);
  const runtime = [
    ...runtimeFiles(features, modules),
    { path: `${machinePath}.ts`, text: template("machine") },
  ];
  const code = [
    ...runtime.flatMap(({ path, text }) => compiled(path.replace(/\.ts$/, ""), text)),
    ...parts.flatMap((part) => partFiles(part, licences.get(part.module))),
    ...entryPoints(targets, parts).flatMap(({ path, script, declarations }) => [
      { path: `${path}.js`, text: statementsText(script) },
      { path: `${path}.d.ts`, text: statementsText(declarations) },
    ]),
  ].map(({ path, text }) => ({ path, text: `${generatedMark}\n${text}` }));
  checkPaths(code);

  const arches = targets.map(({ arch }) => arch);
  const identity = { name, version: version ?? versionOf(model), label: model.label, arches };
  const example = modules.find(
    ({ header }) => header && header.name === (headers[0] ?? "linux/fs.h"),
  );
  const firstAsked = modules.find(({ path }) => path !== "scalars");
  const tops = new Set(code.map(({ path }) => path.replace(/\/.*/, "")));
  const files = [
    ...code,
    { path: "package.json", text: packageJson(identity, [...tops, "NOTICES.md"].sort()) },
    { path: "README.md", text: readme(identity, (example ?? firstAsked)?.path ?? "scalars") },
    { path: "NOTICES.md", text: notices(modules.flatMap(({ header }) => header ?? [])) },
  ];
  return sortedBy(files, ({ path }) => path);
}

function statementsText(statements: readonly string[]): string {
  return `${statements.join("\n") || "export {};"}\n`;
}

function partFiles(part: Part, licence: string | null | undefined): GeneratedFile[] {
  const tag = licence ? `${lineComment(`SPDX-License-Identifier: ${licence}`)}\n` : "";
  const [script, types] = compiled(part.path, part.code);
  const remarks = part.remarks.map((remark) => `${remark}\n`).join("");
  return [
    ...(hasValues(part) ? [{ ...script, text: tag + script.text }] : []),
    { ...types, text: tag + types.text + remarks },
  ];
}

/** Doc comments go into the declarations alone: in a script they would only slow its import. */
function compiled(path: string, source: string): [script: GeneratedFile, types: GeneratedFile] {
  const options = { typescript: { declaration: {} } };
  const {
    code,
    declaration = "",
    errors,
  } = compiler().transformSync(`${path}.ts`, source, options);
  const [error] = errors;
  if (error) throw new Error(`${path} does not compile: ${error.codeframe ?? error.message}`);
  const references = source.match(/^\/\/\/ <reference .*\n/gm)?.join("") ?? "";
  return [
    { path: `${path}.js`, text: code.replace(/^\t*\/\*\*.*?\*\/\n/gms, "") },
    { path: `${path}.d.ts`, text: references + declaration },
  ];
}

/** An optional dependency: it is native code, and needs a later Node than the rest of kerndoc. */
export const compiler = once((): typeof import("oxc-transform") => {
  try {
    return createRequire(import.meta.url)("oxc-transform");
  } catch {
    const problem = `--package needs oxc-transform, which does not load on this Node ${process.versions.node}`;
    const remedy =
      "use Node 20.19, 22.12 or later, and install kerndoc with its optional dependencies";
    throw new InputError(`${problem}: ${remedy}`);
  }
});

function checkPaths(files: readonly GeneratedFile[]): void {
  for (const [path, same] of groupBy(files, (file) => file.path.toLowerCase())) {
    if (same.length > 1) throw new InputError(`two modules of the package would be ${path}`);
  }
}
