import { describe, expect, test } from "vitest";
import { type Diagnostic, reportInto } from "../../../src/diagnostics/diagnostic.js";
import { formatPlace } from "../../../src/diagnostics/place.js";
import { deriving } from "../../../src/read/derive.js";
import { findBooks } from "../../../src/read/docbook/books.js";
import { readDocBook } from "../../../src/read/docbook/index.js";
import { folderSource } from "../../../src/source/folder.js";
import { memorySource } from "../../../src/source/memory.js";
import { textOf } from "../../../src/tree/text.js";
import { walk } from "../../../src/tree/walk.js";
import { scratch } from "../../support/cli.js";
import { readFile } from "../../support/read.js";

const read = (xml: string, files: Record<string, string> = {}) =>
  readFile(readDocBook, "page.xml", { "page.xml": xml, ...files });
const book = (declarations: string, body: string) =>
  `<!DOCTYPE book [${declarations}]><book><title>T</title>${body}</book>`;
const numbers = (count: number) => Array.from({ length: count }, (_, i) => i);

test("finds the books, but not the pieces of the media book", () => {
  const names = ["media.tmpl", "media-entities.tmpl", "usb.tmpl", "Makefile"];
  const files = Object.fromEntries(names.map((name) => [`Documentation/DocBook/${name}`, ""]));
  expect(findBooks(memorySource(files))).toEqual([
    { file: "Documentation/DocBook/media.tmpl", name: "DocBook/media", media: true },
    { file: "Documentation/DocBook/usb.tmpl", name: "DocBook/usb", media: false },
  ]);
});

test("nodes keep their file and line through entities and includes", () => {
  const declarations = `\n<!ENTITY file SYSTEM "a/file.xml">\n<!ENTITY value "\n<para>value</para>">`;
  const { pages } = read(book(declarations, "\n<para>main</para>&file;"), {
    "a/file.xml": `<!-- <a>\n--><para\n>file</para><![CDATA[\n]]><?pi\n?>\n&value;<xi:include href="b.xml"/>`,
    "a/b.xml": `<?xml version="1.0"?>\n\n<para>included</para>`,
  });
  const places: string[] = [];
  for (const { tree } of pages) {
    walk(tree, (node) => {
      if (node.type === "paragraph" && node.at)
        places.push(`${textOf(node)} ${formatPlace(node.at)}`);
      return undefined;
    });
  }
  expect(places).toEqual([
    "main page.xml:5",
    "file a/file.xml:2",
    "value a/file.xml:6",
    "included a/b.xml:3",
  ]);
});

test.each([
  ["<para>\n<b>\n</para>", "page.xml:3: malformed XML: </para> comes where <b> of line 2 ends"],
  ["\n<para>\ntext", "page.xml:2: malformed XML: <para> is never closed"],
  ["<para/>\n</para>", "page.xml:2: malformed XML: </para> closes nothing"],
  ["<para>\na & b</para>", 'page.xml:2: malformed XML: "&" starts no entity'],
  ["<para>\n<a b=c/></para>", "page.xml:2: malformed XML"],
  ["<para/>\n<!-- open", "page.xml:2: malformed XML: the text ends inside"],
  ["<!DOCTYPE a [\n<!ENTITY a>]><a/>", "page.xml:2: malformed XML: this entity has no value"],
  ["<para>\n<!-- </a> --><![CDATA[<b>]]><?p <c> ?>", "page.xml:1: malformed XML: <para> is never"],
  ["<a t='</b>'><c/>\n</b>", "page.xml:2: malformed XML: </b> comes where <a> of line 1 ends"],
  ["<para/>\n<para role", "page.xml:2: malformed XML: the text ends inside"],
  ["just words", "there is no DocBook element"],
])("refuses %j", (xml, message) => {
  expect(() => read(xml)).toThrow(message);
});

test("a file of declarations that an included file lacks is reported", () => {
  const piece = `<!DOCTYPE para [<!ENTITY % more SYSTEM "gone.ent">%more;]><para>a</para>`;
  const { messages } = read(book("", `<xi:include href="piece.xml"/>`), { "piece.xml": piece });
  expect(messages).toEqual([expect.stringContaining("cannot find gone.ent [xml-missing-file]")]);
});

test("names that objects have are ordinary names", () => {
  const { pages, messages } = read(`<constructor __proto__="a">&toString;kept</constructor>`);
  expect(pages.map(({ tree }) => textOf(tree))).toEqual(["page\n\n&toString;kept"]);
  expect(messages).toHaveLength(2);
});

test("an id never becomes a path, or the name of another page", () => {
  const ids = ["../../up", "index", "Same", "same", "."];
  const { pages } = read(book("", ids.map((id) => `<chapter id="${id}"/>`).join("")));
  expect(pages.map(({ name }) => name.replace("page/", ""))).toEqual([
    "index",
    "up",
    "index-1",
    "Same",
    "same-1",
    "page",
  ]);
});

test("nothing outside the root is read", () => {
  const folder = scratch({ "outside.txt": "OUTSIDE", "outside.png": "", "root/page.xml": "" });
  const paths = ["../outside.txt", `${folder}/outside.txt`, `file://${folder}/outside.txt`];
  const declarations = paths.map(
    (path, i) => `<!ENTITY e${i} SYSTEM "${path}"><!ENTITY % p${i} SYSTEM "${path}">%p${i};`,
  );
  const uses = paths.map((path, i) => `&e${i};\n<xi:include parse="text" href="${path}"/>\n`);
  const body = `\n${uses.join("")}<graphic fileref="../outside.png"/>`;
  const diagnostics: Diagnostic[] = [];
  const source = folderSource(`${folder}/root`);
  const pages = readDocBook(book(declarations.join("\n"), body), {
    source,
    file: "page.xml",
    name: "page",
    documentRoot: "",
    report: reportInto(diagnostics),
    derive: deriving(source),
  });
  expect(JSON.stringify(pages)).not.toMatch(/OUTSIDE|"image"/);
  expect(diagnostics.map(({ code }) => code)).toEqual([
    ...Array(9).fill("xml-missing-file"),
    "docbook-missing-image",
  ]);
});

describe("limits", () => {
  const doubling = (mark: string, seed: string) =>
    `<!ENTITY ${mark} e0 "${seed}">` +
    numbers(40)
      .map((i) => `<!ENTITY ${mark} e${i + 1} "${`${mark || "&"}e${i};`.repeat(2)}">`)
      .join("");

  test.each([
    ["text", book(doubling("", "ha"), "&e40;")],
    ["nothing", book(doubling("", ""), "&e40;")],
    ["elements", book(doubling("", "<para/>"), "&e40;")],
    ["an attribute", book(doubling("", "ha"), `<para id="&e40;"/>`)],
    ["parameter entities", book(doubling("%", "ha"), "")],
  ])("entities that multiply %s", (_, xml) => {
    expect(() => read(xml)).toThrow("entity expansion limit");
  });

  test("an entity or a file that contains itself", () => {
    const xml = book(`<!ENTITY a "x&a;">`, `&a;<xi:include href="page.xml"/>`);
    expect(read(xml).diagnostics.map(({ code }) => code)).toEqual([
      "xml-recursion",
      "xml-recursion",
    ]);
  });

  test("a long chain of entities", () => {
    const chain = numbers(1000).map((i) => `<!ENTITY e${i} "&e${i + 1};">`);
    expect(() => read(book(chain.join(""), "&e0;"))).toThrow("include depth limit");
  });

  test("many includes", () => {
    const xml = book(`<!ENTITY a SYSTEM "a.xml">`, "&a;".repeat(20_000));
    expect(() => read(xml, { "a.xml": "" })).toThrow("include count limit");
  });

  test("deep nesting, in one file or through entities", () => {
    const nested = (depth: number, inner: string) =>
      "<note>".repeat(depth) + inner + "</note>".repeat(depth);
    expect(read(nested(190, "deep")).messages).toEqual([]);
    expect(() => read(nested(100_000, ""))).toThrow("nesting depth limit");
    const xml = book(`<!ENTITY a "${nested(150, "")}">`, nested(150, "&a;"));
    expect(() => read(xml)).toThrow("nesting depth limit");
  });

  test.each([`morerows="999999999"`, `colspan="999999999"`, `colname="far"`])(
    "a cell with %s keeps its text",
    (span) => {
      const row = `<row><entry ${span}>kept</entry></row>`;
      const { pages, messages } = read(
        `<table><tgroup><colspec colnum="999999999" colname="far"/><tbody>${row}</tbody></tgroup></table>`,
      );
      expect(messages).toEqual([expect.stringContaining("table span limit")]);
      expect(pages.map(({ tree }) => textOf(tree))).toEqual(["page\n\nkept"]);
    },
  );

  test("rows that each skip many columns", () => {
    const rows = `<row><entry colname="far"/></row>`.repeat(1200);
    const { messages } = read(`<table><colspec colnum="999" colname="far"/>${rows}</table>`);
    expect(messages).toEqual([expect.stringContaining("table size limit")]);
  });

  test("very many siblings", () => {
    const { pages } = read(
      `<itemizedlist>${"<listitem>a</listitem>".repeat(150_000)}</itemizedlist>`,
    );
    expect(textOf(pages[0]?.tree ?? { type: "transition" }).match(/^a$/gm)).toHaveLength(150_000);
  }, 60_000);
});

test("an ordered list starts, goes on and jumps as its attributes say", () => {
  const item = (attributes = "") => `<listitem ${attributes}><para>x</para></listitem>`;
  const lists = [
    `<orderedlist startingnumber="4">${item()}${item()}</orderedlist>`,
    `<orderedlist continuation="continues">${item()}${item('override="9"')}</orderedlist>`,
    `<orderedlist>${item()}</orderedlist>`,
  ];
  const starts: number[] = [];
  walk(read(`<section><title>T</title>${lists.join("")}</section>`).pages[0].tree, (node) => {
    if (node.type === "list") starts.push(node.start ?? 1);
  });
  expect(starts).toEqual([4, 6, 9, 1]);
});

test("a processing instruction may hold a lone quote", () => {
  const { pages } = read(`<para>a<?x it's?>b<![CDATA[<?y "?>]]></para>`);
  expect(textOf(pages[0].tree)).toContain(`ab<?y "?>`);
});
