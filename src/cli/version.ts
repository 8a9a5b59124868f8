import { readFileSync } from "node:fs";

/** The bundle is one folder below the package's own. */
const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");

export const { version } = JSON.parse(manifest) as { version: string };
