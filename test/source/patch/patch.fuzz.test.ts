import { createPatch } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/diagnostics/input-error.js";
import { limits } from "../../../src/diagnostics/limits.js";
import { applyHunks } from "../../../src/source/patch/hunks.js";
import { readMessages } from "../../../src/source/patch/mail.js";
import { fuzzOptions } from "../../support/fuzz.js";

async function apply(text: string, patch: string, characters = 0) {
  const report = () => {};
  const hunks = (await readMessages(patch, "x.patch", report))
    .flatMap(({ diffs }) => diffs)
    .flatMap((diff) => diff.hunks);
  return applyHunks(text, hunks, { path: "a", effort: { characters }, report });
}

const linesOf = (...lines: string[]) =>
  fc.array(fc.constantFrom(...lines), { maxLength: 30, size: "max" }).map((all) => all.join("\n"));

test("a diff of two files turns one into the other", async () => {
  const file = linesOf("a", "b", "c", "", "\tx", "-- a", "++ b", "@@ -1 +1 @@", "\\ c", "From x");
  await fc.assert(
    fc.asyncProperty(file, file, fc.integer({ min: 1, max: 4 }), async (before, after, context) => {
      const patch = createPatch("a", before, after, undefined, undefined, { context });
      expect(await apply(before, patch)).toBe(after);
    }),
    fuzzOptions,
  );
});

test("any text either applies or is refused with a message", async () => {
  const patch = linesOf(
    ...["diff --git a/a b/a", "--- a/a\n+++ b/a\n@@ -1 +1 @@", "@@ -0,0 +1,99999999999 @@", "@@ -"],
    ...[" a", "-a", "+b", "", "\\ No newline", 'rename from "\\7', "new file mode 120000"],
    ...["From x Mon Sep 17 2001", "Subject: [PATCH 1/2]", "Content-Transfer-Encoding: base64"],
  );
  await fc.assert(
    fc.asyncProperty(patch, async (text) => {
      const outcome = await apply("a\na\n", text).catch((error: unknown) => error);
      expect(typeof outcome === "string" || outcome instanceof InputError).toBe(true);
    }),
    fuzzOptions,
  );
});

test("the search for a hunk's place is bounded", async () => {
  const patch = `--- a\n+++ a\n@@ -1,102 +1,101 @@\n${" a\n".repeat(100)}-b\n a\n`;
  await expect(apply("a\n".repeat(5000), patch, limits.patchSearch - 100_000)).rejects.toThrow(
    "hunk search limit",
  );
});
