import { join } from "node:path";
import { expect, test } from "vitest";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";
import { brokenLinks, build, contentsOf } from "../support/site.js";
import { lampHeaders } from "../support/trees.js";

const page = (title: string, body = "") => `${title}\n${"=".repeat(60)}\n\n${body}\n`;

const tree = (pages: Record<string, string>) =>
  scratch(
    Object.fromEntries(
      Object.entries(pages).map(([name, text]) => [`Documentation/${name}.rst`, text]),
    ),
  );

function siteOf(...args: string[]) {
  const out = scratch();
  build(args, out);
  return contentsOf(out);
}

test("a translation says which language it is in, and each language has its own name", () => {
  const names = ["lamp", "translations/zh_CN/lamp", "translations/sp_SP/lamp"];
  const site = siteOf(`1=${tree(Object.fromEntries(names.map((name) => [name, page("Lamp")])))}`);
  const languages = names.map((name) => /<html lang="([^"]*)">/.exec(site[`1/${name}.html`])?.[1]);
  expect(languages).toEqual(["en", "zh-CN", "es"]);
  expect(Buffer.from(site["1/lamp.html"], "latin1").toString()).toMatch(/简体中文.*Español/);
});

test("no menu offers a reference or an index that lists nothing", () => {
  const words = tree({ index: page("Lamp") });
  const indexed = tree({ index: page("Lamp", ".. c:function:: void dim(void)") });
  const headers = scratch({ "include/uapi/linux/lamp.h": "#define LAMP 1\n" });
  const site = siteOf(`1=${words}`, `2=${indexed}`, `3=${headers}`);
  const offered = (path: string) => site[path].match(/[\w/]*(?:_api\/index|genindex)(?=\.html)/g);
  expect(offered("1/index.html")).toBeNull();
  expect(offered("2/index.html")).toEqual(["genindex"]);
  expect(offered("3/index.html")).toEqual(["_api/index"]);
  expect(offered("index.html")).toEqual(["3/_api/index", "2/genindex"]);
  expect(brokenLinks(site)).toEqual([]);
});

test("a page that belongs to no release leads to the search of the newest", () => {
  const [old, now] = ["Dim.", "Bright."].map((body) => tree({ lamp: page("Lamp", body) }));
  const site = siteOf(`1=${old}`, `2=${now}`);
  const searchOf = (path: string) => /class="search-link" href="([^"]*)"/.exec(site[path])?.[1];
  expect(["index.html", "about.html", "2/_compare/lamp.html"].map(searchOf)).toEqual([
    "2/search.html",
    "2/search.html",
    "../search.html",
  ]);
});

const textIn = (html: string, pattern: RegExp) =>
  (pattern.exec(html)?.[0] ?? "")
    .replace(/<[^>]*>/g, " ")
    .replace(/ +/g, " ")
    .trim();

const book = {
  index: page(
    "Lamps",
    `Use\n---\n\n.. toctree::\n\n   Wiring <wiring>\n\nCare\n----\n\n.. toctree::\n\n   bulbs`,
  ),
  wiring: page("How to wire a lamp without a shock", ".. toctree::\n\n   plugs"),
  plugs: page("Plugs"),
  bulbs: page("Bulbs"),
  stray: `:orphan:\n\n${page("A stray")}`,
};

test("the sidebar has the titles and headings that the table of contents gives", () => {
  const site = siteOf(`1=${tree(book)}`);
  expect(textIn(site["1/wiring.html"], /<ul class="trail">.*?<\/nav>/)).toBe(
    "Lamps Use Wiring Plugs Care Bulbs Other pages",
  );
  expect(textIn(site["1/plugs.html"], /<nav class="breadcrumbs".*?<\/nav>/)).toBe("Lamps Wiring");
  expect(site["1/_other.html"]).toContain('<a href="stray.html">A stray</a>');
  expect(brokenLinks(site)).toEqual([]);
});

test("the landing page of one release has its contents", () => {
  const landing = siteOf(`1=${tree(book)}`)["index.html"];
  expect(textIn(landing, /<h2>.*<\/ul>/)).toBe("Use Wiring Plugs Care Bulbs");
});

function withSourceUrl(sourceUrl: string) {
  const folder = scratch({ "config.json": JSON.stringify({ site: { sourceUrl } }) });
  return ["--config", join(folder, "config.json")];
}

test("a declaration links to its line, also once that has moved", () => {
  const comment = "/**\n * lamp_on() - Light it\n */\nvoid lamp_on(void)\n{\n}\n";
  const source = scratch({
    "Documentation/index.rst": page("Lamps", ".. kernel-doc:: drivers/lamp.c"),
    "drivers/lamp.c": `\n\n${comment}`,
  });
  const [out, cache] = [scratch(), scratch()];
  const link = (...flags: string[]) => {
    build([`6.1=${source}`, ...flags], out, cache);
    return /<a class="source-link" href="([^"]*)"[^>]* data-added>/.exec(
      contentsOf(out)["6.1/index.html"],
    )?.[1];
  };
  const flags = withSourceUrl("https://example.org/v{label}/{path}#L{line}");
  expect(link(...flags)).toBe("https://example.org/v6.1/drivers/lamp.c#L4");
  writeFiles(source, { "drivers/lamp.c": `\n\n\n\n${comment}` });
  expect(link(...flags)).toBe("https://example.org/v6.1/drivers/lamp.c#L6");
  expect(link()).toBeUndefined();
});

test("so does a struct of the API reference, whose contents list the ioctls", () => {
  const flags = withSourceUrl("https://example.org/{path}#L{line}");
  const html = siteOf(`1=${scratch(lampHeaders)}`, ...flags)["1/_api/linux/lamp.h.html"];
  expect(html).toMatch(
    /"source-link" href="https:\/\/example.org\/include\/uapi\/linux\/lamp.h#L\d/,
  );
  expect(textIn(html, /<nav class="page-contents".*?<\/nav>/)).toContain("Ioctls LAMP_");
});

test.for([
  ["javascript:{path}", "is no http"],
  ["https://example.org/", "needs {path}"],
  ["https://example.org/{version}/{path}", "has {version}"],
])("the source address %s is refused", ([pattern, reason]) => {
  const result = kerndoc(["build", tree(book), "--out", scratch(), ...withSourceUrl(pattern)]);
  expect([result.status, result.stderr]).toEqual([2, expect.stringContaining(reason)]);
});
