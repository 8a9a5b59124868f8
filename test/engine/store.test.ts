import { readdirSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { digestOf } from "../../src/engine/digest.js";
import { Store } from "../../src/engine/store.js";
import { scratch } from "../support/cli.js";

/** One run of a program that uses the store. */
function run<T>(folder: string, work: (store: Store) => T, options = {}) {
  const store = new Store({ folder, version: "1", mostBytes: 1 << 30, ...options });
  const result = work(store);
  store.flush();
  store.close();
  return result;
}

const write = (store: Store, name: string, text: string) =>
  store.write(digestOf(name), Buffer.from(text));
const read = (store: Store, name: string) => Array.from(store.read(digestOf(name)), String);

test("records outlive their run, and come back newest first", () => {
  const folder = scratch();
  run(folder, (store) => write(store, "lamp", "first"));
  const within = run(folder, (store) => {
    write(store, "lamp", "second");
    write(store, "large", "x".repeat(5 << 20));
    write(store, "lamp", "third");
    return read(store, "lamp");
  });
  expect(within).toEqual(["third", "second", "first"]);
  expect(run(folder, (store) => read(store, "lamp"))).toEqual(within);
  expect(run(folder, (store) => read(store, "other"))).toEqual([]);
  expect(run(folder, (store) => read(store, "lamp"), { version: "2" })).toEqual([]);
});

test("many runs leave few files, and lose nothing", () => {
  const folder = scratch();
  const names = Array.from({ length: 50 }, (_, n) => `name ${n}`);
  for (const name of names) run(folder, (store) => write(store, name, name));
  expect(readdirSync(folder).length).toBeLessThanOrEqual(12);
  expect(run(folder, (store) => names.flatMap((name) => read(store, name)))).toEqual(names);
});

test("joining packs keeps the newest record first", async () => {
  const folder = scratch();
  for (let n = 0; n < 30; n++) {
    // Packs are ordered by the millisecond in which they were made.
    await new Promise((resolve) => setTimeout(resolve, 2));
    run(folder, (store) => write(store, "count", `${n}`.padEnd(n % 4 === 0 ? 5000 : 0)));
    const newestFirst = Array.from({ length: n + 1 }, (_, age) => n - age);
    expect(run(folder, (store) => read(store, "count")).map(Number)).toEqual(newestFirst);
  }
});

test("past its size, the store drops what was used least recently", () => {
  const folder = scratch();
  const [value, small] = ["x".repeat(1000), { mostBytes: 2500 }];
  for (const name of ["used", "unused"]) run(folder, (store) => write(store, name, value), small);
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1, 1);
  run(folder, (store) => read(store, "used"), small);
  run(folder, (store) => write(store, "new", value), small);
  const found = run(folder, (store) => ["used", "unused", "new"].map((name) => read(store, name)));
  expect(found).toEqual([[value], [], [value]]);
});

test("a pack that was cut short is passed over", () => {
  const folder = scratch();
  run(folder, (store) => write(store, "lamp", "x".repeat(100)));
  for (const name of readdirSync(folder)) truncateSync(join(folder, name), 90);
  expect(run(folder, (store) => read(store, "lamp"))).toEqual([]);
});

test("a folder that cannot be written leaves the records in memory", () => {
  const large = "x".repeat(5 << 20);
  const found = run(join(scratch({ file: "" }), "file", "cache"), (store) => {
    write(store, "lamp", large);
    store.flush();
    return read(store, "lamp");
  });
  expect(found).toEqual([large]);
});

test("keys that differ only in their eighth character are told apart", () => {
  const folder = scratch();
  const keyOf = (last: string) => `zzzzzzz${last}`.padEnd(27, "A");
  run(folder, (store) => store.write(keyOf("z"), Buffer.from("lamp")));
  const found = run(folder, (store) => [..."-9_yz"].filter((last) => store.has(keyOf(last))));
  expect(found).toEqual(["z"]);
});
