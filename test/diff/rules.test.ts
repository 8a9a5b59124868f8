import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { adviceRules } from "../../src/diff/advice/rules.js";
import { sizeTolerantPrefixes } from "../../src/diff/ioctls.js";
import { diffAsText } from "../../src/diff/report/text.js";
import { rules } from "../../src/diff/rules/index.js";
import { diffSchema } from "../../src/diff/schema.js";
import { goldenTests } from "../support/golden.js";
import { diffOf, side } from "./releases.js";

/** They differ in word size, in the alignment of 64-bit integers, and in byte order. */
const arches = ["x86_64", "i386", "s390x"];

describe("every rule runs on every fixture", () => {
  goldenTests(new URL("golden", import.meta.url), (_, files) => {
    const [before, after] = [side(files, "old/"), side(files, "new/")];
    expect(diffOf(before, before, arches).changes).toEqual([]);
    expect(diffOf(after, after, arches).changes).toEqual([]);
    const diff = diffOf(before, after, arches);
    expect(diffSchema.parse(diff)).toEqual(diff);
    return diffAsText(diff, { color: false });
  });
});

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

test.each(rules)("$name fires on the fixture that is named after it", ({ name }) => {
  // Those of interfaces are whole trees, which interfaces.test.ts compares.
  const folder = existsSync(new URL(`golden/${name}.txt`, import.meta.url))
    ? "golden"
    : "interfaces";
  expect(read(`${folder}/${name}.txt.out`)).toContain(`[${name}]`);
});

test("the manual lists every rule with its explanation, and no other", () => {
  const manual = read("../../docs/rules.md");
  expect(manual.replaceAll("\n  ", " ").match(/^- \*\*.*/gm)).toEqual(
    [...rules, ...adviceRules].map(({ name, explanation }) => `- **${name}.** ${explanation}`),
  );
});

test("the manual lists the drivers that are taken to accept an ioctl of any size", () => {
  const manual = read("../../docs/diff.md");
  expect(sizeTolerantPrefixes.filter((prefix) => !manual.includes(`\`${prefix}\``))).toEqual([]);
});
