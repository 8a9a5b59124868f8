import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";

/** Builds some pages with a fault planted in the writing of files, on one kind of thread. */
function crash(onMainThread: boolean) {
  const fault = `
    const fs = require("node:fs");
    const { openSync } = fs;
    const isHere = require("node:worker_threads").isMainThread === ${onMainThread};
    fs.openSync = (path, ...rest) => {
      if (!String(path).includes("/1/page")) return openSync(path, ...rest);
      if (isHere) throw new TypeError("planted");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      return openSync(path, ...rest);
    };
    require("node:module").syncBuiltinESMExports();`;
  const pages = Array.from({ length: 300 }, (_, n) => [`Documentation/page${n}.rst`, "A\n=\n"]);
  const folder = scratch({ ...Object.fromEntries(pages), "fault.cjs": fault });
  const env = { NODE_OPTIONS: `--require ${join(folder, "fault.cjs")}` };
  return kerndoc(["build", `1=${folder}`, "--out", scratch(), "--jobs", "2"], { env });
}

test.each([true, false])("an internal error names its line in src/; main thread: %s", (isMain) => {
  const { status, stderr } = crash(isMain);
  expect(status).toBe(2);
  const [, file = "", line] = /TypeError: planted\n.*\n.*\((src\/.*\.ts):(\d+):/.exec(stderr) ?? [];
  expect(file, stderr).toBe("src/output/write.ts");
  expect(readFileSync(file, "utf8").split("\n")[Number(line) - 1]).toContain("openSync");
});
