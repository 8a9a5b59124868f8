// No text of the DocBook media book is missing from its pages. The sources and the pages are both
// read here with plain patterns, so that a fault of the reader cannot hide on both sides.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";
import { kernel } from "../support/corpus.js";

function filesIn(folder: string, pattern: RegExp): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => pattern.test(path)).map((path) => join(folder, path));
}

/** Without spaces, which the formats treat differently. */
const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** Every run of text between two tags or entities. */
function runsOf(xml: string): string[] {
  return xml
    .replace(/<!DOCTYPE.*?\]>|<!--.*?-->/gs, "<>")
    .split(/<!\[CDATA\[(.*?)\]\]>/s)
    .flatMap((part, i) => (i % 2 === 1 ? [part] : part.split(/<[^>]*>|&[#\w.-]+;/)))
    .map(squeezed)
    .filter((run) => run !== "");
}

const escapes: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"' };

function articleText(html: string): string {
  const article = html.slice(html.indexOf("<article"), html.lastIndexOf("</article>"));
  const text = article
    .replace(/<img [^>]*alt="([^"]*)"[^>]*>/g, "$1")
    .replace(/<(?:[^>"]|"[^"]*")*>/g, "")
    .replace(/&(?:#x(\w+)|(\w+));/g, (written, code, name) =>
      code ? String.fromCodePoint(Number.parseInt(code, 16)) : (escapes[name] ?? written),
    );
  return squeezed(text);
}

/** The runs that `shown` has less often than the sources do. */
function missingRuns(runs: readonly string[], shown: string): string[] {
  const wanted = new Map<string, number>();
  for (const run of runs) wanted.set(run, (wanted.get(run) ?? 0) + 1);
  // Searching the whole book for each run would take minutes, so they are found by their starts.
  const startLength = 6;
  const byStart = new Map<string, string[]>();
  for (const run of wanted.keys()) {
    const start = run.slice(0, startLength);
    byStart.set(start, [...(byStart.get(start) ?? []), run]);
  }
  for (let at = 0; at < shown.length; at++) {
    for (let length = 1; length <= startLength; length++) {
      for (const run of byStart.get(shown.slice(at, at + length)) ?? []) {
        if (shown.startsWith(run, at)) wanted.set(run, (wanted.get(run) ?? 0) - 1);
      }
    }
  }
  return [...wanted].filter(([, lacking]) => lacking > 0).map(([run]) => run);
}

test.each([
  // That release has a page on the SRGGB12 format which its book never includes.
  { tree: "docs-2.6.39", sources: /^(?!.*srggb12)(media(-indices)?\.tmpl|(v4l|dvb)\/.*\.xml)$/ },
  { tree: "docs-4.4", sources: /^(media_api\.tmpl|media\/.*\.xml)$/ },
])("the pages of $tree hold all the text of its media book", ({ tree, sources }) => {
  const out = scratch();
  const build = kerndoc(["build", `old=${kernel(tree)}`, "--only", "media", "--out", out]);
  expect(build.status, build.stderr).toBe(0);
  expect(build.stderr).not.toMatch(/xml-malformed|xml-unknown-entity|docbook-unknown-element/);

  const read = (path: string): string => readFileSync(path, "utf8");
  const runs = filesIn(join(kernel(tree), "Documentation/DocBook"), sources)
    .map(read)
    .flatMap(runsOf);
  const pages = filesIn(join(out, "old/DocBook"), /\.html$/)
    .map(read)
    .map(articleText);
  expect(runs.length).toBeGreaterThan(20_000);
  expect(missingRuns(runs, pages.join("\n"))).toEqual([]);

  // The check can fail: it notices one table cell gone.
  const cell = "Minimumframewidth,inpixels.";
  expect(missingRuns(runs, pages.join("\n").replace(cell, ""))).toContain(cell);
});
