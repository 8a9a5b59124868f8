import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { kernel, sharedCheck } from "../support/corpus.js";
import { tree } from "../support/prerequisites.js";
import { build, linksOf } from "../support/site.js";
import { compareWithSphinx, describeComparison } from "./sphinx/compare.js";

const folder = mkdtempSync(join(tmpdir(), "kerndoc-site-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const built = new Set<string>();

/** The media book of some trees, each labelled by its version. It is built once. */
function site(...trees: string[]) {
  const out = join(folder, trees.join("+"));
  const sources = trees.map((name) => `${name.split("-")[1]}=${kernel(name)}`);
  if (!built.has(out)) build([...sources, "--only", "media"], out, join(folder, "cache"));
  built.add(out);
  return out;
}

const fiveReleases = () => site("docs-2.6.39", "docs-4.4", "docs-4.9", "docs-5.4", "linux-6.12");
const threeReleases = () => site("docs-4.4", "linux-6.1", "linux-6.12");
/** The most that can be had: Debian has two of the trees, and only `../shared` has the older ones. */
const severalReleases = () =>
  tree("docs-4.4").isMet ? threeReleases() : site("linux-6.1", "linux-6.12");
const frameSize = "6.12/userspace-api/media/v4l/vidioc-subdev-enum-frame-size.html";
const gzipped = (path: string) => gzipSync(readFileSync(path)).length;

test("a site of several releases has no dead link", () => {
  expect(linksOf(severalReleases()).faults).toEqual([]);
});

test("a site of five releases has no dead link by the shared check", () => {
  const { status, stdout } = sharedCheck("site-links", fiveReleases());
  expect(status, stdout).toBe(0);
});

const v4l = "userspace-api/media/v4l";

test("with all that is added, the V4L pages still match Sphinx's", () => {
  const comparison = compareWithSphinx(kernel("sphinx-6.12"), join(severalReleases(), "6.12"), v4l);
  console.log(describeComparison(comparison));
  expect(comparison.pages).toBeGreaterThan(150);
  expect(comparison.matching / comparison.pages).toBeGreaterThanOrEqual(0.9);
});

test("they do by the shared check too", () => {
  const pages = [kernel("sphinx-6.12"), join(fiveReleases(), "6.12"), v4l];
  const { status, stdout, summary } = sharedCheck("html-parity", ...pages, "--min", "90");
  console.log(summary);
  expect(status, stdout).toBe(0);
});

test("the members of a struct by release show its reserved space shrink", () => {
  const page = readFileSync(join(fiveReleases(), "6.12/_api/linux/v4l2-subdev.h.html"), "utf8");
  const [, section = ""] = page.split('<section id="record.v4l2_subdev_frame_size_enum">');
  const history = /class="table history".*?<\/table>/s.exec(section)?.[0] ?? "";
  expect(history.match(/reserved\[\d\]/g)).toEqual(["reserved[9]", "reserved[8]", "reserved[7]"]);
});

test("the median page is at most 8 kB gzipped, and its scripts at most 20 kB", () => {
  const book = join(severalReleases(), "6.12/userspace-api/media");
  const sizes = readdirSync(book, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".html"))
    .map((name) => gzipped(join(book, name)))
    .sort((a, b) => a - b);
  const median = sizes[sizes.length >> 1];
  const page = join(severalReleases(), frameSize);
  const scripts = Array.from(
    readFileSync(page, "utf8").matchAll(/<script[^>]* src="([^"]*)"/g),
    ([, url = ""]) => gzipped(join(page, "..", url)),
  );
  const script = scripts.reduce((sum, size) => sum + size, 0);
  console.log(`${sizes.length} pages, median ${median} bytes; ${script} bytes of script`);
  expect(sizes.length).toBeGreaterThan(300);
  expect(median).toBeLessThanOrEqual(8000);
  expect(script).toBeGreaterThan(0);
  expect(script).toBeLessThanOrEqual(20_000);
});

test("an ioctl's page has its number, marks a new field and links to its DocBook ancestor", () => {
  const page = readFileSync(join(threeReleases(), frameSize), "utf8");
  expect(page).toContain("<code>0xc040564a</code>");
  const marked = page.matchAll(/(\w+)<\/code><span class="badge new"[^>]*> after 6\.1, by 6\.12</g);
  expect(Array.from(marked, ([, name]) => name)).toEqual(["stream"]);
  expect(page).toContain(
    '<a href="../../../../4.4/DocBook/media_api/vidioc-subdev-enum-frame-size.html">4.4</a>',
  );
});

/** The pages of documents that one part of a page links to, by their paths from the site's top. */
function linksIn(out: string, page: string, part: RegExp) {
  const html = part.exec(readFileSync(join(out, page), "utf8"))?.[0] ?? "";
  return Array.from(
    html.matchAll(/<a href="([^"#]*)[^"]*"[^>]*>(?![^<]*<small>has no)/g),
    ([, url]) => posix.join(posix.dirname(page), decodeURIComponent(url)),
  ).filter(isDocument);
}

const isDocument = (path: string) => !/\/_(?!other)|\/(?:genindex|search)\.html$/.test(path);

function documentsOf(out: string, label: string) {
  return readdirSync(join(out, label), { recursive: true, encoding: "utf8" })
    .map((name) => `${label}/${name}`)
    .filter((path) => path.endsWith(".html") && isDocument(path));
}

test.for(["2.6.39", "4.9", "6.12"])("the sidebars of %s lead to every page", (label) => {
  const out = label === "6.12" ? severalReleases() : fiveReleases();
  const reached = new Set([`${label}/index.html`]);
  for (const page of reached) {
    for (const next of linksIn(out, page, /<nav id="_sidebar".*?<\/nav>/s)) reached.add(next);
  }
  expect([...reached].sort()).toEqual(documentsOf(out, label).sort());
});

test("from wherever the switcher leads, it leads back", () => {
  const switcher = (page: string) =>
    linksIn(fiveReleases(), page, /<details class="releases".*?<\/header>/s);
  const pages = documentsOf(fiveReleases(), "6.12").filter(
    (page) => !page.endsWith("/_other.html"),
  );
  const moves = pages.flatMap((page) =>
    switcher(page)
      .filter((other) => other.startsWith("2.6.39/"))
      .map((other) => [page, other]),
  );
  expect(moves.length).toBeGreaterThan(170);
  expect(moves.filter(([page, other]) => !switcher(other).includes(page))).toEqual([]);
});
