import { expect, test } from "vitest";
import { limits } from "../../src/diagnostics/limits.js";
import { linkPages } from "../../src/link/index.js";
import type { PageSummary } from "../../src/link/summary.js";

function page(name: string, children: string[] = []): PageSummary {
  const entries = children.map((target) => ({ kind: "page" as const, target, place: 0 }));
  const outline = [{ type: "toctree" as const, entries, numbered: 99 }];
  return {
    name,
    file: `${name}.rst`,
    title: name.toUpperCase(),
    outline: [{ type: "section", id: name, title: name.toUpperCase(), children: outline }],
    labels: [],
    symbols: [],
    indexEntries: [],
    orphan: false,
    tocDepth: undefined,
  };
}

test("previous and next follow the reading order", () => {
  const pages = [page("index", ["b", "a"]), page("a"), page("b", ["c"]), page("c")];
  const { ancestors, previous, next } = linkPages(pages).links.navigation("c");
  expect(ancestors.map(({ page }) => page)).toEqual(["index", "b"]);
  expect([previous?.page, next?.page]).toEqual(["b", "a"]);
});

test("a page sees a bounded part of a long list", () => {
  const names = Array.from({ length: 1000 }, (_, n) => `p${n}`);
  const links = linkPages([page("index", names), ...names.map((name) => page(name))]).links;
  const { siblings } = links.navigation("p500");
  expect(siblings).toMatchObject({ before: 480, after: 480 });
  expect(siblings.links).toContainEqual({ page: "p500", title: "P500" });
});

test("a chain of pages deeper than any stack is linked", () => {
  const chain = Array.from({ length: 20_000 }, (_, n) => page(`p${n}`, [`p${n + 1}`]));
  const links = linkPages([page("index", ["p0"]), ...chain]).links;
  expect(links.navigation("p19999").previous?.page).toBe("p19998");
  expect(links.contents("index", 0)[0]?.title).toBe("P0");
});

const linesIn = (entries) => entries.reduce((sum, { children }) => sum + 1 + linesIn(children), 0);

test("pages that double a table of contents at each level are cut short, with a fault", () => {
  const chain = Array.from({ length: 60 }, (_, n) => page(`p${n}`, [`p${n + 1}`, `p${n + 1}`]));
  const { links, faults } = linkPages([
    page("index", ["p0", "z"]),
    ...chain,
    page("p60"),
    page("z"),
  ]);
  const contents = links.contents("index", 0);
  expect(linesIn(contents)).toBeLessThan(limits.repeatedContents);
  expect(contents.map(({ title }) => title)).toEqual(["P0", "Z"]);
  expect(JSON.stringify(contents)).toContain('"P60"');
  expect(faults).toContainEqual(
    expect.objectContaining({ code: "toctree-limit", at: { page: "index", place: 0 } }),
  );
});

test("a long list is shown whole where it belongs, and in part wherever else it is listed", () => {
  const names = Array.from({ length: 5000 }, (_, n) => `p${n}`);
  const pages = [page("index", ["hub"]), page("hub", names), page("other", ["hub"])];
  const { links, faults } = linkPages([...pages, ...names.map((name) => page(name))]);
  expect(linesIn(links.contents("index", 0))).toBe(5001);
  expect(linesIn(links.contents("other", 0))).toBeLessThan(limits.repeatedContents);
  expect(faults.map(({ code, at }) => [code, at.page])).toEqual([["toctree-limit", "other"]]);
});

const pagesOf = (links: readonly { page: string }[]) => links.map(({ page }) => page);

test("a page lists all of its own children", () => {
  const many = Array.from({ length: 300 }, (_, n) => `p${n}`);
  const { links } = linkPages([page("index", many), ...many.map((name) => page(name))]);
  expect(pagesOf(links.navigation("index").children.links)).toEqual(many);
});

test("a page that the front page has a shortcut to stays in its book", () => {
  const { links } = linkPages([
    page("index", ["book/b", "book/index"]),
    page("book/index", ["book/a", "book/b"]),
    page("book/a"),
    page("book/b"),
  ]);
  const { ancestors, siblings, previous } = links.navigation("book/b");
  expect(pagesOf(ancestors)).toEqual(["index", "book/index"]);
  expect(pagesOf(siblings.links)).toEqual(["book/a", "book/b"]);
  expect(previous?.page).toBe("book/a");
  expect(pagesOf(links.navigation("index").children.links)).toEqual(["book/b", "book/index"]);
});

test("no page is moved below itself, or into a book that the root does not lead to", () => {
  const { links } = linkPages([
    page("index", ["a/index", "b/one"]),
    page("a/index", ["a/part"]),
    page("a/part", ["a/index"]),
    page("b/stray", ["b/one"]),
    page("b/one"),
  ]);
  for (const name of ["a/index", "b/one"]) {
    expect(pagesOf(links.navigation(name).ancestors)).toEqual(["index"]);
  }
});

test("a page in no toctree has no previous or next, and is reached from the root", () => {
  const strays = [
    page("alone"),
    page("book", ["part"]),
    page("part"),
    page("x", ["y"]),
    page("y", ["x"]),
  ];
  const { links } = linkPages([page("index", ["a"]), page("a"), ...strays]);
  const around = (name: string) => {
    const { previous, next } = links.navigation(name);
    return [previous?.page, next?.page];
  };
  expect(around("a")).toEqual(["index", undefined]);
  expect(around("alone")).toEqual([undefined, undefined]);
  expect(around("part")).toEqual(["book", undefined]);
  expect(pagesOf(links.navigation("index").children.links)).toEqual(["a", "_other"]);
  expect(pagesOf(links.navigation("_other").children.links)).toEqual(["alone", "book", "x", "y"]);
});
