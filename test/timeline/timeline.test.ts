import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { withSeries } from "../../src/pipeline/history/series.js";
import { expandSources } from "../../src/source/range.js";
import {
  openTimeline,
  packText,
  packTimeline,
  TimelineFile,
} from "../../src/source/timeline-file.js";
import { timelineOf } from "../../src/timeline/reader.js";
import { partsOfModel } from "../../src/timeline/split.js";
import { TimelineWriter } from "../../src/timeline/writer.js";
import { kerndoc, scratch } from "../support/cli.js";
import { lampReleases, taggedReleases } from "../support/releases.js";

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Written by the first kerndoc that had timelines, from `lampReleases`. It is never made again. */
const kept = fixture("lamp-format-1.timeline");

function workspace() {
  const { folder } = taggedReleases(lampReleases);
  const env = { XDG_CACHE_HOME: scratch() };
  const cwd = scratch();
  const run = (...args: string[]) => kerndoc(args, { cwd, env });
  return { repo: folder, cwd, run };
}

function modelsIn(path: string, arch = "x86_64") {
  const timeline = timelineOf(openTimeline(path));
  return timeline.file.labels.map((label, at) => timeline.release(at, arch, label).model());
}

function timelineOfModels(models) {
  const writer = new TimelineWriter();
  for (const model of models) writer.add({ label: model.label }, [partsOfModel(model)]);
  return writer.finish();
}

test("each release of a timeline is its own model, byte for byte, on each architecture", () => {
  const { repo, cwd, run } = workspace();
  const made = run("timeline", `${repo}#..`, "--arch", "x86_64,arm", "--out", "t");
  expect(made.stdout).toBe("Wrote 3 releases (5.0 to 5.4) to t: 0.1 MB\n");
  for (const [label, arch] of [
    ["5.0", "x86_64"],
    ["5.1", "arm"],
    ["5.4", "x86_64"],
  ]) {
    const own = run("model", `${repo}#v${label}`, "--arch", arch).stdout;
    expect(run("model", `t#${label}`, "--arch", arch).stdout).toBe(own);
  }
  const last = modelsIn(join(cwd, "t")).at(-1);
  expect(last.records.find(({ name }) => name === "lamp").fields[0].description).toBe(
    "Which lamp.",
  );
  expect([last.syscalls.length, last.attributes.length, last.netlink.length]).toEqual([2, 1, 1]);
  const [ofTimeline, ofTrees] = ["t", `${repo}#..`].map((source) => run("diff", source).stdout);
  expect(ofTimeline).toBe(ofTrees);
  expect(run("model", "t", "--arch", "arm64").stderr).toContain("saved for x86_64, arm, and knows");
});

test("a timeline gains only the releases that it lacks, old or new", () => {
  const { repo, cwd, run } = workspace();
  run("timeline", `${repo}#..`, "--arch", "arm", "--out", "whole");
  run("timeline", `${repo}#v5.1`, "--arch", "arm", "--out", "t");
  expect(run("timeline", "t", `${repo}#v5.4`, "--out", "t").stdout).toContain("1 of them new");
  expect(run("timeline", "t", `${repo}#..`, "--out", "t").stdout).toContain(
    "3 releases (5.0 to 5.4), 1 of them new",
  );
  expect(modelsIn(join(cwd, "t"), "arm")).toEqual(modelsIn(join(cwd, "whole"), "arm"));
  const before = readFileSync(join(cwd, "t"));
  expect(run("timeline", "t", `5.4=${repo}#v5.0`, "--out", "t").stderr).toContain(
    "two releases would be called 5.4",
  );
  expect(readFileSync(join(cwd, "t"))).toEqual(before);
});

test("a timeline is made from a part of another, and from saved models of any age", () => {
  const { macros, functions, variables, ...old } = { ...modelsIn(kept)[0], label: "4.20" };
  const cwd = scratch({ "old.json": JSON.stringify(old) });
  kerndoc(["timeline", "old.json", `${kept}#5.1..`, "--arch", "x86_64", "--out", "t"], { cwd });
  expect(modelsIn(join(cwd, "t"))).toEqual([old, ...modelsIn(kept).slice(1)]);
});

test("a timeline that is made from a part of itself says what it has dropped", () => {
  const { repo, run } = workspace();
  run("timeline", `${repo}#..`, "--out", "t");
  expect(run("timeline", "t", "--out", "t").stderr).not.toContain("no longer");
  expect(run("timeline", "t#5.1..", "--out", "t")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("t no longer has 5.0\n"),
  });
});

test("a release adds to a timeline only what is new, with the ids of its parts or without", () => {
  const { repo, cwd, run } = workspace();
  run("timeline", `${repo}#..`, "--out", "whole");
  run("timeline", `${repo}#..v5.1`, "--out", "ofTrees");
  writeFileSync(join(cwd, "ofModels"), timelineOfModels(modelsIn(join(cwd, "ofTrees"))));
  const contentsOf = (name: string) => {
    const timeline = timelineOf(openTimeline(join(cwd, name)));
    const parts = timeline.directory.parts.map(({ header, interfaces, blocks }, number) => [
      interfaces ?? header,
      { revisions: blocks.length, entries: timeline.part(number).wholePool().length },
    ]);
    return [Object.fromEntries(parts), timeline.names(), modelsIn(join(cwd, name))];
  };
  for (const base of ["ofTrees", "ofModels"]) {
    run("timeline", base, `${repo}#v5.4`, "--out", base);
    expect(contentsOf(base)).toEqual(contentsOf("whole"));
  }
});

test("names are found as a large header grows, before, within and after the blocks of the index", () => {
  const numbered = (prefix: string, count: number) =>
    Array.from({ length: count }, (_, n) => `${prefix}${n}`);
  const [old, gained] = [numbered("M_", 1500), ["A", ...numbered("M_7_", 600), "Z"]];
  const header = (names: string[]) => names.map((name) => `#define ${name} 1`).join("\n");
  const { folder } = taggedReleases({
    "5.0": { "a.h": header(old) },
    "5.1": { "a.h": header([...gained, ...old]), "b.h": header(["M_3"]) },
  });
  const cwd = scratch();
  kerndoc(["timeline", `${folder}#v5.0`, "--out", "t"], { cwd });
  kerndoc(["timeline", "t", `${folder}#v5.1`, "--out", "t"], { cwd });
  const timeline = timelineOf(openTimeline(join(cwd, "t")));
  const { api } = timeline.release(1, "x86_64", "5.1");
  const all = [...old, ...gained];
  expect(timeline.names()).toEqual(all.toSorted());
  expect(all.filter((name) => api.named("constant", name).length !== 1)).toEqual(["M_3"]);
});

test("a site refuses a timeline with an entry that no saved model could have", () => {
  const [first, ...rest] = modelsIn(kept);
  const records = first.records.map((record) => ({ ...record, size: "<b>" }));
  const cwd = scratch();
  writeFileSync(join(cwd, "t"), timelineOfModels([{ ...first, records }, ...rest]));
  const { status, stderr } = kerndoc(["build", "t", "--out", "site"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/t: .*records\[0\]\.size/)]);
});

test("sources that are given newest first get one warning", () => {
  const { repo, run } = workspace();
  const warnings = (...args: string[]) => run(...args).stderr.match(/.*\[source-order\]/g);
  const [older, newer] = [`${repo}#v5.0`, `${repo}#v5.4`];
  const warning = [expect.stringContaining("5.0: warning: this release is older than 5.4")];
  expect(warnings("history", "lamp_level", newer, older)).toEqual(warning);
  expect(warnings("history", "lamp", `${kept}#5.4`, `${kept}#5.0`)).toEqual(warning);
  expect(warnings("build", newer, older, "--out", "site")).toEqual(warning);
  expect(warnings("history", "lamp", older, newer)).toBeNull();
});

test("no other file is replaced by a timeline", () => {
  const cwd = scratch({ "notes.txt": "mine" });
  const { status, stderr } = kerndoc(["timeline", kept, "--out", "notes.txt"], { cwd });
  expect([status, readFileSync(join(cwd, "notes.txt"), "utf8")]).toEqual([2, "mine"]);
  expect(stderr).toContain("this is not a timeline");
});

describe("a timeline of format 1", () => {
  test("opens whole", () => {
    const models = JSON.parse(readFileSync(fixture("lamp-models-schema-1.json"), "utf8"));
    expect([...modelsIn(kept), ...modelsIn(kept, "arm")]).toEqual(models);
  });

  test("dates the names of typings, as exactly as it can", () => {
    const cwd = scratch();
    kerndoc(["types", kept, "--out", "types"], { cwd });
    const module = readFileSync(join(cwd, "types/linux/lamp.ts"), "utf8");
    const since = (name: string) =>
      new RegExp(`@since ([^*\\n]*\\w)\\s*\\*/\\s*${name}\\b`).exec(module)?.[1];
    expect(["id", "hue", "level"].map(since)).toEqual([
      "at or before 5.0",
      "5.1",
      "after 5.1, by 5.4",
    ]);
  });

  test("lets a source choose among its releases", () => {
    const chosen = (choice: string) =>
      expandSources([kept + choice]).map((one) => one.replace(kept, ""));
    expect(chosen("")).toEqual(["#5.0", "#5.1", "#5.4"]);
    expect(chosen("#v5.1..")).toEqual(["#5.1", "#5.4"]);
    expect(chosen("#..5.1")).toEqual(["#5.0", "#5.1"]);
    expect(() => chosen("#5.2..")).toThrow('no release "5.2"; it has 5.0, 5.1, 5.4');
    expect(() => chosen("#5.4..5.0")).toThrow("write 5.0..5.4");
  });

  test("answers from the blocks of the header that has the answer", async () => {
    const { directory } = timelineOf(openTimeline(kept));
    const reads = vi.spyOn(TimelineFile.prototype, "blockText");
    // A second name for the file, so that nothing of it has been read yet.
    const sources = [kept.replace("/fixtures/", "/fixtures/./")];
    await withSeries({ sources, arches: undefined, only: [] }, (series) => {
      expect(series.definitionsNamed("lamp_level", 2)).toMatchObject([{ kind: "record" }]);
      expect(series.ioctlsOfType(0x4c, 2)).toMatchObject([{ entry: { name: "LAMP_SET" } }]);
      expect(series.releases[2].usersOf({ kind: "record", name: "lamp" })).toHaveLength(1);
    });
    const read = reads.mock.calls.map(([block]) => block);
    reads.mockRestore();
    const parts = directory.parts.filter(({ blocks }) => blocks.some((one) => read.includes(one)));
    expect(parts.map(({ header, interfaces }) => interfaces ?? header).sort()).toEqual([
      "linux/lamp.h",
      "syscall",
    ]);
  });

  const bytes = () => readFileSync(kept);
  const flipped = (at: number) => bytes().map((byte, n) => (n === at ? byte ^ 1 : byte));
  test.each([
    ["cut short", () => bytes().subarray(0, -1), "is cut short: it has"],
    ["cut within its first line", () => bytes().subarray(0, 17), "is cut short"],
    ["newer", () => flipped(17).fill("2".charCodeAt(0), 17, 18), "has format 2, and this kerndoc"],
    ["longer", () => Buffer.concat([bytes(), bytes()]), "is damaged"],
    ["damaged in its directory", () => flipped(60), "is damaged"],
    ["damaged in a block", () => flipped(bytes().length - 1), "is damaged"],
    ["compressed", () => gzipSync(bytes()), "is read from a plain file"],
  ])("is refused if it is %s", (_, changed, cause) => {
    const cwd = scratch();
    writeFileSync(join(cwd, "t"), changed());
    const { status, stderr } = kerndoc(["timeline", "t", "--out", "u"], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

test("a timeline is not replaced by one that lacks some of it, unless it is the source", () => {
  const { repo, cwd, run } = workspace();
  writeFileSync(join(cwd, "t"), readFileSync(kept));
  expect(run("timeline", `${kept}#5.4`, "--out", "t").stderr).toContain("has 5.0 and 5.1, which");
  expect(readFileSync(join(cwd, "t"))).toEqual(readFileSync(kept));
  expect(run("timeline", "t#5.4", "--out", "t").stdout).toContain("Wrote 1 release");
  expect(run("timeline", repo, "--only", "x", "--out", "u").stderr).toContain("whole releases");
});

test("a damaged timeline is replaced, and one of a later kerndoc is not", () => {
  const cwd = scratch({ cut: "kerndoc timeline 1\n", newer: "kerndoc timeline 2\n" });
  expect(kerndoc(["timeline", kept, "--out", "cut"], { cwd }).status).toBe(0);
  const { status, stderr } = kerndoc(["timeline", kept, "--out", "newer"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("upgrade kerndoc")]);
  expect(readFileSync(join(cwd, "newer"), "utf8")).toBe("kerndoc timeline 2\n");
});

test("a timeline with what a later kerndoc saves, or with a block of another shape, is refused", () => {
  const file = openTimeline(kept);
  const blocks = file.directory.blocks.map((_, n) => file.packedBlock(n));
  const opened = (changes: object, packed = blocks) =>
    timelineOf(new TimelineFile(packTimeline({ ...file.directory, ...changes }, packed), "t"));
  expect(() => opened({ ids: undefined })).toThrow("is damaged");
  expect(() => opened({ schema: 2 })).toThrow(/schema 2.*upgrade kerndoc/);
  const releases = [{ label: "9.0", models: [{ kinds: ["record", "tracepoint"] }] }];
  expect(() => opened({ releases })).toThrow(/"tracepoint".*upgrade kerndoc/);
  const withoutRevisions = [{ label: "9.0", models: [{ kinds: ["record"] }] }];
  expect(() => opened({ releases: withoutRevisions })).toThrow("is damaged");
  for (const text of [
    '{"steps":[],"lines":[]}\n{}',
    '{"steps":[],"lines":[1]}',
    '{"steps":[],"lines":["<b>"]}',
  ]) {
    const misshapen = opened(
      {},
      blocks.map(() => packText(Buffer.from(text))),
    );
    expect(() => misshapen.release(0, "x86_64", "5.0").model()).toThrow("is damaged");
  }
});
