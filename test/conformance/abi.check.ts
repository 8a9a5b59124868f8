// Headers against clang: layouts and ioctl numbers of real trees, the values of their enums and
// constants, and random records and expressions.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { architectures } from "../../src/c/arch.js";
import { folderSource } from "../../src/source/folder.js";
import { arch, readFiles, readSource } from "../model/headers/read.js";
import { scratch } from "../support/cli.js";
import { kernel, sharedCheck } from "../support/corpus.js";
import { installedFiles } from "./clang/installed.js";
import { randomConstants, randomRecords } from "./clang/random.js";
import { assertValue, clang, refusals } from "./clang/run.js";
import { compareValues } from "./clang/values.js";

const SEED = 2639;

const releases = [
  ...architectures.map(({ name }) => ["linux-6.12", name]),
  ["linux-6.1", "x86_64"],
];

test.for(releases)(
  "%s on %s has clang's layouts and ioctl numbers",
  ([tree = "", name = ""], t) => {
    // Answers come ready for one stable release. For a later one, clang needs the target's glibc.
    const { stderr } = sharedCheck("abi-truth", kernel(tree), name);
    t.skip(name !== "x86_64" && stderr.startsWith("no glibc headers"), stderr.split("\n")[0]);
    const facts = readSource(folderSource(kernel(tree)), name);
    const model = join(scratch({ "model.json": JSON.stringify(facts) }), "model.json");
    const { stdout, summary } = sharedCheck("abi-parity", kernel(tree), name, model);
    console.log(summary);
    expect(stdout).toMatch(/^\S+ records \S+ right, 0 wrong, 0 missing; .* 0 wrong, 0 missing\n$/);
  },
);

test.each([
  ["x86_64", 88],
  ["i386", 68],
  ["arm-time64", 80],
])("v4l2_buffer on %s is %i bytes", (name, size) => {
  const { records } = readSource(folderSource(kernel("linux-6.12")), name, ["linux/videodev2.h"]);
  expect(records.find((record) => record.name === "v4l2_buffer")?.size).toBe(size);
});

test.each(["x86_64", "mips"])(
  "the enums and constants of 6.12 on %s have clang's values",
  (name) => {
    const source = folderSource(kernel("linux-6.12"));
    const files = installedFiles(source, arch(name));
    const flags = ["-nostdinc", `-I${scratch(files)}`, "-D__EXPORTED_HEADERS__"];
    const text = (header: string) => files[header] ?? "";
    const { right, wrong, invalid } = compareValues(
      readSource(source, name),
      arch(name),
      text,
      flags,
    );
    console.log(
      `${name}: ${right} values right, ${invalid.length} that clang needs more headers for`,
    );
    expect(wrong).toEqual([]);
    expect(right).toBeGreaterThan(45_000);
    expect(invalid.length).toBeLessThan(right / 20);
  },
);

describe.each(architectures)("on $name", (target) => {
  test("random records are laid out as clang lays them out", () => {
    const count = 3000;
    const files = { "random.h": randomRecords(count, SEED) };
    const dump = ["-Xclang", "-fdump-record-layouts-simple"];
    const { stdout, stderr } = clang(target, scratch(files), ["random.h"], ...dump);
    const layout = /Type: \w+ (r\d+)\s.*? Size:(\d+).*?Alignment:(\d+).*?Offsets: \[(.*?)\]/gs;
    const theirs = [...stdout.matchAll(layout)].map((match) => match.slice(1).join(" "));
    const ours = readFiles(files, target.name).records.map(({ name, size, align, fields }) => {
      const offsets = fields.map(
        ({ offset, bitOffset = 0 }) => (offset ?? Number.NaN) * 8 + bitOffset,
      );
      return [name, (size ?? Number.NaN) * 8, (align ?? Number.NaN) * 8, offsets.join(", ")].join(
        " ",
      );
    });
    expect(stderr).toBe("");
    expect(theirs).toHaveLength(count);
    expect(ours.sort()).toEqual(theirs.sort());
  });

  test("random expressions have clang's values", () => {
    const header = randomConstants(3000, SEED);
    const { constants } = readFiles({ "random.h": header }, target.name);
    const claims = constants.flatMap(({ name, value }) =>
      value === null ? [] : assertValue(name, value),
    );
    const files = { "random.h": header, "claims.c": `${claims.join("\n")}\n` };
    const { stderr } = clang(target, scratch(files), ["claims.c"], "-include", "random.h");
    expect(refusals(stderr).map(({ line }) => claims[line - 1])).toEqual([]);
    // The rest divide by zero or shift too far.
    expect(claims.length).toBeGreaterThan(2400);
  });
});
