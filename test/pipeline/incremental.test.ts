import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../support/cli.js";
import { fuzzOptions } from "../support/fuzz.js";
import { build, contentsOf } from "../support/site.js";
import { lampHeaders } from "../support/trees.js";

/** A page that depends on others in every way: label, title, symbol, include, comment and image. */
function page(n: number, variant: number) {
  return `.. _label-${(n + variant) % 7}:

Title ${n} of ${variant % 3}
========================

See :ref:\`label-${(n + 1) % 7}\`, :doc:\`page${(n + 2) % 7}\`, thing${(n + 3) % 7}() and word${variant}.

.. c:function:: int thing${(n + variant) % 7}(void)

.. include:: ../shared${n % 2}.inc

.. kernel-doc:: lib/code${n % 2}.c

.. image:: picture${n % 2}.svg
`;
}

const fileKinds: ((n: number, variant: number) => [string, string])[] = [
  (n, variant) => [`Documentation/pages/page${n}.rst`, page(n, variant)],
  (n, variant) => [`Documentation/shared${n % 2}.inc`, `Shared text ${variant}.\n`],
  (n, variant) => [
    `lib/code${n % 2}.c`,
    `/**\n * code${variant % 3}() - does ${variant}\n */\nint code${variant % 3}(void);\n`,
  ],
  (n, variant) => [`Documentation/pages/picture${n % 2}.svg`, `<svg width="${variant + 1}"/>`],
  (_, variant) => [
    "include/uapi/linux/lamp.h",
    lampHeaders["include/uapi/linux/lamp.h"].replace("reserved", `reserved[${(variant % 3) + 1}]`),
  ],
  (n, variant) => [
    `include/uapi/linux/extra${n % 2}.h`,
    `struct extra { char a[${variant + 1}]; };`,
  ],
  (_, variant) => [
    "Documentation/index.rst",
    `Top\n===\n\n.. toctree::\n   :glob:\n   ${variant % 2 ? ":numbered:" : ""}\n\n   pages/*\n`,
  ],
];

function treeOf(pages: number) {
  const files = fileKinds.flatMap((kind) => [kind(0, 0), kind(1, 0)]);
  for (let n = 0; n < pages; n++) files.push([`Documentation/pages/page${n}.rst`, page(n, 0)]);
  return scratch({ ...lampHeaders, ...Object.fromEntries(files) });
}

const edits = fc.record({
  action: fc.constantFrom("write", "write", "write", "delete", "rename"),
  kind: fc.constantFrom(fileKinds[0], fileKinds[0], ...fileKinds),
  n: fc.nat(6),
  variant: fc.nat(20),
});

test("after each of a run of random edits, the site is that of a clean build", () => {
  const [tree, older, out, cache] = [treeOf(5), treeOf(3), scratch(), scratch()];
  const sources = [`old=${older}`, `new=${tree}`, "--quiet"];
  build(sources, out, cache);
  const steps = fc.sample(edits, { seed: fuzzOptions.seed, numRuns: fuzzOptions.numRuns / 10 });
  for (const { action, kind, n, variant } of steps) {
    const [path, text] = kind(n, variant);
    if (action !== "write") rmSync(join(tree, path), { force: true });
    if (action !== "delete")
      writeFiles(tree, { [action === "write" ? path : kind(n + 1, 0)[0]]: text });
    const clean = scratch();
    const expected = build([...sources, "--no-cache"], clean);
    expect(build(sources, out, cache).stderr).toBe(expected.stderr);
    expect(contentsOf(out), `${action} ${path}`).toEqual(contentsOf(clean));
  }
}, 600_000);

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
