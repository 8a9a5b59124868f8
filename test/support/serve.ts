import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { scratch } from "./cli.js";
import { saveByRenaming, startServer } from "./server.js";

export const example = (label: string) =>
  fileURLToPath(new URL(`../../sources/${label}`, import.meta.url));

/** The example's last release, in a folder that the test may change. */
export function exampleCopy() {
  const tree = scratch();
  cpSync(example("3.0"), tree, { recursive: true });
  return tree;
}

export function edit(tree: string, file: string, before: string, after: string) {
  const text = readFileSync(join(tree, file), "utf8");
  expect(text).toContain(before);
  saveByRenaming(join(tree, file), text.replace(before, after));
}

/** Runs `kerndoc serve` until the test ends, with a temporary folder and a cache of its own. */
export function launch(args: string[], cwd?: string) {
  const [temporary, cache] = [scratch(), scratch()];
  const server = startServer(args, { cwd, env: { TMPDIR: temporary, XDG_CACHE_HOME: cache } });
  onTestFinished(() => server.stop());
  return { ...server, temporary, cache };
}

export async function serve(args: string[], cwd?: string) {
  const server = launch(args, cwd);
  const url: string = await server.ready();
  const text = async (path: string) => (await fetch(url + path)).text();
  return { ...server, url, text };
}

/** For what must come true without the test's doing anything more. */
export function soon<T>(look: () => T) {
  return expect.poll(look, { timeout: 20_000, interval: 40 });
}
