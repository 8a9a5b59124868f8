import { expect, test } from "vitest";
import type { Diff } from "../../src/diff/diff.js";
import { filterDiff } from "../../src/diff/filter.js";
import { findingsOf } from "../../src/diff/findings.js";
import { accept, failsAt } from "../../src/diff/gate.js";
import { diffOf } from "./releases.js";

/** Each finding, with what is folded into it. */
const told = ({ changes }: Diff) =>
  findingsOf(changes).map(({ name, followers }) =>
    [name, ...followers.map((one) => one.name)].join(" "),
  );

const insertion = diffOf(
  "enum { A, B, C, __MAX };\n#define MAX (__MAX - 1)\nenum { X, Y };",
  "enum { A, NEW, B, C, __MAX };\n#define MAX (__MAX - 1)\nenum { Y, X };",
  ["x86_64", "i386"],
);

test("each nameless enum that is renumbered is one finding", () => {
  expect(told(insertion)).toEqual(["B C MAX NEW __MAX", "Y X"]);
});

test("a changed base stands for the constants and ioctls that it moves, and for no other", () => {
  const header = (base: number, own: number) =>
    `#define Z_BASE ${base}\n#define A (Z_BASE + 1)\n#define B (A + 1)\n#define C (Z_BASE + ${own})
     #define GET _IO(Z_BASE, 1)\n#define PUT _IO(Z_BASE, 2)\n#define RUN _IO('r', ${own})`;
  expect(told(diffOf(header(16, 3), header(32, 4)))).toEqual(["RUN", "C", "Z_BASE GET PUT A B"]);
});

test("the worst change of one cause is the one that is shown", () => {
  const header = (length: number) => `#define NAME_LEN ${length}\n#define CODE (NAME_LEN * 2)`;
  expect(told(diffOf(header(4), header(8)))).toEqual(["CODE NAME_LEN"]);
});

const text = "#define A 1\n#define B 2\nstruct s { __u8 a; };";
const split = diffOf({ "all.h": text }, { "all.h": "", "part.h": text });

test("a header that is split is one finding, under the old header's name too", () => {
  expect(told(split)).toEqual(["s A B linux/part.h"]);
  const narrowed = filterDiff(split, { headers: ["linux/all.h"] }, ["linux/all.h"]);
  expect(failsAt(narrowed, "source-break")).toBe(true);
});

test("accepting a finding covers what is folded into it, and no more than it says", () => {
  const reason = "known";
  const both = [{ name: "Y", reason }];
  expect(failsAt(accept(insertion, [...both, { name: "B", reason }]), "docs")).toBe(false);
  const mild = accept(insertion, [...both, { name: "B", verdict: "review", reason }]);
  expect(failsAt(mild, "abi-break")).toBe(true);
});

test("a change that fares worse than its accepted leader is shown by itself", () => {
  const header = (base: number) => `#define BASE ${base}\n#define A (BASE + 1)`;
  const diff = diffOf(header(1), header(5));
  const details = diff.changes.find(({ name }) => name === "BASE")?.details ?? [];
  for (const detail of details) detail.accepted = "known";
  expect(told(diff)).toEqual(["A", "BASE"]);
  expect(failsAt(diff, "abi-break")).toBe(true);
});

test.each([
  ["definition-removed", "#define OLD 1", "#define NEW 1"],
  ["ioctl-removed", "#define OLD _IO('x', 1)", "#define NEW _IO('x', 1)"],
  [
    "value-changed",
    "#define A 1\n#define OLD (A | B)\n#define B 2",
    "#define A 1\n#define OLD A\n#define B 2",
  ],
])(
  "what was accepted under %s stays accepted under the rule that now finds it",
  (rule, old, now) => {
    const diff = accept(diffOf(old, now), [{ name: "OLD", rule, reason: "known" }]);
    expect(diff.changes[0]?.details[0]?.rule).not.toBe(rule);
    expect(diff.stale).toEqual([]);
    expect(failsAt(diff, "review")).toBe(false);
  },
);

test("an untagged record and its typedef are one finding", () => {
  const diff = diffOf("typedef struct { __u8 a; } old_t;", "typedef struct { __u8 a; } new_t;");
  expect(findingsOf(diff.changes)).toMatchObject([
    { name: "old_t", details: [{ renamedTo: "new_t" }] },
  ]);
});

test("a base stands for the macros between it and the constants that it moves", () => {
  const header = (base: number) =>
    `#define Z_BASE ${base}\n#define CODE(n) (Z_BASE + (n))\n#define A CODE(1)\n#define B CODE(2)`;
  expect(told(diffOf(header(16), header(32)))).toEqual(["Z_BASE A B CODE"]);
});

test("values that are lost for one reason are one finding", () => {
  const header = (cast: string) =>
    `#define SHIFT(n) (${cast}(n) << 4)\n#define A SHIFT(1)\n#define B SHIFT(2)`;
  expect(told(diffOf(header(""), header("(u64)")))).toEqual(["A B", "SHIFT"]);
});

test("a macro that keeps its meaning under another name is a rename", () => {
  const diff = diffOf("#define TWICE(x) ((x) * 2)", "#define DOUBLE(n) ((n) * 2)");
  expect(told(diff)).toEqual(["TWICE DOUBLE"]);
});
