import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import type { Diff } from "../../src/diff/diff.js";
import { diffSchema } from "../../src/diff/schema.js";
import type { History } from "../../src/history/symbol.js";
import { arch } from "../model/headers/read.js";
import { kerndoc, scratch } from "../support/cli.js";
import { kernel, needSharedAnswers, shared, sharedCheck } from "../support/corpus.js";
import { answersFor } from "./clang/answers.js";
import type { Layout } from "./clang/probes.js";

const cache = mkdtempSync(join(tmpdir(), "kerndoc-cache-"));
afterAll(() => rmSync(cache, { recursive: true }));

function run(...args: string[]): string {
  const { status, stdout, stderr } = kerndoc([...args, "--quiet"], {
    env: { XDG_CACHE_HOME: cache },
  });
  expect(status, stderr.slice(-500)).toBe(0);
  return stdout;
}

function diff(...args: string[]): Diff {
  return diffSchema.parse(JSON.parse(run("diff", ...args, "--format", "json")));
}

/** By header, kind and name, what a compiler says. */
type Truth = Record<string, Record<string, Record<string, unknown>>>;

/** The sizes and offsets of the structs and unions, and the values of the constants. */
function ownTruth(tree: string): Truth {
  const shape = ({ size, align, members = [] }: Layout) => [
    size,
    align,
    members.map(({ name, bit }) => [name, bit]),
  ];
  const headers = Object.entries(answersFor(tree, arch("x86_64"))).map(([header, answers]) => {
    const records = Object.entries(answers?.layouts ?? {})
      .filter(([type]) => /^(struct|union) /.test(type))
      .map(([type, layout]) => [type.split(" ")[1], shape(layout)]);
    return [header, { records: Object.fromEntries(records), numbers: answers?.values ?? {} }];
  });
  return Object.fromEntries(headers);
}

function sharedTruth(tree: string): Truth {
  needSharedAnswers(tree, "x86_64");
  return JSON.parse(sharedCheck("abi-truth", tree, "x86_64").stdout);
}

/** "name in header", for each that clang knows in both releases and gives differently. */
function differing(before: Truth, after: Truth, kind: string): string[] {
  return Object.entries(before).flatMap(([header, facts]) =>
    Object.entries(facts[kind]).flatMap(([name, old]) => {
      const now = after[header]?.[kind][name];
      return now === undefined || isDeepStrictEqual(old, now) ? [] : [`${name} in ${header}`];
    }),
  );
}

describe("6.1 to 6.12", () => {
  const trees = () => [kernel("linux-6.1"), kernel("linux-6.12")];
  let found: Diff | undefined;
  const changes = () => {
    found ??= diff(...trees());
    return found.changes;
  };

  test.each([
    ["our own", ownTruth, "numbers"],
    ["the shared", sharedTruth, "ioctls"],
  ])(
    "all that clang lays out or numbers differently is reported, by %s check",
    (_, truth, kind) => {
      const [before, after] = trees().map(truth);
      const reported = new Set(
        changes()
          .filter(({ change, verdict }) => change === "changed" && verdict !== "docs")
          .flatMap(({ name, header, details }) =>
            // A change to an enumerator is a detail of its enum's.
            [name, ...details.map(({ field }) => field)].map((one) => `${one} in ${header}`),
          ),
      );
      const records = differing(before, after, "records");
      const numbers = differing(before, after, kind);
      // The counts move a little with each stable release.
      console.log(`${records.length} records and ${numbers.length} ${kind} differ`);
      expect(records.length).toBeGreaterThan(90);
      expect(numbers.length).toBeGreaterThan(3);
      expect([...records, ...numbers].filter((name) => !reported.has(name))).toEqual([]);
    },
  );

  test.each(["v4l2_subdev_frame_size_enum", "v4l2_create_buffers", "v4l2_subdev_frame_interval"])(
    "%s is compatible",
    (record) => expect(changes().find(({ name }) => name === record)?.verdict).toBe("compatible"),
  );

  test("two records break, and no sentinel or version does", () => {
    const breaks = changes().filter(
      ({ verdict, change }) => verdict === "abi-break" && change === "changed",
    );
    const named = (kind: string) =>
      breaks.filter((one) => one.kind === kind).map(({ name }) => name);
    expect(named("record")).toEqual(["hl_info_razwi_event", "ublksrv_ctrl_cmd"]);
    expect(named("enum")).toEqual([]);
    expect(named("constant")).toEqual(["HL_COMMAND_START", "IPSTATS_MIB_OUTPKTS"]);
  });

  test("the text report shows linux/meye.h as one removal", () => {
    const report = run("diff", ...trees());
    expect(report).toMatch(/\n {2}linux\/meye\.h\n {4}header: removed.*\n\n/);
    expect(report).not.toMatch(/MEYEIOC_|meye_params/);
  });
});

test("from 6.1 to 6.12, the Markdown fits a review comment and has every break", () => {
  const report = run("diff", kernel("linux-6.1"), kernel("linux-6.12"), "--format", "markdown");
  expect(report.length).toBeLessThanOrEqual(65_000);
  expect(report).toMatch(/Left out, to fit a review comment: (\d+ review, )?\d+ compatible/);
});

test("a patch to the pages gives EPERM to the six setting ioctls", () => {
  const { changes } = diff(kernel("docs-5.4"), "--patch", shared("samples/read-only-subdev.patch"));
  const gained = changes.filter(({ details }) => details.some(({ field }) => field === "EPERM"));
  expect(gained.map(({ name }) => name)).toEqual(
    ["CROP", "DV_TIMINGS", "FMT", "FRAME_INTERVAL", "SELECTION", "STD"].map(
      (end) => `VIDIOC_SUBDEV_S_${end}`,
    ),
  );
  expect(new Set(changes.map(({ verdict }) => verdict))).toEqual(new Set(["docs"]));
});

test("from DocBook to reStructuredText, the API's changes show and the conversion does not", () => {
  const { changes } = diff(kernel("docs-4.4"), kernel("docs-4.9"));
  const names = (keep: (change: Diff["changes"][number]) => boolean) =>
    changes.filter(keep).map(({ name }) => name);
  expect(names(({ change }) => change === "added")).toEqual(
    expect.arrayContaining(["cec_msg", "CEC_TRANSMIT", "MEDIA_IOC_G_TOPOLOGY", "V4L2_CAP_TOUCH"]),
  );
  expect(names(({ verdict }) => verdict.endsWith("-break"))).toEqual([]);
  expect(names(({ kind, change }) => change === "removed" && kind !== "constant")).toEqual([]);
  // The table of the first gained its reserved words, which the second holds; the third a union.
  expect(names(({ members }) => members !== undefined)).toEqual([
    "v4l2_bt_timings",
    "v4l2_dv_timings",
    "v4l2_ext_controls",
  ]);
  const reworded = names(({ kind, verdict }) => kind === "record" && verdict === "docs");
  expect(reworded.length).toBeLessThanOrEqual(12);
});

test("a folder, a git ref, a tarball and a saved model of one release are the same", () => {
  const folder = scratch();
  const tree = join(folder, "tree");
  const parts = [
    "Makefile",
    "Documentation/userspace-api/media",
    "include/uapi",
    "arch/x86/include/uapi",
  ];
  for (const part of parts) {
    cpSync(join(kernel("linux-6.12"), part), join(tree, part), { recursive: true });
  }
  const [tarball, saved, old] = ["tree.tar.gz", "new.json", "old.json"].map((name) =>
    join(folder, name),
  ) as [string, string, string];
  execFileSync("tar", ["-czf", tarball, "-C", folder, "tree"]);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  for (const command of ["init -q", "add -A", "commit -qm release"]) {
    execFileSync("git", [...identity, "-C", tree, ...command.split(" ")]);
  }
  writeFileSync(saved, run("model", tree, "--only", "media"));
  writeFileSync(old, run("model", kernel("linux-6.1"), "--only", "media"));

  const expected = diff(old, tree, "--only", "media");
  expect(expected.changes.length).toBeGreaterThan(50);
  // Between two saved models there are no documents to choose among, so --only is refused.
  const only = (source: string) => (source === saved ? [] : ["--only", "media"]);
  for (const source of [`${tree}#HEAD`, tarball, saved]) {
    expect(diff(old, source, ...only(source)), source).toEqual(expected);
  }
  for (const source of [tree, `${tree}#HEAD`, tarball, saved]) {
    expect(diff(source, source, ...only(source)).changes, source).toEqual([]);
  }
});

test("a release in DocBook is the same as itself", () => {
  expect(diff(kernel("docs-4.4"), kernel("docs-4.4"), "--only", "media").changes).toEqual([]);
});

test("the history of v4l2_subdev_frame_size_enum", () => {
  const older = ["2.6.39", "4.4", "4.9", "5.4"].map(
    (label) => `${label}=${kernel(`docs-${label}`)}`,
  );
  const sources = [...older, `6.12=${kernel("linux-6.12")}`];
  const { symbols }: History = JSON.parse(
    run(
      "history",
      "v4l2_subdev_frame_size_enum",
      ...sources,
      "--only",
      "media",
      "--format",
      "json",
    ),
  );
  const steps = symbols
    .flatMap(({ releases }) => releases)
    .map(({ size, verdict, fields = [] }) => ({
      size,
      verdict: verdict === "docs" ? null : verdict,
      tail: fields
        .slice(7)
        .map(({ declaration }) => declaration.replace("__u32 ", ""))
        .join(" "),
    }));
  expect(steps).toEqual([
    { size: 64, verdict: null, tail: "reserved[9]" },
    { size: 64, verdict: "compatible", tail: "which reserved[8]" },
    { size: 64, verdict: null, tail: "which reserved[8]" },
    { size: 64, verdict: null, tail: "which reserved[8]" },
    { size: 64, verdict: "compatible", tail: "which stream reserved[7]" },
  ]);
});
