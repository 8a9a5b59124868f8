import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { describe, expect, test } from "vitest";
import {
  type Diagnostic,
  formatDiagnostic,
  reportInto,
} from "../../../src/diagnostics/diagnostic.js";
import { fillingOf, fillNodes } from "../../../src/emit/html/holes.js";
import { renderArticle } from "../../../src/emit/html/render.js";
import { fillTemplate, templateOf } from "../../../src/emit/html/template.js";
import { isUnsafeUrl, pageUrl } from "../../../src/emit/html/urls.js";
import { reportFaults } from "../../../src/link/faults.js";
import { linkPages } from "../../../src/link/index.js";
import { reportUnresolved, resolvePage } from "../../../src/link/references.js";
import { summarize } from "../../../src/link/summary.js";
import { readKernelRst } from "../../../src/read/kernel-rst.js";
import { goldenTests } from "../../support/golden.js";
import { readFile } from "../../support/read.js";

/** The article of every page of a case, one block to a line, then what linking reported. */
async function renderAll(files: Record<string, string>) {
  const pages = Object.keys(files)
    .filter((file) => file.endsWith(".rst"))
    .flatMap((file) => readFile(readKernelRst, file, files).pages);
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const summaries = new Map(pages.map((page) => [page.name, summarize(page)]));
  const linked = linkPages(Array.from(summaries.values(), ({ summary }) => summary));
  reportFaults(linked.faults, ({ page, place }) => summaries.get(page).places[place], report);
  const parts = [];
  for (const page of pages) {
    const { nodes, references, uses, assets } = await renderArticle({ page, report });
    const { links, unresolved } = resolvePage(page.name, references, linked.links);
    reportUnresolved(uses, unresolved, report);
    const filling = fillingOf(page.name, links);
    const html = Buffer.concat(fillTemplate(templateOf(nodes), filling)).toString();
    const children = fillNodes(nodes, filling);
    expect(unified().use(rehypeStringify).stringify({ type: "root", children })).toBe(html);
    const text = html.replace(/<(?=section|h\d|p[ >]|li|d[lt]|div|pre|tr|figure|ul|ol)/g, "\n<");
    parts.push(`=== ${page.name} ===${text}`, ...assets.map(({ path }) => `asset: ${path}`));
  }
  return `${[...parts, ...diagnostics.map(formatDiagnostic)].join("\n")}\n`;
}

describe("pages", () => {
  goldenTests(new URL("golden", import.meta.url), (_file, files) => renderAll(files));
});

test("a shell session has its commands highlighted, whichever pages came before", async () => {
  const output = await renderAll({ "index.rst": '.. code-block:: console\n\n   $ echo "lamp"\n' });
  expect(output).toContain('<span class="h-string">"lamp"</span>');
});

test("HTML and TeX that nest past the limit stay visible, and name it", async () => {
  const page = `.. raw:: html\n\n   ${"<div>".repeat(50_000)}\n\n.. math:: ${"{".repeat(50_000)}\n`;
  const output = await renderAll({ "index.rst": page });
  expect(output).toContain("<code>&#x3C;div>");
  expect(output).toMatch(/index.rst:1: .*nesting depth limit.*\[bad-html\]/);
  expect(output).toMatch(/index.rst:5: .*nesting depth limit.*\[bad-math\]/);
});

test.each([
  ["a/b", "a/c", "", "c.html"],
  ["a/b", "a/b", "x", "#x"],
  ["a/b", "a/b", "", "b.html"],
  ["a/b/c", "a/bc", "x y", "../bc.html#x%20y"],
  ["index", "dé/a:b", "", "d%C3%A9/a%3Ab.html"],
])("from %s to %s#%s", (from, page, id, url) => {
  expect(pageUrl(from, page, id)).toBe(url);
});

test("a scheme is read as a browser reads it", () => {
  const unsafe = ["javascript:x", " JaVa\tScript:x", "\u0001data:text/html,x"];
  expect(unsafe.filter(isUnsafeUrl)).toEqual(unsafe);
  expect(["https://a.example", "mailto:a@b.example", "a/javascript:x"].some(isUnsafeUrl)).toBe(
    false,
  );
});

test("labels before raw HTML keep their anchors", async () => {
  const html = await renderAll({ "a.rst": ".. _one:\n.. _two:\n\n.. raw:: html\n\n   <b>x</b>\n" });
  expect(html).toContain('<span id="one"></span><span id="two"></span><b>x</b>');
});
