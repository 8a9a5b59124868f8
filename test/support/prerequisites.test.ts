import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { scratch } from "./cli.js";
import { device, reasonToSkip, tool, tree } from "./prerequisites.js";

afterEach(() => vi.unstubAllEnvs());

test("a missing tool or tree is a reason to skip", () => {
  vi.stubEnv("CI", "");
  vi.stubEnv("KERNELS", scratch({ "linux-6.1/Makefile": "" }));
  expect(reasonToSkip([tool("sh"), tree("linux-6.1")])).toBeUndefined();
  expect(reasonToSkip([tool("no-such-tool"), tree("linux-6.12")])).toMatch(
    /^no no-such-tool on PATH .*; no \S+linux-6\.12$/,
  );
});

test("under CI it is a failure, unless CI cannot have it", () => {
  vi.stubEnv("CI", "true");
  vi.stubEnv("KERNELS", scratch());
  expect(() => reasonToSkip([tool("no-such-tool")])).toThrow("no-such-tool");
  expect(() => reasonToSkip([tree("sphinx-6.12")])).toThrow("sphinx-6.12");
  for (const optional of [tree("linux-7.1"), tree("docs-4.4"), device("/dev/no-such-device")]) {
    expect(reasonToSkip([optional])).toBe(optional.lack);
  }
});

test.each([
  ["", 0, "1 skipped"],
  ["true", 1, "1 failed"],
])("with CI=%s, a test that lacks its tool says so", (CI, status, count) => {
  const root = scratch({
    "lacking.test.js": `
      import { need } from ${JSON.stringify(join(import.meta.dirname, "need.ts"))};
      test("it", () => need({ isMet: false, lack: "no lathe" }));`,
  });
  const run = spawnSync("npx", ["vitest", "run", "--globals", "--root", root], {
    env: { ...process.env, CI, NO_COLOR: "1" },
    encoding: "utf8",
  });
  expect(run.stderr).toContain("no lathe");
  expect(run.stdout).toMatch(new RegExp(`Tests +${count}`));
  expect(run.status).toBe(status);
});

test("no test is skipped in any other way", () => {
  const top = join(import.meta.dirname, "..");
  const skipping = readdirSync(top, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .filter((file) => /\.(skip|skipIf|runIf|todo)[(.]/.test(readFileSync(join(top, file), "utf8")));
  expect(skipping).toEqual(["support/need.ts"]);
});
