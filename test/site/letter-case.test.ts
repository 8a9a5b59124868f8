import { expect, test } from "vitest";
import { scratch } from "../support/cli.js";
import { serve } from "../support/serve.js";
import { brokenLinks, build, contentsOf } from "../support/site.js";

const page = (title: string, body = "") => `${title}\n${"=".repeat(20)}\n\n${body}\n`;
const svg = (width: number) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}"/>`;
const chapter = (id: string) =>
  `<chapter id="${id}"><title>${id}</title><para>On.</para></chapter>`;

const tree = {
  Makefile: "VERSION = 1\nPATCHLEVEL = 0\n",
  "include/uapi/linux/WICK.h": "struct upper { int a; };\n",
  "include/uapi/linux/Wick.h": "struct mixed { int a; };\n",
  "include/uapi/linux/wick.h": "#include <linux/WICK.h>\nstruct lower { struct upper a; };\n",
  "include/uapi/linux/OIL.h": "struct oil { int a; };\n",
  "Documentation/index.rst": page("Top", ".. toctree::\n\n   LAMP\n   lamp"),
  "Documentation/LAMP.rst": page("Upper", ".. image:: BULB.svg\n\n:download:`It <BULB.svg>`"),
  "Documentation/lamp.rst": page(
    "Lower",
    ":doc:`LAMP`, :download:`it <bulb.svg>`\n\n.. image:: bulb.svg",
  ),
  "Documentation/BULB.svg": svg(20),
  "Documentation/bulb.svg": svg(10),
  "Documentation/DocBook/fans.tmpl": `<book><title>Fans</title>${chapter("FAN")}${chapter("fan")}</book>`,
};

test("no two files differ only in case, and each keeps its address where it can", () => {
  const out = scratch();
  const { stderr } = build([scratch(tree)], out);
  const site = contentsOf(out);
  const paths = Object.keys(site);
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
  expect(stderr).not.toMatch(/warning|error/);
  expect(brokenLinks(site)).toEqual([]);

  const withId = (id: string) => paths.filter((path) => site[path].includes(` id="record.${id}"`));
  expect(["lower", "mixed", "upper", "oil"].map(withId)).toEqual([
    ["1.0/_api/linux/wick.h.html"],
    ["1.0/_api/linux/Wick.h~20.html"],
    ["1.0/_api/linux/WICK.h~3c.html"],
    ["1.0/_api/linux/OIL.h.html", "1.0/_api/linux/OIL.h~1c.html"],
  ]);
  expect(site["1.0/lamp.html"]).toContain('<a href="LAMP~f.html">Upper</a>');
  const usedBy = (name: string, pattern: RegExp) => site[`1.0/${pattern.exec(site[name])?.[1]}`];
  expect(usedBy("1.0/LAMP~f.html", /src="(_images[^"]*)/)).toContain('width="20"');
  expect(usedBy("1.0/LAMP~f.html", /href="(_downloads[^"]*)/)).toBe(svg(20));
  expect(usedBy("1.0/LAMP~f.html", /href="(_sources[^"]*)/)).toBe(tree["Documentation/LAMP.rst"]);
  expect(usedBy("1.0/lamp.html", /src="(_images[^"]*)/)).toContain('width="10"');
});

test("text that only spells the path of a renamed picture stays as it is", () => {
  const out = scratch();
  const body = '.. image:: BULB.svg\n\n``src="_images/Documentation/BULB.svg"``';
  build([scratch({ ...tree, "Documentation/LAMP.rst": page("Upper", body) })], out);
  const html = contentsOf(out)["1.0/LAMP~f.html"];
  expect(html).toContain('<img src="_images/Documentation/BULB.svg~');
  expect(html).toContain('src="_images/Documentation/BULB.svg"</code>');
});

test("a comparison shows the picture that its page does", () => {
  const out = scratch();
  const edited = { "Documentation/LAMP.rst": page("Upper", "Brighter.\n\n.. image:: BULB.svg") };
  build([`1=${scratch(tree)}`, `2=${scratch({ ...tree, ...edited })}`], out);
  const site = contentsOf(out);
  expect(brokenLinks(site)).toEqual([]);
  const [, picture] = /src="\.\.\/(_images[^"]*)/.exec(site["2/_compare/LAMP~f.html"]) ?? [];
  expect(site[`2/${picture}`]).toContain('width="20"');
});

test("serve sends an address without its suffix on to the page", async () => {
  const { text } = await serve([scratch(tree)]);
  expect(await text("1.0/_api/linux/WICK.h.html")).toContain('id="record.upper"');
  expect(await text("1.0/LAMP.html")).toContain("<title>Upper");
});
