import { readFileSync } from "node:fs";
import { packageFile } from "../../source/package-file.js";
import type { Features } from "./module.js";
import type { SourceModule } from "./statements.js";
import { generatedMark, list } from "./syntax.js";

const parts = [
  "codec",
  "checks",
  "bits",
  "arrays",
  "kept",
  "text",
  "unions",
  "pointers",
  "names",
  "integers",
];
const callParts = ["call-types", "call-memory", "calls"];
const netlinkParts = ["netlink-attributes", "netlink-messages"];

/** The files that are the same for every release and architecture. */
export function runtimeFiles(
  { calls }: Features,
  modules: readonly SourceModule[],
): { path: string; text: string }[] {
  const hasNetlink = modules.some(({ path }) => path.startsWith("netlink/"));
  return [
    { path: "runtime.ts", text: joined(parts) },
    ...(calls ? [{ path: "calls.ts", text: `${generatedMark}\n${joined(callParts)}` }] : []),
    ...(hasNetlink
      ? [{ path: "netlink.ts", text: `${generatedMark}\n${joined(netlinkParts)}` }]
      : []),
  ];
}

export function template(name: string): string {
  return readFileSync(packageFile(`templates/runtime/${name}.ts`), "utf8");
}

/** One module of several templates. What they import from other templates is in `runtime.ts`. */
function joined(names: readonly string[]): string {
  const packages = new Set<string>();
  const borrowed = new Set<string>();
  const code = names
    .map(template)
    .join("\n")
    .replace(/^import (type )?([^;]*) from "(.*)";\s+/gm, (statement, type = "", named, from) => {
      if (!from.startsWith("./")) packages.add(statement.trim());
      else if (!names.includes(from.slice("./".length, -".js".length))) {
        for (const name of named.match(/(?:type )?\w+/g)) borrowed.add(type + name);
      }
      return "";
    });
  const runtime =
    borrowed.size > 0 ? [list("import {", [...borrowed], '} from "./runtime.js";')] : [];
  return [...packages, ...runtime, code].join("\n");
}
