import { expect, test } from "vitest";
import { describeRewording } from "../../src/diff/rewording.js";

test.each([
  ["The width,\nin pixels.", "the width in pixels"],
  ["See struct demo_rect.", "See demo_rect."],
  ["Call the DEMO_GET ioctl.", "Call the DEMO_GETioctl."],
  ["Note that it is ignored.", "It is ignored."],
  ["See Figure 4.2. Line numbers.", "See Line numbers."],
  ["Use poll(2).", "Use poll()."],
])("%j and %j say the same", (before, after) => {
  expect(describeRewording("it", before, after)).toBeUndefined();
});

test.each([
  ["Set it to 1.", "Set it to -1.", 'gained "-1"'],
  ["Holds if a < b.", "Holds if a <= b.", 'changed from "<" to "<="'],
  ["It is not ignored.", "It is ignored.", 'lost "not"'],
  ["Use DEMO_G_FMT.", "Use DEMO_S_FMT.", 'changed from "DEMO_G_FMT" to "DEMO_S_FMT"'],
  ["", "The width.", 'gained "The width"'],
  [
    "a 1 2 3 b 4 5 6 c",
    "x 1 2 3 y 4 5 6 z",
    'changed from "a" to "x"; changed from "b" to "y"; has 1 more edit',
  ],
])("%j to %j", (before, after, expected) => {
  expect(describeRewording("it", before, after)?.message).toBe(`it ${expected}`);
});

test("long texts with nothing in common are quoted in part", () => {
  const [lost, gained] = ["older", "newest"].map((word) => `${word} `.repeat(100_000).trim());
  const { message, edits, subject } = describeRewording("it", lost, gained);
  expect(message).toMatch(/^it changed from "(older ){19}older…" to "(newest ){16}newest…"$/);
  expect(edits).toEqual([{ lost, gained }]);
  expect(subject).toBe("it");
});
