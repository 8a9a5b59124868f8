// The comparison with Sphinx can fail: it notices each kind of difference.
import { expect, test } from "vitest";
import { scratch } from "../../support/cli.js";
import { compareWithSphinx } from "./compare.js";

const content = `
  <section id="lamps"><h1>Lamps</h1>
  <p>A lamp is <em>not</em> lit, as <a href="../wicks.html#trimming">wicks</a> are.</p>
  <ul><li>oil</li><li>gas</li></ul>
  <table><tr><td colspan="2">level</td></tr><tr><td>low</td><td>high</td></tr></table></section>`;

const sphinx = {
  "light/lamps.html": `<nav>Contents</nav><div class="body" role="main">${content}</div><p>Foot</p>`,
  "genindex.html": "",
};

function aspectsThatDiffer(site: Record<string, string>) {
  const { pages, matching, differences } = compareWithSphinx(scratch(sphinx), scratch(site));
  expect([pages, matching]).toEqual([1, differences.length === 0 ? 1 : 0]);
  return differences.map(({ aspect }) => aspect);
}

const edited = (before: string, after: string) => {
  expect(content).toContain(before);
  return { "light/lamps.html": `<article>${content.replace(before, after)}</article>` };
};

test.each([
  ["other white space", "A lamp", "A\n   lamp"],
  ["other inline markup", "<em>not</em>", "<i>n</i><i>ot</i>"],
  ["a heading's own link", "</h1>", '<a class="headerlink" href="#lamps">¶</a></h1>'],
  ["what is marked as added", "</h1>", "</h1><ul data-added><li>New</li></ul>"],
  ["a link more", "oil", '<a href="oil.html" id="oil">oil</a>'],
  ["another way to the same page", "../wicks", "../light/../wicks"],
])("%s is no difference", (_, before, after) => {
  expect(aspectsThatDiffer(edited(before, after))).toEqual([]);
});

test.each([
  ["a dropped word", "<em>not</em>", "", "words"],
  ["a word more at the end", "</section>", "</section>Lit", "words"],
  ["markup that leaks", "<em>not</em>", "*not*", "words"],
  ["two items in one", "</li><li>", " ", "blocks"],
  ["a heading of another level", "<h1>Lamps</h1>", "<h2>Lamps</h2>", "blocks"],
  ["a lost span", ' colspan="2"', "", "tables"],
  ["a link to another anchor", "#trimming", "#lighting", "links"],
  ["a lost anchor", ' id="lamps"', "", "anchors"],
])("%s is noticed", (_, before, after, aspect) => {
  expect(aspectsThatDiffer(edited(before, after))).toEqual([aspect]);
});

test("a missing page is noticed", () => {
  expect(aspectsThatDiffer({})).toEqual(["page"]);
});
