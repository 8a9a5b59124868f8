import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../support/cli.js";
import { brokenLinks, build, contentsOf, markedText } from "../support/site.js";

const pages = (level: string, quoted: string) => ({
  "Documentation/index.rst": "Top\n===\n\n.. toctree::\n   :glob:\n\n   */*\n",
  "Documentation/lamp/levels.rst":
    `Levels\n======\n\nThe level is ${level} [#]_, says :doc:`.concat(
      "`hues`.\n\n.. image:: dial.svg\n\n.. [#] At first.\n",
    ),
  "Documentation/lamp/hues.rst": `Hues\n====\n\nA hue is ${quoted}.\n`,
  "Documentation/lamp/dial.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
});

const comparisonsIn = (site: object) => Object.keys(site).filter((path) => /_compare/.test(path));

test("a page whose words changed links to its comparison, from outside its article", () => {
  const [old, now, out] = [
    scratch(pages("low", '"warm"')),
    scratch(pages("high", "\n“warm”")),
    scratch(),
  ];
  build([`1=${old}`, `2=${now}`], out);
  const site = contentsOf(out);
  expect(comparisonsIn(site)).toEqual(["2/_compare/lamp/levels.html"]);
  expect(markedText(site["2/_compare/lamp/levels.html"])).toEqual(["-low", "+high"]);
  expect(site["2/_compare/lamp/levels.html"]).toMatch(/1\/lamp\/hues.html.*"..\/..\/lamp\/hues/s);
  expect(site["2/lamp/levels.html"]).toMatch(/Compare with 1<\/a>.*<article/s);
  expect(site["2/lamp/hues.html"]).not.toContain("comparison-link");
  expect(brokenLinks(site)).toEqual([]);
});

test("a comparison follows the titles that it shows, and goes when the pages agree", () => {
  const [old, now] = [scratch(pages("low", "warm")), scratch(pages("high", "warm"))];
  const [out, cache] = [scratch(), scratch()];
  const rebuild = () => build([`1=${old}`, `2=${now}`], out, cache);
  rebuild();
  writeFiles(old, { "Documentation/lamp/hues.rst": "Tints\n=====\n" });
  rebuild();
  expect(markedText(contentsOf(out)["2/_compare/lamp/levels.html"])).toContain("-Tints");

  writeFiles(old, pages("high", "warm"));
  rebuild();
  expect(comparisonsIn(contentsOf(out))).toEqual([]);
  expect(contentsOf(out)["2/lamp/levels.html"]).not.toContain("comparison-link");
});

test("comparisons are the same on any number of threads, and a rebuild leaves them be", () => {
  const treeOf = (word: string) => {
    const names = Array.from({ length: 320 }, (_, n) => `Documentation/page${n}.rst`);
    return scratch(Object.fromEntries(names.map((name) => [name, `${name} is ${word}.\n`])));
  };
  const now = treeOf("new");
  const sources = [`1=${treeOf("old")}`, `2=${now}`];
  const [one, three, cache] = [scratch(), scratch(), scratch()];
  build([...sources, "--jobs", "3"], three);
  expect(build([...sources, "--jobs", "1"], one, cache).stderr).toContain("comparing 320 pages");
  expect(contentsOf(three)).toEqual(contentsOf(one));
  writeFiles(now, { "Documentation/beams.rst": "Beams\n=====\n" });
  expect(build(sources, one, cache).stderr).not.toContain("comparing");
});

test("the example compares its DocBook pages with their heirs", () => {
  const out = scratch();
  const sources = ["1.0", "2.0"].map((name) =>
    fileURLToPath(new URL(`../../sources/${name}`, import.meta.url)),
  );
  build(sources, out);
  const site = contentsOf(out);
  expect(comparisonsIn(site).some((path) => site[path]?.includes("/DocBook/"))).toBe(true);
  expect(brokenLinks(site)).toEqual([]);
});
