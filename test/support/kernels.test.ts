// Getting the kernels, with stand-ins for apt and dpkg that serve tiny packages.
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratch, writeFiles } from "./cli.js";
import { fetchKernels, kernelPath, kernelsFolder } from "./kernels.js";
import { need } from "./need.js";
import { tool } from "./prerequisites.js";

const standIns = {
  "apt-get": `#!/bin/sh
    [ "$4" = update ] && exit 0
    [ "$5" = "$UNKNOWN" ] && echo "E: no package $5" >&2 && exit 100
    touch "$5"`,
  "dpkg-deb": `#!/bin/sh
    mkdir -p usr/src "usr/share/doc/$2/html" "made/$2"
    echo "$2" | tee "made/$2/Makefile" > "usr/share/doc/$2/html/index.html"
    tar -cJf "usr/src/$2.tar.xz" -C made "$2"`,
};

function useStandIns() {
  need(tool("tar"), tool("xz", "xz-utils"));
  const folder = scratch(standIns);
  for (const name of Object.keys(standIns)) chmodSync(join(folder, name), 0o755);
  vi.stubEnv("PATH", `${folder}:${process.env.PATH}`);
}

function fetchAndTell() {
  const told = vi.spyOn(console, "error").mockImplementation(() => {});
  told.mockClear();
  fetchKernels();
  return told.mock.calls.join("\n");
}

const trees = () => readdirSync(kernelsFolder()).sort();

beforeEach(() => {
  vi.stubEnv("KERNELS", "");
  vi.stubEnv("XDG_CACHE_HOME", scratch());
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("the kernels go into the user's cache folder, unless KERNELS names another", () => {
  expect(kernelsFolder()).toBe(join(process.env.XDG_CACHE_HOME, "kernels"));
  vi.stubEnv("XDG_CACHE_HOME", "");
  vi.stubEnv("HOME", "/home/ada");
  expect(kernelsFolder()).toBe("/home/ada/.cache/kernels");
  vi.stubEnv("KERNELS", "/srv/trees");
  expect(kernelsFolder()).toBe("/srv/trees");
});

test("what is missing is downloaded, once, and what an interrupted run left is removed", () => {
  useStandIns();
  const ended = spawnSync("true").pid;
  const running = `.kerndoc-bench-${process.ppid}`;
  writeFiles(kernelsFolder(), {
    [`.kerndoc-download-${ended}/half`]: "",
    [`${running}/in-use`]: "",
    "linux-6.1/Makefile": "the user's own",
  });
  expect(fetchAndTell()).toContain("Downloading linux-source-6.12");
  expect(trees()).toEqual([running, "linux-6.1", "linux-6.12", "sphinx-6.1", "sphinx-6.12"]);
  expect(readFileSync(kernelPath("linux-6.1/Makefile"), "utf8")).toBe("the user's own");
  expect(readFileSync(kernelPath("linux-6.12/Makefile"), "utf8")).toBe("linux-source-6.12\n");
  expect(readFileSync(kernelPath("sphinx-6.12/index.html"), "utf8")).toBe("linux-doc-6.12\n");
  expect(fetchAndTell()).toBe("");
});

test("a release that apt cannot give whole is left out, with the cause", () => {
  useStandIns();
  vi.stubEnv("UNKNOWN", "linux-doc-6.1");
  expect(fetchAndTell()).toMatch(/E: no package linux-doc-6\.1.*as the folder linux-6\.1\n/s);
  expect(trees()).toEqual(["linux-6.12", "sphinx-6.12"]);
});

test("without apt, it says which packages to unpack, and where", () => {
  vi.stubEnv("PATH", scratch());
  const told = fetchAndTell();
  expect(told).toContain("there is no apt-get");
  expect(told).toContain(kernelsFolder());
  expect(told).toContain("linux-doc-6.12, as the folder sphinx-6.12");
});
