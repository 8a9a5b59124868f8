import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.js";
import { build, contentsOf } from "../support/site.js";

function siteOf(page: string, files: Record<string, string> = {}) {
  const out = scratch();
  const tree = scratch({ "Documentation/index.rst": `Top\n===\n\n${page}\n`, ...files });
  const { stderr } = build([`1=${tree}`], out);
  return { site: contentsOf(`${out}/1`), stderr };
}

const inner = (svg = "") => Buffer.from(/base64,([^"]*)/.exec(svg)?.[1] ?? "", "base64").toString();

test("an SVG is served as an image inside one of ours, at its own size", () => {
  const svg = '<svg width="1in" viewBox="0 0 20 10" onload="alert(1)"><script>x</script></svg>';
  const { site } = siteOf(".. image:: a.svg", { "Documentation/a.svg": svg });
  const served = site["_images/Documentation/a.svg"];
  expect(served).toMatch(/^<svg [^<]*width="96" height="48"[^<]*><image [^<]*><\/image><\/svg>$/);
  expect(inner(served)).toBe(svg);
});

test("graphs are drawn, and one that cannot be is reported at its directive", () => {
  const { site, stderr } = siteOf(".. kernel-figure:: good.dot\n\n.. kernel-figure:: bad.dot", {
    "Documentation/good.dot": "digraph { lamp -> socket }",
    "Documentation/bad.dot": "digraph { -> }",
  });
  expect(inner(site["_images/Documentation/good.dot.svg"])).toContain(">socket</text>");
  expect(site["_images/Documentation/bad.dot.svg"]).toContain("cannot draw this graph");
  expect(stderr).toMatch(/index.rst:6: warning: cannot draw this graph.*\[bad-image\]/);
});

test("the inventory and the index list labels and symbols", () => {
  const { site } = siteOf(".. _dim:\n\nDimming\n-------\n\n.. c:function:: int dim(void)");
  const inventory = site["objects.inv"] ?? "";
  expect(inventory).toMatch(/^# Sphinx inventory version 2\n.*\n# Version: 1\n.*zlib.\n/);
  const body = Buffer.from(inventory.slice(inventory.indexOf("zlib.\n") + 6), "latin1");
  expect(inflateSync(body).toString().split("\n")).toEqual(
    expect.arrayContaining([
      "index std:doc -1 index.html Top",
      "dim std:label -1 index.html#dim Dimming",
      "dim c:function 1 index.html#c.dim -",
    ]),
  );
  expect(site["genindex.html"]).toContain('<a href="index.html#c.dim">dim (C function)</a>');
});
