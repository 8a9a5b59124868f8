import { expect, test } from "vitest";
import { readHistory } from "../../src/pipeline/history/index.js";
import { kerndoc, scratch } from "../support/cli.js";
import { lampReleases, taggedReleases } from "../support/releases.js";

const options = { arches: undefined, only: [], cache: false, jobs: 1, commits: false };

async function stepsOf(symbol: string, ...sources: string[]) {
  const { history } = await readHistory(symbol, { ...options, sources });
  return history.symbols
    .flatMap((one) => [one, ...(one.otherNames ?? [])])
    .map(({ name, releases }) =>
      [name, ...releases.map(({ change, presence }) => change ?? presence)].join(" "),
    );
}

test("a range, its trees and its timeline give one history of every kind of name", async () => {
  const { folder } = taggedReleases(lampReleases);
  const timeline = `${scratch()}/t`;
  kerndoc(["timeline", `${folder}#..`, "--out", timeline]);
  const expected = {
    "struct lamp": "lamp present changed changed",
    "lamp.hue": "lamp absent added present",
    "lamp_hue.LAMP_BLUE": "LAMP_BLUE absent absent added",
    SHADE_HALF: "SHADE_HALF present unknown removed",
    __NR_glow: "__NR_glow absent absent added",
    glow: "glow absent absent added",
    "/sys/lamp/max.level": "/sys/lamp/max.level unknown unknown present",
    "lamp.lamp.level": "lamp unknown unknown present",
    "lamp.level.value": "lamp_level present present present",
    SYS_glow: "glow absent absent added",
    "glow()": "glow absent absent added",
  };
  for (const [symbol, steps] of Object.entries(expected)) {
    expect(await stepsOf(symbol, timeline)).toEqual([steps]);
    const [ofRange, ofTimeline] = await Promise.all(
      [`${folder}#..`, timeline].map((source) =>
        readHistory(symbol, { ...options, sources: [source] }),
      ),
    );
    expect(ofRange.history).toEqual(ofTimeline.history);
  }
});

test("of a range, a name is followed into headers that never mention it", async () => {
  const record = (name: string) => `struct ${name} { int width; int height; };`;
  const { folder } = taggedReleases({
    "5.0": { "a.h": record("old_size"), "b.h": "", "c.h": "" },
    "5.1": { "a.h": "", "b.h": record("old_size"), "c.h": "" },
    "5.2": {
      "b.h": record("new_size"),
      "c.h": "#define MAKE(n) enum { PASTED_##n };\nMAKE(ONE)",
      "d.h": "#include <linux/b.h>\ntypedef struct new_size size2_t;",
    },
  });
  expect(await stepsOf("new_size", `${folder}#..`)).toEqual([
    "new_size absent absent added",
    "old_size present changed removed",
  ]);
  expect(await stepsOf("size2_t.width", `${folder}#..`)).toEqual(["new_size absent absent added"]);
  expect(await stepsOf("PASTED_ONE", `${folder}#..`)).toEqual(["PASTED_ONE absent absent added"]);
  await expect(stepsOf("old_siez", `${folder}#..`)).rejects.toThrow("near names: old_size");
  await expect(stepsOf("new_size.widht", `${folder}#..`)).rejects.toThrow("near names: width");
});

test("warnings about other headers are one line, and each other warning is given once", () => {
  const files = {
    "lamp.h": "struct lamp { unknown_t id; };",
    "a.h": "// Unlike a lamp\nstruct a { other_t id; };\nstruct b { third_t id; };",
  };
  const { folder } = taggedReleases({ "5.0": files, "5.1": files, "5.2": files });
  const { status, stdout, stderr } = kerndoc(["history", "lamp", `${folder}#..`, "--strict"]);
  expect(stdout).toContain("5.0..5.2  present at or before 5.0");
  expect([status, ...stderr.trim().split("\n")]).toEqual([
    1,
    expect.stringContaining("v5.2:include/uapi/linux/lamp.h:1"),
    expect.stringContaining("left out 2 warnings about 1 file"),
  ]);
});

test("what only the releases within a range have is found, or is not called absent", async () => {
  const { folder } = taggedReleases({
    "5.0": { "a.h": "" },
    "5.1": { "a.h": "#define MAKE(n) enum { PASTED_##n };\nMAKE(ONE)" },
    "5.2": { "a.h": "" },
  });
  await expect(stepsOf("PASTED_ONE", `${folder}#..`)).rejects.toThrow(
    /is known to define.*what macros paste together/s,
  );
  expect(await stepsOf("PASTED_ONE", `${folder}#v5.1..`)).toEqual(["PASTED_ONE present removed"]);
  await expect(stepsOf("PASTED_TWO", `${folder}#v5.1..`)).rejects.toThrow("no release defines");
});

test("a name that is not found comes with what was not read", async () => {
  const range = `${taggedReleases(lampReleases).folder}#..`;
  await expect(stepsOf("/sys/lamp/colour", range)).rejects.toThrow(/the ABI attributes of 5.0/);
  await expect(stepsOf("SHADE_NEW", range.replace("..", "..v5.1"))).rejects.toThrow(
    "It may be in what was not read:\n  parts of linux/shade.h",
  );
});

test("a path finds its attribute, whose arrival is only that of its description", () => {
  const entry = (what: string) => `What:\t\t${what}\nDescription:\tA number.\n\n`;
  const file = "Documentation/ABI/testing/sysfs-lamp";
  const { folder } = taggedReleases({
    "5.0": { "a.h": "", [file]: entry("/sys/lamp/count") },
    "5.1": { "a.h": "", [file]: entry("/sys/lamp/count") + entry("/sys/lamp/<name>/level") },
  });
  expect(kerndoc(["history", "/sys/lamp/desk/level", `${folder}#..`]).stdout).toMatch(
    /^ABI attribute \/sys\/lamp\/<name>\/level.*\n\n5.0 {2}not documented\n5.1 {2}documented in 5.1/,
  );
});

test("of a range, a change is judged by the ioctls that it breaks through other types", async () => {
  const release = (members: string) => ({
    ...lampReleases["5.0"],
    "a.h": `struct inner { ${members} };`,
    "b.h": "#include <linux/a.h>\nstruct outer { struct inner held; };",
    "c.h": "#include <linux/ioctl.h>\n#include <linux/b.h>\n#define GO _IOW('G', 1, struct outer)",
  });
  const { folder } = taggedReleases({ "5.0": release("int a;"), "5.1": release("int a, b;") });
  const { history } = await readHistory("inner", { ...options, sources: [`${folder}#..`] });
  expect(history.symbols[0].releases[1].details).toContainEqual(
    expect.objectContaining({ verdict: "abi-break", message: expect.stringContaining("GO") }),
  );
});
