import { existsSync } from "node:fs";
import { join } from "node:path";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { describe, expect, test } from "vitest";
import * as api from "../dist/index.js";
import * as plugins from "../dist/unified.js";
import { scratch } from "./support/cli.js";

// Every export is promised for good, so none may come by accident.
test("the public names", () => {
  expect(Object.keys(api).sort()).toEqual([
    "InputError",
    "buildSite",
    "diffModels",
    "emitTypes",
    "historyOf",
    "readModel",
  ]);
  expect(Object.keys(plugins).sort()).toEqual([
    "commentsParse",
    "docbookParse",
    "kerndocRehype",
    "markdownParse",
    "rstParse",
  ]);
});

test("models are read, compared and followed", async () => {
  const options = { arch: "i386", jobs: 1, cache: false };
  const before = await api.readModel("sources/2.0", options);
  const after = await api.readModel("next=sources/3.0", options);
  expect(after).toMatchObject({ model: { label: "next", arch: "i386" }, diagnostics: [] });
  expect(api.diffModels(before.model, after.model).changes).toContainEqual(
    expect.objectContaining({ name: "lantern_event", verdict: "abi-break" }),
  );
  const history = api.historyOf("lantern_level_enum", [before.model, after.model]);
  expect(JSON.stringify(history)).toContain("reserved-used");
  const modules = api.emitTypes([before.model, after.model], { headers: ["linux/lantern.h"] });
  expect(modules.find(({ path }) => path === "linux/lantern.ts")?.text).toContain("@since next");
});

test("a site is built", async () => {
  const out = scratch();
  const built = await api.buildSite(["sources/3.0"], { out, cache: false, site: { title: "Own" } });
  expect(built.pages).toBeGreaterThan(3);
  expect(existsSync(join(out, "3.0/index.html"))).toBe(true);
});

test("a project's documentation folder and aliases are taken as in the configuration", async () => {
  const top = scratch({ "manual/index.rst": "Top\n===\n\n.. later:: descale\n", "other.rst": "" });
  const options = { documentation: "./manual/", aliases: { directives: { Later: "note" } } };
  const built = await api.buildSite([top], { ...options, out: scratch(), cache: false });
  expect(built).toEqual({ pages: 1, diagnostics: [] });
  expect((await api.readModel(top, { ...options, cache: false })).diagnostics).toEqual([]);
  await expect(api.readModel(top, { documentation: "../manual" })).rejects.toThrow("below the top");
});

test("bad input is an InputError", async () => {
  await expect(api.readModel("no/such/tree")).rejects.toBeInstanceOf(api.InputError);
  await expect(api.readModel("sources/3.0", { arch: "vax" })).rejects.toThrow(/no architecture/);
});

describe("in someone else's pipeline", () => {
  const toHtml = (parser, file, options?) =>
    unified().use(parser, options).use(plugins.kerndocRehype).use(rehypeStringify).process(file);

  test.each([
    [plugins.rstParse, "A *lamp*.\r\n"],
    [plugins.markdownParse, "A *lamp*."],
    [
      plugins.docbookParse,
      "<section><title>T</title><para>A <emphasis>lamp</emphasis>.</para></section>",
    ],
    [plugins.commentsParse, "/**\n * DOC: T\n *\n * A *lamp*.\n */\n"],
  ])("each reader gives HTML: %#", async (parser, text) => {
    expect(String(await toHtml(parser, text))).toContain("<p>A <em>lamp</em>.</p>");
  });

  test("the pages of a book are one document, whose links lead within it", async () => {
    const chapter = (id, to) =>
      `<chapter id="${id}"><title>${id}</title><para><xref linkend="${to}"/></para></chapter>`;
    const book = `<book><title>B</title>${chapter("one", "two")}${chapter("two", "one")}</book>`;
    const file = await toHtml(plugins.docbookParse, book);
    expect(String(file)).toMatch(/href="#two".*id="two"/s);
    expect(file.messages).toEqual([]);
  });

  test("a folder whose name begins with two dots is inside the root", async () => {
    const root = scratch({ "..old/part.inc": "Included." });
    const file = { path: join(root, "..old/page.rst"), value: ".. include:: part.inc\n" };
    expect(String(await toHtml(plugins.rstParse, file, { root }))).toContain("Included.");
  });

  test("includes come from the root alone, and diagnostics become messages", async () => {
    const root = scratch({ "docs/part.inc": "Included." });
    const file = { path: join(root, "docs/page.rst"), value: "Text.\n\n.. include:: part.inc\n" };
    expect(String(await toHtml(plugins.rstParse, file, { root }))).toContain("Included.");
    const { messages } = await toHtml(plugins.rstParse, file);
    expect(messages).toMatchObject([{ source: "kerndoc", line: 3, file: "page.rst" }]);
  });
});
