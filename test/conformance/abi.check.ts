// Headers against clang: the layouts, ioctl numbers and constants of real trees, and random records
// and expressions.
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { architectures } from "../../src/c/arch.js";
import type { HeaderFacts } from "../../src/model/headers/facts.js";
import { folderSource } from "../../src/source/folder.js";
import { arch, readFiles, readSource } from "../model/headers/read.js";
import { scratch } from "../support/cli.js";
import { kernel, needSharedAnswers, sharedCheck } from "../support/corpus.js";
import { answersFor } from "./clang/answers.js";
import { compareWithClang } from "./clang/compare.js";
import { randomConstants, randomRecords } from "./clang/random.js";
import { assertValue, clang, refusals } from "./clang/run.js";

const SEED = 2639;

const releases = [
  ...architectures.map(({ name }) => ["linux-6.12", name]),
  ["linux-6.1", "x86_64"],
];

describe.each(releases)("%s on %s", (tree, name) => {
  // Both checks take the same reading, which is let go when they are done.
  let read: HeaderFacts | undefined;
  const facts = () => {
    read ??= readSource(folderSource(kernel(tree)), name);
    return read;
  };
  afterAll(() => {
    read = undefined;
  });

  test("has clang's layouts, ioctl numbers and constants", () => {
    const answers = answersFor(kernel(tree), arch(name));
    const { right, wrong, missing, unchecked } = compareWithClang(facts(), answers);
    const counts = Object.entries(right).map(([kind, count]) => `${count} ${kind}`);
    console.log(`${counts.join(", ")} are right; ${unchecked.length} headers do not compile alone`);
    expect({ wrong, missing }).toEqual({ wrong: [], missing: [] });
    expect(right.records).toBeGreaterThan(4000);
    expect(right.ioctls).toBeGreaterThan(2500);
    expect(right.constants).toBeGreaterThan(35_000);
    expect(unchecked.length).toBeLessThan(Object.keys(answers).length / 20);
  });

  test("has them by the shared check too", () => {
    needSharedAnswers(kernel(tree), name);
    const model = join(scratch({ "model.json": JSON.stringify(facts()) }), "model.json");
    const { stdout, summary } = sharedCheck("abi-parity", kernel(tree), name, model);
    console.log(summary);
    expect(stdout).toMatch(/^\S+ records \S+ right, 0 wrong, 0 missing; .* 0 wrong, 0 missing\n$/);
  });
});

test.each([
  ["x86_64", 88],
  ["i386", 68],
  ["arm-time64", 80],
])("v4l2_buffer on %s is %i bytes", (name, size) => {
  const { records } = readSource(folderSource(kernel("linux-6.12")), name, ["linux/videodev2.h"]);
  expect(records.find((record) => record.name === "v4l2_buffer")?.size).toBe(size);
});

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
