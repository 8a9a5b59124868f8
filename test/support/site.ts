import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "vitest";
import { kerndoc } from "./cli.js";

/** Builds a site that is expected to build. Builds that name one `cache` folder share it. */
export function build(args: string[], out: string, cache?: string) {
  const env = cache ? { XDG_CACHE_HOME: cache } : undefined;
  const result = kerndoc(["build", ...args, "--out", out], { env });
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** Every file below `folder`, by path, with its bytes as a string. */
export function contentsOf(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    files.sort().map((file) => [relative(folder, file), readFileSync(file, "latin1")]),
  );
}
