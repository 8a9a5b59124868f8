import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Engine } from "../../src/engine/engine.js";
import { remember } from "../../src/engine/query.js";
import { Trace } from "../../src/engine/trace.js";
import { scratch } from "../support/cli.js";

/** The environment is a set of files, each of which is its own digest. */
function traceOf(files: Record<string, string | Error>) {
  const answer = (name: string) => {
    if (files[name] instanceof Error) throw files[name];
    return files[name] ?? "";
  };
  return new Trace({ answer, recipe: undefined });
}

/** Two stages: the first follows includes, and the second takes its result. */
function program() {
  const folder = scratch();
  const ran: string[] = [];
  const expand = {
    name: "expand",
    parallel: false,
    run(name, { values, trace }) {
      ran.push(`expand ${name}`);
      const read = (file: string) => {
        try {
          return trace.ask(file).trim();
        } catch {
          return "unreadable";
        }
      };
      return values.put(read(name).replace(/<(\w+)>/g, (_, included) => read(included)));
    },
  };
  const shout = {
    name: "shout",
    parallel: false,
    run(text, { values }) {
      ran.push("shout");
      return values.get(text).toUpperCase();
    },
  };
  async function run(files, last = shout) {
    const store = { folder, version: "1", mostBytes: 1 << 30 };
    const engine = new Engine({ store, threads: 1, worker: undefined, reviveError: (one) => one });
    const trace = traceOf(files);
    const result = await engine.despiteDamage(async () =>
      engine.memoEach(last, await engine.memoEach(expand, ["a", "b"], trace), trace),
    );
    await engine.close();
    return { result, ran: ran.splice(0), dependencies: [...trace.answers.keys()].sort() };
  }
  return { run, folder, shout };
}

const files = { a: "a <c> lamp", b: "a bulb", c: "red" };

test("a result holds while its dependencies do, and still gives them", async () => {
  const { run } = program();
  const first = await run(files);
  expect(first).toMatchObject({ result: ["A RED LAMP", "A BULB"], dependencies: ["a", "b", "c"] });
  expect(await run({ ...files, unused: "new" })).toEqual({ ...first, ran: [] });
  expect(await run({ ...files, c: "blue" })).toMatchObject({
    result: ["A BLUE LAMP", "A BULB"],
    ran: ["expand a", "shout"],
  });
});

test("a result that comes out equal stops the work there", async () => {
  const { run } = program();
  await run(files);
  expect((await run({ ...files, c: "red " })).ran).toEqual(["expand a"]);
});

test("results for several versions of a file are all kept", async () => {
  const { run } = program();
  for (const c of ["red", "green", "blue"]) await run({ ...files, c });
  expect((await run({ ...files, c: "green" })).ran).toEqual([]);
});

test("a missing file is a dependency too", async () => {
  const { run } = program();
  await run({ ...files, c: undefined });
  expect((await run(files)).result[0]).toBe("A RED LAMP");
});

test("a read that failed is never stored, and costs only the query that made it", async () => {
  const { run } = program();
  const failing = { ...files, c: new Error("EIO") };
  expect((await run(failing)).result[0]).toBe("A UNREADABLE LAMP");
  expect((await run(failing)).ran).toEqual(["expand a"]);
  expect((await run({ ...files, c: undefined })).result[0]).toBe("A  LAMP");
});

test("a file that changes while it is read leaves no result", async () => {
  const { run } = program();
  const answers = ["red", "blue"];
  const changing = { a: "<c> <c>", b: "" };
  Object.defineProperty(changing, "c", { get: () => answers[Math.floor(reads++ / 2)] ?? "red" });
  let reads = 0;
  expect((await run(changing)).result[0]).toBe("RED BLUE");
  expect((await run(changing)).result[0]).toBe("RED RED");
});

test("a damaged value is computed again", async () => {
  const { run, folder, shout } = program();
  await run(files);
  for (const name of readdirSync(folder)) {
    const bytes = readFileSync(join(folder, name), "latin1");
    writeFileSync(join(folder, name), bytes.replace("red lamp", "tan lamp"), "latin1");
  }
  expect((await run(files, { ...shout, name: "again" })).result[0]).toBe("A RED LAMP");
});

test("what is remembered in memory holds on the same terms", () => {
  let runs = 0;
  const scan = (trace: Trace) => remember("scan", trace, (own) => [own.ask("c"), ++runs]);
  const [first, second] = [traceOf(files), traceOf(files)];
  expect(scan(second)).toBe(scan(first));
  expect([...first.answers]).toEqual([["c", "red"]]);
  expect(scan(traceOf({ c: "blue" }))).toEqual(["blue", 2]);
});

test("a worker that ends fails its tasks, and nothing waits for it", async () => {
  const code = `import { parentPort } from "node:worker_threads";
    parentPort.on("message", ({ claims }) => { Atomics.store(claims, 0, 1); process.exit(3); });`;
  const worker = new URL(`data:text/javascript,${encodeURIComponent(code)}`);
  const engine = new Engine({ store: undefined, threads: 2, worker, reviveError: (one) => one });
  // The main thread would take the tasks back, so it is held until the worker has ended.
  let release = (_?: unknown) => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const query = { name: "held", parallel: true, run: () => held.then(() => 0) };
  // A worker is started only for a long queue.
  const tasks = Array.from({ length: 100 }, (_, n) => engine.memo(query, n, traceOf({})));
  const [first, ...rest] = tasks;
  const settled = Promise.allSettled(rest);
  await expect(first).rejects.toThrow("a worker thread ended with status 3");
  release();
  await settled;
  await engine.close();
});

test("a shared value is parsed once for the queries and for their caller", async () => {
  const options = { store: undefined, threads: 1, worker: new URL("data:,"), reviveError: String };
  const engine = new Engine(options);
  const name = engine.values.put({ lamp: "on" });
  let seen: unknown;
  const run = (input, { values }) => {
    seen = values.getShared(input);
    return null;
  };
  await engine.memo({ name: "reader", parallel: false, run }, name, traceOf({}));
  expect(engine.values.getShared(name)).toBe(seen);
  expect(engine.values.get(name)).not.toBe(seen);
  await engine.close();
});
