import { readFileSync } from "node:fs";
import { packageFile } from "../../source/package-file.js";

const parts = ["codec", "checks", "bits", "arrays", "kept", "text", "unions"];

/** The files that are the same for every release and architecture. */
export function runtimeFiles(): { path: string; text: string }[] {
  return [{ path: "runtime.ts", text: joined(parts) }];
}

export function template(name: string): string {
  return readFileSync(packageFile(`templates/runtime/${name}.ts`), "utf8");
}

/** One module of templates that import only each other. */
function joined(names: readonly string[]): string {
  return names
    .map(template)
    .join("\n")
    .replace(/^(?:import [^;]*;\r?\n)+(?:\r?\n)?/gm, "");
}
