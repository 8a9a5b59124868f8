import { expect, test } from "vitest";
import { summarizeComment } from "../../../src/read/comments/plain-text.js";

test("a record's comment gives plain words", () => {
  const comment = "/**\n * struct a -- See &struct b.\n * @x: %0, or\n *\tmore than @y\n */";
  expect(summarizeComment(comment)).toEqual({
    name: "a",
    brief: "See struct b.",
    members: new Map([["x", "0, or more than y"]]),
  });
});

test("a comment beside a member describes it alone", () => {
  expect(summarizeComment("/** @u.x: ``raw`` */")?.members).toEqual(new Map([["u.x", "raw"]]));
});

test.each(["/* a - b */", "/***** a *****/", "/**/", "/**\n * DOC: a\n */"])(
  "%j is none",
  (text) => {
    expect(summarizeComment(text)).toBeUndefined();
  },
);
