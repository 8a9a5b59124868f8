import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, scratch, writeFiles } from "../support/cli.js";
import { build, contentsOf } from "../support/site.js";
import { randomSteps } from "./random-edits.js";

/** The tree that random edits start from, with so many more pages. */
function treeOf(pages: number) {
  const [{ newer }] = randomSteps(0, 0, 1);
  const more = Array.from({ length: pages }, (_, n) => [
    `Documentation/pages/more${n}.rst`,
    newer[`Documentation/pages/page${n % 3}.rst`].replace("Title one", `Title ${n}`),
  ]);
  return scratch({ ...newer, ...Object.fromEntries(more) });
}

test("the number of threads changes no byte", () => {
  const tree = treeOf(320);
  const [one, three] = [scratch(), scratch()];
  const alone = build([`1=${tree}`, "--jobs", "1"], one);
  expect(build([`1=${tree}`, "--jobs", "3"], three).stderr).toBe(alone.stderr);
  expect(contentsOf(three)).toEqual(contentsOf(one));
});

test("unchanged output is not written again, and damaged output is", () => {
  const [tree, out, cache] = [treeOf(3), scratch(), scratch()];
  const stamps = () =>
    Object.keys(contentsOf(out)).map((path) => statSync(join(out, path)).ctimeMs);
  build([`1=${tree}`], out, cache);
  const [before, site] = [stamps(), contentsOf(out)];
  expect(build([`1=${tree}`, "--timing"], out, cache).stderr).not.toMatch(/reading|writing/);
  build([`1=${tree}`, "--no-cache"], out);
  expect(stamps()).toEqual(before);

  writeFileSync(join(out, "1/pages/page0.html"), "damaged");
  rmSync(join(out, "1/objects.inv"));
  build([`1=${tree}`], out, cache);
  expect(contentsOf(out)).toEqual(site);
});

test("a page depends on the settings in conf.py, and not on the rest of it", () => {
  const tree = scratch({ "Documentation/index.rst": 'Top\n===\n\nA "lamp".\n' });
  const [out, cache] = [scratch(), scratch()];
  const withConf = (conf: string) => {
    writeFiles(tree, { "Documentation/conf.py": conf });
    const { stderr } = build([`1=${tree}`, "--timing"], out, cache);
    return [/reading/.test(stderr), contentsOf(out)["1/index.html"].includes('"lamp"')];
  };
  expect(withConf("smartquotes = False\n")).toEqual([true, true]);
  expect(withConf("smartquotes = False\nproject = 'Lamps'\n")).toEqual([false, true]);
  expect(withConf("project = 'Lamps'\n")).toEqual([true, false]);
});

test("a header depends on the prelude only if it takes a type from there", () => {
  const types = (word: string) => ({ "linux/types.h": `typedef ${word} __word;\n` });
  const tree = scratch({
    ...types("short"),
    "linux/lamp.h": "struct lamp { int level; };\n",
    "linux/wick.h": "struct wick { __word length; };\n",
  });
  const cache = scratch();
  const model = () => {
    const env = { ...process.env, XDG_CACHE_HOME: cache };
    const args = [bin, "model", tree, "--timing"];
    const { stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8" });
    const sizes = JSON.parse(stdout).records.map(({ size }) => size);
    return [/reading (\d+) header/.exec(stderr)?.[1], ...sizes];
  };
  expect(model()).toEqual(["3", 4, 2]);
  writeFiles(tree, types("long"));
  expect(model()).toEqual(["2", 4, 8]);
});

test("a corrupt cache costs only time", () => {
  const [tree, out, cache] = [treeOf(3), scratch(), scratch()];
  build([`1=${tree}`], out, cache);
  const site = contentsOf(out);
  const entries = contentsOf(cache);
  expect(Object.values(entries).join()).toContain("Title 1");
  for (const [path, bytes] of Object.entries(entries)) {
    writeFileSync(join(cache, path), bytes.replaceAll("Title 1", "Title X"), "latin1");
  }
  rmSync(join(out, "1"), { recursive: true });
  build([`1=${tree}`], out, cache);
  expect(contentsOf(out)).toEqual(site);
});

test("--no-cache keeps nothing, and no build writes into its source", () => {
  const [tree, cache] = [treeOf(2), scratch()];
  const before = contentsOf(tree);
  build([`1=${tree}`, "--no-cache"], scratch(), cache);
  expect(readdirSync(cache)).toEqual([]);
  build([`1=${tree}`], scratch(), cache);
  expect(contentsOf(tree)).toEqual(before);
});

test("a change of title, stylesheet or layout reaches every page", () => {
  const [tree, out, cache] = [treeOf(2), scratch(), scratch()];
  const folder = scratch({ "extra.css": "p { color: red }", "layouts/other.txt": "" });
  const site = { title: "Lamps <1>", css: "extra.css", templates: "layouts" };
  writeFiles(folder, { "config.json": JSON.stringify({ site }) });
  const args = [`1=${tree}`, "--config", join(folder, "config.json")];
  build([`1=${tree}`], out, cache);
  build(args, out, cache);
  expect(contentsOf(out)["1/pages/page0.html"]).toMatch(/Lamps &#x3C;1>.*_static\/custom.css/);
  writeFiles(folder, { "layouts/page.html": "<body class=own><!-- slot: article -->" });
  build(args, out, cache);
  expect(contentsOf(out)["1/pages/page0.html"]).toContain('<body class="own"><article>');
  expect(contentsOf(out)["_static/custom.css"]).toBe("p { color: red }");
});
