import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";

/** Found by the package's name, since the benchmark runs this code from a bundle elsewhere. */
const checkout = dirname(createRequire(import.meta.url).resolve("kerndoc/package.json"));

/** The command, as `npm run build` makes it. */
export const bin = join(checkout, "dist/kerndoc.js");

/** Independent checks, samples and older trees, which some machines have beside the checkout. */
export const sharedFolder = join(checkout, "../shared");

/** Where a program is on `PATH`. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}
