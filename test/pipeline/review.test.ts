import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createTwoFilesPatch } from "diff";
import { expect, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";
import { repository } from "../support/repository.js";
import { example } from "../support/serve.js";
import { brokenLinks, build, contentsOf, markedText } from "../support/site.js";
import { lampHeaders } from "../support/trees.js";

const page = (title: string, body: string) => `${title}\n${"=".repeat(title.length)}\n\n${body}\n`;
const header = "include/uapi/linux/lamp.h";

const tree: Record<string, string> = {
  ...lampHeaders,
  "Documentation/index.rst": page("Top", ".. toctree::\n   :glob:\n   :numbered:\n\n   *"),
  "Documentation/guide.rst": page(
    "Guide",
    "Read :doc:`calls`, :doc:`notes` and :ref:`nowhere`.\n\n.. image:: lamp.svg",
  ),
  "Documentation/calls.rst": page("Calls", ".. kernel-doc:: lib/lamp.c"),
  "Documentation/listing.rst": page("Listing", `.. literalinclude:: ../${header}`),
  "Documentation/notes.rst": `.. _wicks:\n\n${page("Notes", ".. include:: shared.inc")}`,
  "Documentation/oil.rst": page("Oil", "Trim the :ref:`wicks`."),
  "Documentation/shared.inc": "Lamps get hot.\n",
  "Documentation/lamp.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="1"/>\n',
  "lib/lamp.c": "/**\n * lamp_off() - puts a lamp out\n */\nint lamp_off(void);\n",
};

function edited(file: string, from: string, to: string) {
  return { [file]: tree[file]?.replace(from, to) ?? "" };
}

/** The arguments that review `changes` to the tree, where null deletes a file. */
function reviewOf(changes: Record<string, string | null>, mail = "") {
  const diffs = Object.entries(changes).map(([file, text]) => {
    const from = file in tree ? `a/${file}` : "/dev/null";
    const to = text === null ? "/dev/null" : `b/${file}`;
    return createTwoFilesPatch(from, to, tree[file] ?? "", text ?? "");
  });
  const patch = join(scratch({ "lamp.patch": mail + diffs.join("") }), "lamp.patch");
  return [`1.0=${scratch(tree)}`, "--patch", patch, "--review", "--quiet"];
}

function review(changes: Record<string, string | null>, mail = "") {
  const out = scratch();
  const result = build(reviewOf(changes, mail), out);
  const site = contentsOf(out);
  expect(brokenLinks(site)).toEqual([]);
  const listed = site["index.html"]?.matchAll(/>(\w+)<\/span><div><a href="pages\/(.*?)\.html"/g);
  const pages = Array.from(listed ?? [], ([, change, name]) => `${change} ${name}`);
  return { ...result, site, pages };
}

test("a page changes through an include, a comment, a listing or a picture", () => {
  const { site, pages, stdout, stderr } = review({
    ...edited("Documentation/shared.inc", "hot", "warm"),
    ...edited("lib/lamp.c", "out", "out gently"),
    ...edited(header, "int level", "long level"),
    ...edited("Documentation/lamp.svg", '"1"', '"2"'),
  });
  expect(pages).toEqual(["changed calls", "changed guide", "changed listing", "changed notes"]);
  expect(markedText(site["pages/notes.html"])).toEqual(["-hot", "+warm"]);
  expect(markedText(site["pages/calls.html"])).toEqual(["+gently"]);
  expect(markedText(site["pages/listing.html"])).toEqual(["-int", "+long"]);
  expect(site["pages/guide.html"]).toMatch(/<del><img.*<ins><img/);
  expect(Object.keys(site).filter((path) => path.endsWith("lamp.svg"))).toHaveLength(2);
  expect(site["index.html"]).toMatch(/abi-break.*LAMP_SET_LEVEL/s);
  expect(stdout).toContain("changes 4 pages and adds no warnings.\nUserspace API: 2 abi-break.");
  expect(stderr).toBe("");
});

test("an edit of a header that cannot be read on either side is not called no change", () => {
  const file = "include/uapi/linux/loop.h";
  const [old, now] = [1, 2].map((value) => `#include <linux/loop.h>\n#define LOOP ${value}\n`);
  const diff = createTwoFilesPatch(`a/${file}`, `b/${file}`, old, now);
  const patch = join(scratch({ "loop.patch": diff }), "loop.patch");
  const out = scratch();
  const args = [scratch({ ...tree, [file]: old }), "--patch", patch, "--review", "--quiet"];
  expect(build(args, out).stdout).toContain("Incomplete: 1 file could not be compared");
  expect(contentsOf(out)["index.html"]).toContain(`Not compared: ${file}`);
});

test("pages are added, deleted and moved", () => {
  const { site, pages, stderr } = review({
    "Documentation/beams.rst": page("Beams", "A beam is narrow."),
    "Documentation/oil.rst": null,
    "Documentation/guide.rst": null,
    "Documentation/manual.rst": tree["Documentation/guide.rst"]?.replace("Read", "Study") ?? "",
  });
  expect(pages).toEqual(["added beams", "moved manual", "deleted oil"]);
  expect(markedText(site["pages/beams.html"])).toEqual(["+BeamsA beam is narrow."]);
  expect(markedText(site["pages/oil.html"])).toEqual(["-OilTrim the Notes."]);
  expect(markedText(site["pages/manual.html"])).toEqual(["-Read", "+Study"]);
  expect(stderr).toBe("");
});

test("only new warnings are shown, in pages that the patch leaves alone too", () => {
  const { site, pages, stderr } = review({
    ...edited("Documentation/guide.rst", "Read", "First :ref:`nowhere`.\n\nRead"),
    ...edited("Documentation/notes.rst", "_wicks", "_candles"),
  });
  expect(stderr.replace(/^.*Documentation\//gm, "")).toBe(
    'guide.rst:4: warning: there is no label "nowhere" [unresolved-reference]\n' +
      'oil.rst:4: warning: there is no label "wicks" [unresolved-reference]\n',
  );
  expect(pages).toEqual(["changed guide"]);
  expect(site["index.html"]).toMatch(/<small>Documentation\/oil.rst:4 .*<code>Trim the :ref:/);
  expect(site["index.html"]).toMatch(
    /Documentation\/notes.rst<\/a> <small>[^<]*not seen in the pages/,
  );
});

test("--strict fails for a warning that the patch adds, and not for one that it moves", () => {
  const statusWith = (words: string) => {
    const args = reviewOf(edited("Documentation/guide.rst", "Read", `${words}\n\nRead`));
    return kerndoc(["build", ...args, "--strict", "--out", scratch()]).status;
  };
  expect([statusWith("Welcome."), statusWith(":ref:`elsewhere`")]).toEqual([0, 1]);
});

test("a review has the same bytes from a warm cache, and none of the author's folders", () => {
  const args = reviewOf(edited("Documentation/guide.rst", "Read", ":ref:`elsewhere` <b>"));
  const [clean, warm, cache] = [scratch(), scratch(), scratch()];
  build([...args, "--no-cache"], clean);
  build(args.slice(0, 1), warm, cache);
  build(args, warm, cache);
  expect(contentsOf(warm)).toEqual(contentsOf(clean));
  expect(Object.values(contentsOf(warm)).join()).not.toContain("kerndoc-test-");
});

test("--review needs a patch, and one source", () => {
  const [source = "", ...flags] = reviewOf({});
  const refusal = (args: string[]) => kerndoc(["build", ...args, "--out", scratch()]);
  expect(refusal([source, "--review"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--patch FILE"),
  });
  expect(refusal([source, source, ...flags]).stderr).toContain("takes one source");
});

test("in a repository, the patch applies to the work tree, and without one the way is shown", () => {
  const { folder: cwd } = repository({ "Documentation/index.rst": "Old\n===\n" });
  const patch = ["--- a/Documentation/index.rst", "+++ b/Documentation/index.rst"]
    .concat("@@ -1,2 +1,2 @@", "-Old", "+New", " ===", "")
    .join("\n");
  const review = (...flags: string[]) =>
    kerndoc(["build", "--review", ...flags, "--out", scratch()], { cwd });
  expect(review().stderr).toContain("git diff HEAD | kerndoc build .#HEAD --patch -");
  expect(review("--patch", join(scratch({ patch }), "patch")).stdout).toContain("changes 1 page");
});

test("the overview has the patch's own words, and each finding leads to its line", () => {
  const mail = [
    "From: Ada Wick <ada@example.org>",
    "Subject: [PATCH] lamp: leave <room>",
    "",
    "The struct is too small.",
    "---",
    " 2 files changed",
    "",
  ];
  const { site } = review(
    {
      [header]: tree[header].replace("};", "  int room;\n};"),
      ...edited("Documentation/oil.rst", "wicks", "wax"),
    },
    mail.join("\n"),
  );
  const overview = site["index.html"];
  expect(overview).toContain("<h1>[PATCH] lamp: leave &#x3C;room></h1>");
  expect(overview).toMatch(/Ada Wick.*<p>The struct is too small.<\/p>/);
  expect(overview).toMatch(/<a href="patch\/1.html#L4">Documentation\/oil.rst:4</);
  expect(overview).toMatch(/<a href="patch\/2.html#L\d+">include\/uapi\/linux\/lamp.h:/);
  expect(overview).toMatch(/href="#rule\.([\w-]+)".*<dt id="rule\.\1">/s);
  expect(markedText(site["patch/2.html"])).toEqual(["++  int room;\n"]);
});

test("a long rewording is shown whole, and leads to its page", () => {
  const file = "Documentation/userspace-api/lantern/lantern-ioc-enum-levels.rst";
  const old = readFileSync(join(example("3.0"), file), "utf8");
  const words = `${"The lamp may be hot. ".repeat(10)}So wait`;
  const now = `${old}\nETIME\n    ${words}.\n`;
  const folder = scratch({ "p.patch": createTwoFilesPatch(`a/${file}`, `b/${file}`, old, now) });
  const out = scratch();
  build([example("3.0"), "--patch", join(folder, "p.patch"), "--review"], out);
  const overview = contentsOf(out)["index.html"];
  expect(overview).toMatch(/<a href="pages\/[^"]*enum-levels.html">LANTERN_IOC_ENUM_LEVELS</);
  expect(markedText(overview)).toEqual([`+${words}.`]);
});
