import { expect, test } from "vitest";
import { expandSources } from "../../src/source/range.js";
import { openReleases } from "../../src/source/releases.js";
import { skipsReleases } from "../../src/source/versions.js";
import { kerndoc } from "../support/cli.js";
import { taggedReleases } from "../support/releases.js";
import { repository } from "../support/repository.js";

function tagged() {
  const { folder, git } = repository({ "a.h": "" });
  const tags = "v2.6.39 v2.6.39.4 v3.0 v4.9 v4.10 v4.10-rc1 v4.10.3 v5.0 next-2020";
  for (const tag of tags.split(" ")) git("tag", tag);
  return (range: string, label = "") =>
    expandSources([`${label}${folder}#${range}`]).map((one) => one.replace(`${folder}#`, ""));
}

test("a range is the release tags between its ends, in version order", () => {
  const expand = tagged();
  expect(expand("..")).toEqual(["v2.6.39", "v3.0", "v4.9", "v4.10", "v5.0"]);
  expect(expand("v3.0..v4.10")).toEqual(["v3.0", "v4.9", "v4.10"]);
  expect(expand("4.10..")).toEqual(["v4.10", "v5.0"]);
  expect(expand("..v3.0")).toEqual(["v2.6.39", "v3.0"]);
  expect(expand("v5.0..", "new=")).toEqual(["new=v5.0"]);
  expect(expand("HEAD^{/a..b}")).toEqual(["HEAD^{/a..b}"]);
});

test("a range that is not all there is refused", () => {
  const expand = tagged();
  expect(() => expand("v4.0..v5.0")).toThrow("no tag for v4.0; nearest to it: v3.0 and v4.9");
  expect(() => expand("v5.0..v3.0")).toThrow("write v3.0..v5.0");
  expect(() => expand("v3.0..HEAD")).toThrow('"HEAD" is none');
  expect(() => expand("v3.0...v5.0")).toThrow('".v5.0" is none');
  expect(() => expand("v4.10-rc1..")).toThrow("such as v4.10");
  expect(() => expand("..", "all=")).toThrow("can name one release, and these are 5");
  expect(() => expandSources([`${repository({ a: "" }).folder}#..`])).toThrow("no release tags");
});

test.each([
  ["4.1", "5.15", true],
  ["4.9", "4.10", false],
  ["4.19", "5.0", true],
  ["4.20", "5.0", false],
  ["5.19", "6.0", false],
  ["2.6.39", "3.0", false],
  ["2.6.32", "2.6.39", true],
  ["v6.1.5", "6.2-rc1", false],
  ["6.1", "6.3-rc1", true],
  ["6.12", "6.12+patch", false],
  ["old", "6.12", false],
  ["1.0", "3.0", false],
])("whether a release lies between %s and %s", (earlier, later, skips) => {
  expect(skipsReleases(earlier, later)).toBe(skips);
});

test("diff takes the two ends of a range", () => {
  const { folder } = taggedReleases({
    "5.0": { "lamp.h": "#define A 1" },
    "5.1": { "lamp.h": "#define A 2" },
    "5.2": { "lamp.h": "#define A 3" },
  });
  const diff = JSON.parse(kerndoc(["diff", `${folder}#..`, "--format", "json"]).stdout);
  expect([diff.old, diff.new, diff.changes.length]).toEqual(["5.0", "5.2", 1]);
  expect(kerndoc(["diff", `${folder}#..`, folder]).stderr).toContain("this is a range");
});

test("every release of a long range can still be read once all are open", async () => {
  const versions = Array.from({ length: 6 }, (_, n) => `5.${n}`);
  const { folder } = taggedReleases(
    Object.fromEntries(versions.map((one) => [one, { "a.h": one }])),
  );
  const releases = await openReleases({
    sources: [`${folder}#..`],
    patch: undefined,
    project: undefined,
  });
  const texts = releases.map(({ source }) => source.text("include/uapi/linux/a.h").trim());
  expect(texts).toEqual(versions);
});
