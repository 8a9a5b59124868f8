import { expect, test } from "vitest";
import { patchedFilesOf } from "../../src/pipeline/review/files.js";
import type { Source } from "../../src/source/source.js";

function patched(old: string, now: string) {
  const [before, after] = [old, now].map((text) => ({ text: () => text }) as unknown as Source);
  return patchedFilesOf(["a"], before, after)[0];
}

test("a file whose lines cannot be compared says why", () => {
  const lines = (mark: string) => Array.from({ length: 1600 }, (_, n) => `${mark}${n}\n`).join("");
  expect(patched("\0a", "\0b").remark).toContain("binary");
  expect(patched(lines("a"), lines("b")).remark).toContain("too many edits");
  expect(patched("a\n", "b\n").remark).toBeUndefined();
  expect(patched("", "b\n").remark).toBeUndefined();
});
