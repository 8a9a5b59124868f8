import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, kerndoc, scratch } from "../support/cli.js";
import { need } from "../support/need.js";
import { linux, tool } from "../support/prerequisites.js";
import { makefile, taggedReleases } from "../support/releases.js";
import { lampHeaders } from "../support/trees.js";

const tree = () => scratch({ ...makefile("6.1"), ...lampHeaders, "Documentation/a.rst": "" });

test("show takes the tree that it is run in, and a negative number", () => {
  const cwd = join(tree(), "include/uapi");
  const found = kerndoc(["show", "0x40084c01", "--format", "json"], { cwd });
  expect(JSON.parse(found.stdout)).toMatchObject({ matches: [{ name: "LAMP_SET_LEVEL" }] });
  const unknown = kerndoc(["show", "-1073198079", "--arch", "x86_64"], { cwd });
  expect(unknown.stdout).toMatch(/_IOWR\('L', 1, 8\).*LAMP_SET_LEVEL.*direction/s);
  expect(kerndoc(["show", "lamp_levle"], { cwd })).toMatchObject({ status: 2, stdout: "" });
});

test("on a terminal, show has colour and a pager", () => {
  need(linux(), tool("script", "bsdutils"));
  const onTerminal = (flags: string, env: Record<string, string>) => {
    const command = `"${process.execPath}" "${bin}" show lamp_level --no-cache --quiet ${flags}`;
    const { PATH } = process.env;
    const options = {
      cwd: tree(),
      env: { PATH, TERM: "xterm", ...env },
      encoding: "utf8",
    } as const;
    return spawnSync("script", ["-qec", command, "/dev/null"], options).stdout;
  };
  const pager = { PAGER: 'sed "s/^/$LESS:/"' };
  expect(onTerminal("", pager)).toContain("FRX:\u001b[1mstruct lamp_level");
  expect(onTerminal("--no-pager", pager)).toMatch(/^.\[1mstruct lamp_level/);
  expect(onTerminal("", { PAGER: "no-such-pager" })).toContain("struct lamp_level");
});

test("show dates a member over a range, and the same from its timeline", () => {
  const { folder } = taggedReleases({
    "5.0": { "lamp.h": "struct lamp { int on; };" },
    "5.1": {
      "lamp.h": "struct lamp { int on, hue; };",
      "fan.h": "struct fan { struct lamp *l; };",
    },
  });
  const file = join(scratch(), "lamp.timeline");
  kerndoc(["timeline", `${folder}#..`, "--out", file]);
  const { stdout } = kerndoc(["show", "lamp", `${folder}#..`]);
  expect(stdout).toMatch(/int hue +5.1/);
  expect(kerndoc(["show", "lamp", file]).stdout).toBe(stdout);
});

test("needs is a gate, over a range of releases", () => {
  const { folder } = taggedReleases({
    "5.0": { "lamp.h": "struct lamp { int on; };\n#define LAMP_OLD 1" },
    "5.1": { "lamp.h": "struct lamp { int on, hue; };\n#define LAMP_OLD 1" },
    "5.2": { "lamp.h": "struct lamp { int on, hue; };" },
  });
  const cwd = scratch({ "a.c": "#include <linux/lamp.h>\nstruct lamp l = { .hue = LAMP_OLD };\n" });
  const needs = (...flags: string[]) =>
    kerndoc(["needs", "a.c", "--in", `${folder}#..`, ...flags], { cwd });
  const failed = needs("--fail-after", "5.0");
  expect(failed.status).toBe(1);
  expect(failed.stdout).toMatch(/^Needs 5.1\. .* missing from 5.2\./);
  expect(failed.stdout).toMatch(/Decided by\n\n +lamp.hue +5.1 +a.c:2/);
  expect(failed.stdout).toMatch(/LAMP_OLD +at or before 5.0, gone by 5.2 +a.c:2/);
  const passed = needs("--fail-after", "5.1", "--format", "json");
  expect(passed.status).toBe(0);
  expect(JSON.parse(passed.stdout)).toMatchObject({ schema: 1, oldest: "5.1", newest: "5.1" });
});

test("of -D and -U for one name, the last wins", () => {
  const { folder } = taggedReleases({
    "5.0": { "lamp.h": "struct lamp { int on; };\n#define LAMP_OLD 1" },
    "5.1": { "lamp.h": "struct lamp { int on, hue; };\n#define LAMP_OLD 1" },
    "5.2": { "lamp.h": "struct lamp { int on, hue; };" },
  });
  const code =
    "#include <linux/lamp.h>\nstruct lamp l;\n#if HUE == 2\nstruct lamp m = { .hue = 1 };\n#endif\n";
  const cwd = scratch({ "a.c": code });
  const oldest = (...flags: string[]) => {
    const args = ["needs", "a.c", "--format", "json", ...flags, "--in", `${folder}#..`];
    return JSON.parse(kerndoc(args, { cwd }).stdout).oldest;
  };
  expect(oldest("-UHUE", "-DHUE=2")).toBe("5.1");
  expect(oldest("-DHUE=2", "-UHUE")).toBe("5.0");
});

test.each([
  ["missing.c", /missing.c: no such file/],
  ["notes.txt", /notes.txt: this is no C or TypeScript file/],
  ["a.c", /no source has the kernel's headers/],
])("needs %s is refused", (file, message) => {
  const cwd = scratch({ "a.c": "", "notes.txt": "", "docs/index.rst": "Top\n===\n" });
  const { status, stderr } = kerndoc(["needs", file, "--in", "docs"], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
