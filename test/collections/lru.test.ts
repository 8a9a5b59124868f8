import { expect, test } from "vitest";
import { LruMap } from "../../src/collections/lru.js";

test("a full map drops the entry that was read or set least recently", () => {
  const map = new LruMap<string, number>(3);
  for (const [n, key] of ["read", "set", "unused"].entries()) map.set(key, n);
  map.get("read");
  map.set("set", 10);
  map.set("new", 3);
  const values = ["read", "set", "unused", "new"].map((key) => map.get(key));
  expect(values).toEqual([0, 10, undefined, 3]);
});
