import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diskCache } from "../../src/build/cache.js";
import { scratch } from "../support/cli.js";

test("past its size, the cache drops what was used least recently", () => {
  const folder = scratch();
  const cache = diskCache(folder, 2500);
  const value = "x".repeat(1000);
  cache.save(["used"], value);
  cache.save(["unused"], value);
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1, 1);
  cache.load(["used"]);
  cache.save(["new"], value);
  expect(["used", "unused", "new"].map((slot) => cache.load([slot]))).toEqual([
    value,
    undefined,
    value,
  ]);
});

test("a cache that cannot be written is no fault", () => {
  const cache = diskCache(join(scratch({ file: "" }), "file", "cache"));
  cache.save(["slot"], 1);
  expect(cache.load(["slot"])).toBeUndefined();
});
