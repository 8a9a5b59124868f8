import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readAccepted } from "../../src/diff/accepted-file.js";
import type { Acceptance } from "../../src/diff/diff.js";
import { accept, failsAt, staleDiagnostics } from "../../src/diff/gate.js";
import { diffAsText } from "../../src/diff/report/text.js";
import { scratch } from "../support/cli.js";
import { diffOf } from "./releases.js";

const renamed = diffOf(
  { "demo.h": "struct demo_query { __u32 interface; };", "eye.h": "#define EYE _IO('e', 1)" },
  { "demo.h": "struct demo_query { __u32 interlace; };" },
);
const broken = diffOf("struct a { __u32 x; __u32 y; };", "struct a { __u32 z; __u64 y; };");

function refusal(content: unknown) {
  const folder = scratch({ "a.json": JSON.stringify(content, null, 2) });
  return () => readAccepted(join(folder, "a.json"));
}

test("a diff fails at its worst verdict and at every milder one", () => {
  const diff = diffOf("struct a { __u32 x; };", "struct a { __s32 x; };");
  const thresholds = ["docs", "compatible", "review", "source-break", "abi-break"] as const;
  expect(thresholds.map((at) => failsAt(diff, at))).toEqual([true, true, true, false, false]);
});

test("a file of schema 1 opens, and a header's entry covers what went with it", () => {
  const file = fileURLToPath(new URL("fixtures/accepted-schema-1.json", import.meta.url));
  const diff = accept(renamed, readAccepted(file));
  expect(failsAt(renamed, "abi-break")).toBe(true);
  expect(failsAt(diff, "docs")).toBe(false);
  expect(diff.stale).toEqual([]);
  expect(diff.changes.find(({ name }) => name === "EYE")?.details[0]?.accepted).toMatch(/driver/);
  expect(diffAsText(diff, { color: false })).toContain("accepted: A spelling mistake");
});

test.each<Partial<Acceptance>>([
  { rule: "field-renamed" },
  { field: "z" },
  { verdict: "source-break" },
  { kind: "enum" },
  { header: "linux/other.h" },
])("an entry narrowed by %o lets no other break pass", (narrowing) => {
  expect(failsAt(accept(broken, [{ name: "a", reason: "known" }]), "docs")).toBe(false);
  expect(failsAt(accept(broken, [{ name: "a", reason: "known", ...narrowing }]), "abi-break")).toBe(
    true,
  );
});

test.each([
  ["definition-removed", "#define A 1", "#define A ((u64)1) /* Faulty. */"],
  ["definition-removed", "#define A 1", "#define A(n) (n)"],
  ["ioctl-removed", "#define A _IO('a', 1)", "#define A { 1 }"],
  ["definition-removed", "typedef int A;", "typedef int b_t;\n#define A b_t"],
  ["field-renamed", "struct A { int x; };", "struct A { int y; };\n#define x y"],
])("an entry for %s still covers the edit from %s to %s", (rule, before, after) => {
  const diff = accept(diffOf(before, after), [{ name: "A", rule, reason: "known" }]);
  expect(diff.stale).toEqual([]);
  expect(failsAt(diff, "review")).toBe(false);
});

test("entries that match nothing are reported, each with the cause", () => {
  const diff = accept(broken, [
    { name: "b", reason: "known" },
    { name: "a", rule: "field-reordered", reason: "known" },
  ]);
  expect(staleDiagnostics(diff, "a.json").map(({ message }) => message)).toEqual([
    "b is accepted, but has not changed",
    "a is accepted, but changed in another way than this entry says",
  ]);
});

test.each([
  [{ name: "a" }, "accepted[0].reason is missing"],
  [{ name: "a", reason: " " }, "say why it is accepted"],
  [{ name: "a", reson: "known" }, 'did you mean "reason"?'],
  [{ name: "a", reason: "known", rule: "field-movd" }, 'did you mean "field-moved"?'],
])("the entry %o is refused", (entry, message) => {
  expect(refusal({ schema: 1, accepted: [entry] })).toThrow(message);
});

test("a newer schema is refused", () => {
  expect(refusal({ schema: 2, accepted: [] })).toThrow("upgrade kerndoc");
});
