import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "vitest";
import { kerndoc } from "./cli.js";
import { checkLinks } from "./links.js";

/** Builds a site that is expected to build. Builds that name one `cache` folder share it. */
export function build(args: string[], out: string, cache?: string) {
  const env = cache ? { XDG_CACHE_HOME: cache } : undefined;
  const result = kerndoc(["build", ...args, "--out", out], { env });
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** Every file below `folder`, by path. */
export function filesOf(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** Every file below `folder`, by path, with its bytes as a string. */
export function contentsOf(folder: string) {
  return Object.fromEntries(
    filesOf(folder).map((file) => [file, readFileSync(join(folder, file), "latin1")]),
  );
}

/** The faults that `checkLinks` finds in the contents of a site. */
export function brokenLinks(site: Record<string, string>) {
  const text = (file: string) => Buffer.from(site[file], "latin1").toString();
  return checkLinks(Object.keys(site), text).faults;
}

/** Checks the links of a site that is too large to hold in memory. */
export function linksOf(folder: string) {
  return checkLinks(filesOf(folder), (file) => readFileSync(join(folder, file), "utf8"));
}

/** What a comparison marks, in order: "-removed" and "+added". */
export function markedText(html = "") {
  return Array.from(
    html.matchAll(/<(ins|del)\b[^>]*>(.*?)<\/\1>/gs),
    ([, tag, inside = ""]) => (tag === "ins" ? "+" : "-") + inside.replace(/<[^>]*>/g, ""),
  );
}
