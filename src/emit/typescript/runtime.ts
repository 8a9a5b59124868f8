import { readFileSync } from "node:fs";
import { packageFile } from "../../source/package-file.js";

const parts = ["codec", "checks", "bits", "arrays", "kept", "text", "unions"];

/** The module that all codecs import: the files of templates/runtime, which import only each other. */
export function runtimeCode(): string {
  return parts
    .map((part) => readFileSync(packageFile(`templates/runtime/${part}.ts`), "utf8"))
    .join("\n")
    .replace(/^(?:import [^;]*;\r?\n)+(?:\r?\n)?/gm, "");
}
