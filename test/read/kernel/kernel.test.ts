import { describe, expect, test } from "vitest";
import { rstDocuments } from "../../../src/read/kernel/documents.js";
import { generatedDocuments } from "../../../src/read/kernel/generated.js";
import { kernelExtensions } from "../../../src/read/kernel/index.js";
import { Fields } from "../../../src/read/kernel/netlink/fields.js";
import { releaseSettings } from "../../../src/read/kernel/setup.js";
import { createRstReader } from "../../../src/read/rst/index.js";
import { memorySource } from "../../../src/source/memory.js";
import { textOf } from "../../../src/tree/text.js";
import { goldenTests } from "../../support/golden.js";
import { outline, readFile } from "../../support/read.js";

const reader = createRstReader([kernelExtensions]);

describe("golden", () => {
  goldenTests(new URL("golden", import.meta.url), (file, files) => {
    const { pages, messages } = readFile(reader, file, files);
    return [...pages.map((page) => outline(page.tree)), ...messages, ""].join("\n");
  });
});

function treeOf(...files: string[]) {
  return memorySource(Object.fromEntries(files.map((file) => [`Documentation/${file}`, ""])));
}

describe("the pages of a tree", () => {
  const generatedNames = (...files: string[]) =>
    generatedDocuments(treeOf("netlink/specs/tea.yaml", ...files)).map(({ name }) => name);

  test("are its reStructuredText files, but for build products and fragments", () => {
    const source = treeOf("a/B.RST", "index.rst", "a.txt", "output/x.rst", "sphinx-includes/y.rst");
    expect(rstDocuments(source, "Documentation").map(({ name }) => name)).toEqual(["a/B", "index"]);
  });

  test("include netlink families where the release puts them", () => {
    expect(generatedNames()).toEqual([]);
    expect(generatedNames("netlink/specs/index.rst")).toEqual(["netlink/specs/tea"]);
    expect(generatedNames("networking/netlink_spec/readme.txt")).toEqual([
      "networking/netlink_spec/index",
      "networking/netlink_spec/tea",
    ]);
  });

  test("do not include a netlink page twice after the kernel's own build", () => {
    expect(generatedNames("networking/netlink_spec/tea.rst")).toEqual([
      "networking/netlink_spec/index",
    ]);
  });
});

const settingsIn = (conf: string) => releaseSettings(memorySource({ "conf.py": conf }), "");

test.each([
  ["project = 'Linux'\n# smartquotes = False\n", "all"],
  ["smartquotes = False\n", "none"],
  ['smartquotes_action = "q"\n', "quotes"],
])("conf.py %j means %s smart punctuation", (conf, expected) => {
  expect(settingsIn(conf).smartPunctuation).toBe(expected);
});

test("conf.py can point manual pages at a web site, and at nothing else", () => {
  const url = "https://example.org/{page}.{section}";
  expect(settingsIn(`manpages_url = '${url}'`).manpagesUrl).toBe(url);
  expect(settingsIn("manpages_url = 'javascript:{page}'").manpagesUrl).toBeUndefined();
});

describe("a netlink specification", () => {
  const messagesFor = (yaml: string) =>
    readFile(reader, "a.rst", { "a.rst": ".. netlink-family:: a.yaml", "a.yaml": yaml }).messages;

  test("whose aliases multiply is refused by name of the limit", () => {
    const levels = Array.from({ length: 40 }, (_, n) => `l${n + 1}: &l${n + 1} [*l${n}, *l${n}]`);
    expect(messagesFor(`name: a\nl0: &l0 x\n${levels.join("\n")}`)).toEqual([
      expect.stringContaining("entity expansion limit"),
    ]);
  });

  test("takes keys from each mapping that a merge lists, the earliest first", () => {
    const yaml = "a: &a {x: 1}\nb: &b {x: 2, y: 2, z: 2}\nc: {z: 3, <<: [*a, *b]}";
    const merged = Fields.parse(yaml, "a.yaml").mapping("c");
    expect(["x", "y", "z"].map((key) => merged?.number(key))).toEqual([1, 2, 3]);
  });

  test.each([
    ["<<: word", '"<<" in the mapping at line 1 must name other mappings'],
    ["[a]: b", "the mapping at line 1 has a key that is no word"],
  ])("with %s is refused", (line, message) => {
    expect(messagesFor(`name: a\n${line}`)).toEqual([expect.stringContaining(message)]);
  });

  test("that is not YAML is not taken for one that is nested too deeply", () => {
    expect(messagesFor("name: a\ndoc: [[a}")).toEqual([
      expect.stringMatching(/^a\.yaml:2: (?!.*limit).*\[bad-netlink-spec\]/),
    ]);
  });

  test.each([300, 50_000])("nested %i deep is refused", (depth) => {
    expect(messagesFor(`name: a\ndoc: ${"[".repeat(depth)}${"]".repeat(depth)}`)).toEqual([
      expect.stringMatching(/nesting.* limit.*\[bad-netlink-spec\]/),
    ]);
  });
});

test("an ABI entry that shows its own folder twice is stopped by a limit", () => {
  const directive = ".. kernel-abi:: ABI/testing\n";
  const { messages } = readFile(reader, "Documentation/a.rst", {
    "Documentation/a.rst": directive,
    "Documentation/ABI/testing/a": `What: a\nDescription:\n ${directive} ${directive}`,
  });
  expect(messages).toContainEqual(expect.stringContaining("include count limit"));
}, 30_000);

test.each([
  [
    { Makefile: "VERSION = 6\nPATCHLEVEL = 13\nSUBLEVEL = 0\nEXTRAVERSION = -rc2\n" },
    "6.13.0-rc2 6.13.0-rc2",
  ],
  [{ "Documentation/conf.py": "version = '1'\nrelease = \"1.4\"\n" }, "1 1.4"],
  [{}, "unknown version unknown version"],
])("|version| and |release| come from %j", (files, expected) => {
  const page = "Documentation/a.rst";
  const { pages } = readFile(reader, page, { ...files, [page]: "|version| |release|\n" });
  expect(textOf(pages[0].tree)).toBe(expected);
});

test("automodule reports a listed member that its module does not define", () => {
  const { messages } = readFile(reader, "Documentation/a.rst", {
    "Documentation/a.rst": ".. automodule:: lamp\n   :members: on, off\n",
    "tools/lamp.py": 'def on():\n    """Lights it."""\n',
  });
  expect(messages).toEqual([expect.stringContaining('"off", which tools/lamp.py does not define')]);
});
