import { join, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Watcher } from "../../src/serve/watcher.js";
import { scratch, writeFiles } from "../support/cli.js";
import { soon } from "../support/serve.js";

function watching(paths: string[]) {
  const changed = vi.fn();
  const watcher = new Watcher(changed);
  onTestFinished(() => watcher.close());
  expect(watcher.extend(paths)).toBe(true);
  return { watcher, changed };
}

test("what no build has looked at is no change, such as a compiler's output", async () => {
  const tree = scratch({ "lib/code.c": "", "other/code.c": "", "pages/.page.swp": "" });
  const { changed } = watching([join(tree, "lib/code.c"), join(tree, "pages", sep)]);
  writeFiles(tree, { "lib/code.o": "1", "other/code.c": "1", "pages/.page.swp": "1" });
  await setTimeout(100);
  expect(changed).not.toHaveBeenCalled();
  writeFiles(tree, { "pages/new.rst": "" });
  await soon(() => changed).toHaveBeenCalled();
});

test("a folder that appears is watched from the next call, which says so", async () => {
  const tree = scratch();
  const { watcher, changed } = watching([join(tree, "lib/code.c")]);
  expect(watcher.extend([])).toBe(false);
  writeFiles(tree, { "lib/code.c": "" });
  await soon(() => changed).toHaveBeenCalled();
  expect(watcher.extend([])).toBe(true);
  changed.mockClear();
  writeFiles(tree, { "lib/code.c": "1" });
  await soon(() => changed).toHaveBeenCalled();
});

test("a closed watcher starts no watch, which would keep the process alive", () => {
  const watcher = new Watcher(() => {});
  watcher.close();
  expect(watcher.extend([join(scratch(), "page.rst")])).toBe(false);
});
