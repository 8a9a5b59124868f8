import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.js";
import { build, contentsOf } from "../support/site.js";

test("a title directive names the tab, and links show the page's heading", () => {
  const root = scratch({
    "Documentation/index.rst": "Top\n===\n\nSee :doc:`lamp`.\n",
    "Documentation/lamp.rst": ".. title:: Tab words\n\nThe lamp\n========\n",
  });
  build([`1=${root}`], join(root, "out"));
  const site = contentsOf(join(root, "out"));
  expect(site["1/index.html"]).toMatch(/See <a [^>]*href="lamp.html">The lamp<\/a>/);
  expect(site["1/lamp.html"]).toContain("<title>Tab words");
});
