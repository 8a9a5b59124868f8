import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createTwoFilesPatch } from "diff";
import highlight from "rehype-highlight";
import slug from "rehype-slug";
import stringify from "rehype-stringify";
import { unified } from "unified";
import { assert } from "unist-util-assert";
import { reporter } from "vfile-reporter";
import { describe, expect, test } from "vitest";
import { buildSite } from "../dist/index.js";
import * as readers from "../dist/unified.js";
import { kerndoc, scratch, writeFiles } from "./support/cli.js";
import { edit, serve, soon } from "./support/serve.js";
import { brokenLinks, build, contentsOf } from "./support/site.js";

const index = "Documentation/index.rst";
const page = "Lamp\n====\n\nIt is *lit*.\n\n.. code-block:: ruby\n\n   def lit; end\n";
const source = () => `1=${scratch({ [index]: page })}`;
const pluginFile = (text: string) => join(scratch({ "plugin.mjs": text }), "plugin.mjs");
const signing = (word: string) => `export default () => async (tree, file) => {
  await new Promise(setImmediate);
  tree.children.push({ type: "comment", value: "${word} " + file.path });
};`;

describe("--plugin", () => {
  test("packages from npm work on a site", () => {
    const out = scratch();
    build([source(), "--plugin", "rehype-highlight", "--plugin", "rehype-slug"], out);
    const site = contentsOf(out);
    expect(site["1/index.html"]).toContain('language-ruby"><span class="hljs-keyword">def');
    expect(brokenLinks(site)).toEqual([]);
  });

  test("every page goes through it in every build, and none keeps its traces", () => {
    const [tree, out, clean, cache] = [source(), scratch(), scratch(), scratch()];
    const plugin = pluginFile(signing("first"));
    build([tree], out, cache);
    build([tree, "--plugin", plugin], out, cache);
    writeFiles(join(plugin, ".."), { "plugin.mjs": signing("second") });
    build([tree, "--plugin", plugin], out, cache);
    const pages = Object.entries(contentsOf(out)).filter(([path]) => path.endsWith(".html"));
    expect(pages.length).toBeGreaterThan(4);
    for (const [path, html] of pages) expect(html).toContain(`<!--second ${path}-->`);
    build([tree], out, cache);
    build([tree], clean);
    expect(contentsOf(out)).toEqual(contentsOf(clean));
  });

  test("a page that it has emptied is still known as kerndoc's", () => {
    const out = scratch();
    const plugin = pluginFile("export default () => () => ({ type: 'root', children: [] });");
    build([source(), "--plugin", plugin], out);
    expect(build([source().replace("1=", "2=")], out).stderr).not.toContain("output-kept");
    expect(contentsOf(out)).not.toHaveProperty(["1/index.html"]);
  });

  test("its messages are diagnostics", () => {
    const plugin = pluginFile(`export default [[(word) => (tree, file) => {
      if (file.path === "1/index.html") file.message(word, tree.children[1], "lint:glare");
    }, "too bright"]];`);
    const args = ["build", source(), "--out", scratch(), "--strict", "--plugin", plugin];
    expect(kerndoc(args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /1\/index.html:1: warning: too bright \(lint:glare\) \[plugin-w/,
      ),
    });
  });

  test.each([
    ["export default (", /^cannot load the plugin ".*plugin.mjs": /],
    ["export const a = 1;", /^cannot load the plugin .*default export is no plugin/],
    ["export default () => { throw 'no oil' };", /^cannot start the plugin ".*mjs": no oil$/],
    [
      "export default () => async () => { throw Error('no oil') };",
      /mjs" failed on .*html: no oil$/,
    ],
  ])("one that fails gives one line: %s", (text, message) => {
    const plugins = ["--plugin", pluginFile(text), "--plugin", "rehype-slug"];
    const { status, stderr } = kerndoc(["build", source(), "--out", scratch(), ...plugins]);
    expect(status).toBe(2);
    expect(stderr.replace("kerndoc: ", "").trimEnd()).toMatch(message);
  });

  test("a configuration cannot name one", () => {
    const cwd = scratch({ "kerndoc.config.json": '{ "schema": 1, "plugins": ["./a.mjs"] }' });
    const { status, stderr } = kerndoc(["build", source(), "--out", scratch()], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining('unknown key "plugins"')]);
  });

  test("it runs on a review", () => {
    const diff = createTwoFilesPatch(`a/${index}`, `b/${index}`, page, page.replace("is", "was"));
    const [patch, out] = [join(scratch({ "a.patch": diff }), "a.patch"), scratch()];
    build([source(), "--patch", patch, "--review", "--plugin", pluginFile(signing("by"))], out);
    expect(contentsOf(out)["pages/index.html"]).toContain("<!--by pages/index.html-->");
  });

  test("it runs on what is served, from the first sight of an edit", async () => {
    const tree = scratch({ [index]: page });
    const server = await serve([`1=${tree}`, "--plugin", pluginFile(signing("by"))]);
    edit(tree, index, "It is", "It was");
    let html = "";
    await soon(async () => (html = await server.text("1/index.html"))).toContain("It was");
    expect(html).toMatch(/language-ruby.*<!--by 1\/index.html-->/s);
  });
});

test("buildSite takes modules, functions and options", async () => {
  const out = scratch();
  const note = (word) => (_, file) => void (file.path === "about.html" && file.info(word));
  const plugins = [pluginFile(signing("by")), ["rehype-highlight", { prefix: "x-" }], [note, "hi"]];
  const { diagnostics } = await buildSite([source()], { out, cache: false, plugins });
  expect(readFileSync(join(out, "1/index.html"), "utf8")).toMatch(/"x-keyword".*<!--by /s);
  expect(diagnostics).toMatchObject([{ code: "plugin-note", file: join(out, "about.html") }]);
});

describe("kerndoc/unified", () => {
  const run = (value: string, before = [], after = [], root = scratch()) =>
    unified()
      .use(readers.rstParse, { root })
      .use(before)
      .use(readers.kerndocRehype)
      .use(after)
      .use(stringify)
      .process({ value, path: join(root, "a.rst") });

  test("rehype's plugins work on its HTML", async () => {
    const html = String(
      await run(`${page}\n1. :kbd:\`Esc\`\n`, [], [() => assert, highlight, slug]),
    );
    expect(html).toContain('language-ruby"><span class="hljs-keyword">def');
    expect(html.match(/<\w+ id="lamp"/g)).toEqual(['<section id="lamp"']);
  });

  test.each([
    [readers.rstParse, page],
    [readers.markdownParse, "# Lamp\n\n- It is *lit*.\n"],
    [readers.docbookParse, "<section><title>T</title>\n<para>A lamp.</para></section>"],
    [readers.commentsParse, "/**\n * lit() - a lamp\n * @n: its number\n */\nint lit(int n);\n"],
  ])("each reader gives a valid tree with positions: %#", (reader, text) => {
    const tree = unified().use(reader).parse(text);
    assert(tree);
    const unplaced = (node) => [node.position ? [] : node.type, node.children?.map(unplaced) ?? []];
    expect(unplaced(tree).flat(Number.POSITIVE_INFINITY)).toEqual([]);
  });

  test("a position is the lines of its block", () => {
    const text = "\ufeffOne\r\nand two.\r\n\r\n- Three.\r\n";
    const { children } = unified().use(readers.rstParse).parse(text);
    const written = children.map(({ position }) =>
      text.slice(position.start.offset, position.end.offset),
    );
    expect(written).toEqual(["\ufeffOne\r\nand two.", "- Three."]);
  });

  test("a plugin's own nodes are drawn as they ask, or reported", async () => {
    const adding = () => (tree) => {
      tree.children[0].data = { hProperties: { lang: "en" } };
      tree.children.push(
        { type: "wick", data: { hName: "b" }, value: "b" },
        { type: "oil", value: "c" },
      );
    };
    const file = await run("a", [adding]);
    expect(String(file)).toBe('<p lang="en">a</p><b>b</b>c');
    expect(file.messages).toMatchObject([{ reason: expect.stringContaining('"oil"') }]);
  });

  test("a reporter shows an error in an included file at its place", async () => {
    const root = scratch({ "part.rst": "Text.\n\n.. unheard-of::\n" });
    const file = await run(".. include:: part.rst\n", [], [], root);
    expect(reporter(file, { color: false })).toMatch(/error +part.rst:3: .*unknown-directive/);
  });
});
