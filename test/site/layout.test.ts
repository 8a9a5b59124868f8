import { expect, test } from "vitest";
import { scratch } from "../support/cli.js";
import { build, contentsOf } from "../support/site.js";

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
