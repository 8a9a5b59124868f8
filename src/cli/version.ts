import { readFileSync } from "node:fs";
import { packageFile } from "../source/package-file.js";

const manifest = readFileSync(packageFile("package.json"), "utf8");

export const { version } = JSON.parse(manifest) as { version: string };
