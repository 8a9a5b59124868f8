import { readdirSync, readFileSync } from "node:fs";
import { join, posix, relative } from "node:path";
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

/** The links and pictures of a site that lead to no file or id, and the ids that a page repeats. */
export function brokenLinks(site: Record<string, string>) {
  const valuesOf = (names: string, html = "") =>
    Array.from(
      html.matchAll(new RegExp(` (?:${names})="([^"]*)"`, "g")),
      ([, value = ""]) => value,
    );
  const pages = Object.keys(site).filter((path) => path.endsWith(".html"));
  const ids = new Map(pages.map((page) => [page, valuesOf("id", site[page])]));
  return pages.flatMap((page) => {
    const dead = valuesOf("href|src", site[page]).filter((url) => {
      if (/^\w+:/.test(url)) return false;
      const [path = "", id] = url.split("#").map(decodeURIComponent);
      const target = path === "" ? page : posix.join(posix.dirname(page), path);
      return !(target in site) || (id !== undefined && !ids.get(target)?.includes(id));
    });
    const repeated = ids.get(page)?.filter((id, index, all) => all.indexOf(id) < index) ?? [];
    return [...dead, ...repeated].map((fault) => `${page}: ${fault}`);
  });
}

/** What a comparison marks, in order: "-removed" and "+added". */
export function markedText(html = "") {
  return Array.from(
    html.matchAll(/<(ins|del)\b[^>]*>(.*?)<\/\1>/gs),
    ([, tag, inside = ""]) => (tag === "ins" ? "+" : "-") + inside.replace(/<[^>]*>/g, ""),
  );
}
