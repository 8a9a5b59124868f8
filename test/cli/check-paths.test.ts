import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { findings, kernel, undescribed } from "../support/check.js";
import { kerndoc, scratch } from "../support/cli.js";

const tree = {
  ...kernel,
  "Documentation/index.rst": "Top\n===\n\n.. toctree::\n\n   pumps/index\n   valves\n",
  "Documentation/valves.rst": ".. _valve-care:\n\nValves\n======\n\n:ref:`astray`\n",
  "Documentation/pumps/index.rst":
    "Pumps\n=====\n\n:ref:`valve-care` and :doc:`/valves`\n\n.. kernel-doc:: drivers/pump/pump.c\n",
  "drivers/pump/pump.c": "/**\n * prime() - fills it\n */\nvoid prime(void);\n",
  "drivers/pump/plain.c": "int plain;\n",
  "drivers/pump/empty.h": "",
  "drivers/tap/tap.c": undescribed,
  "drivers/tap/tap.h": `#include <linux/types.h>\n${undescribed}`,
};

test("any number of files and folders are checked, from any folder", () => {
  const top = scratch(tree);
  expect(findings(["tap", "pump/plain.c", "pump/empty.h", "tap/tap.c"], `${top}/drivers`)).toEqual([
    "tap/tap.c:2 undescribed-parameter",
    "tap/tap.h:3 undescribed-parameter",
  ]);
});

test("a file that links lead to is reported once, by its own path", () => {
  const top = scratch(tree);
  symlinkSync("../tap", `${top}/drivers/pump/taps`);
  symlinkSync("../pump", `${top}/drivers/tap/pumps`);
  symlinkSync("../tap/tap.c", `${top}/drivers/pump/alias.c`);
  for (const path of [".", "drivers/pump"]) {
    expect(findings(["--comments", path], top)).toEqual([
      "drivers/tap/tap.c:2 undescribed-parameter",
      "drivers/tap/tap.h:3 undescribed-parameter",
    ]);
  }
});

test("a page has the labels and C files of its tree, and not the faults of other pages", () => {
  const top = scratch(tree);
  expect(findings(["Documentation/pumps", "Documentation/pumps/index.rst"], top)).toEqual([]);
  expect(findings(["Documentation/valves.rst"], top)).toEqual([
    "Documentation/valves.rst:6 unresolved-reference",
  ]);
});

test("a C file has the directives and labels of its tree, and a near label is suggested", () => {
  const comment =
    "/**\n * DOC: Flow\n *\n * :ref:`valve-care`\n * :ref:`valve-car`\n *\n" +
    " * .. kernel-render:: DOT\n *\n *    digraph { in -> out }\n */\n";
  const cwd = scratch({ ...tree, "drivers/flow.c": comment });
  expect(kerndoc(["check", "drivers/flow.c"], { cwd }).stdout).toBe(
    'drivers/flow.c:5: warning: there is no label "valve-car" (did you mean "valve-care"?) [unresolved-reference]\n',
  );
  expect(findings(["--comments", "drivers/flow.c"], cwd)).toEqual([]);
});

test("a C file's formulas and links are checked as a page's are", () => {
  const comment = (text: string) => `/**\n * DOC: Flow\n *\n * ${text}\n */\n`;
  const top = scratch({
    ...tree,
    "drivers/a.c": comment(":math:`\\frac{1`"),
    "drivers/b.c": comment("`run <javascript:run()>`_"),
  });
  expect(findings(["drivers/a.c", "drivers/b.c"], top)).toEqual([
    "drivers/a.c:4 bad-math",
    "drivers/b.c:4 unsafe-link",
  ]);
});

test("under --only other books are known, and a page that none lists is reported", () => {
  const top = scratch({ ...tree, "Documentation/pumps/spare.rst": "Spare\n=====\n" });
  expect(findings([".", "--only", "pumps"], top)).toEqual([
    "Documentation/pumps/spare.rst:1 page-not-in-toctree",
  ]);
});

test("--comments covers the C files that no page shows, and no page", () => {
  expect(findings(["--comments", "."], scratch(tree))).toEqual([
    "drivers/tap/tap.c:2 undescribed-parameter",
    "drivers/tap/tap.h:3 undescribed-parameter",
  ]);
});

test("C files outside any tree are checked, and one without comments is fine", () => {
  const cwd = scratch({ "mod/tap.c": undescribed, "mod/plain.c": "int a;\n", "mod/empty.h": "" });
  for (const args of [
    ["mod"],
    ["--comments", "mod"],
    ["mod/tap.c", "mod/plain.c", "mod/empty.h"],
  ]) {
    expect(findings(args, cwd)).toEqual(["mod/tap.c:2 undescribed-parameter"]);
  }
});

test("a manual that is no part of the tree's is read alone", () => {
  const top = scratch({ ...tree, "tools/gauge/manual.rst": "Gauge\n=====\n\n.. nonesuch::\n" });
  for (const path of ["tools/gauge", "tools/gauge/manual.rst"]) {
    expect(findings([path], top)).toEqual(["tools/gauge/manual.rst:4 unknown-directive"]);
  }
});

test("a file that cannot be read is a finding, and the others are checked", () => {
  const top = scratch({ ...tree, "drivers/tap/huge.c": new Uint8Array(65 << 20) });
  expect(findings(["--comments", "drivers/tap"], top)).toEqual([
    "drivers/tap/huge.c:0 unreadable-file",
    "drivers/tap/tap.c:2 undescribed-parameter",
    "drivers/tap/tap.h:3 undescribed-parameter",
  ]);
});

test("the format of a comment is checked, and with --warn its completeness", () => {
  const cwd = scratch({
    "a.c": [
      "/**\n * drain()\n * @speed:\n * Context: any\n   still\n * Context: none\n */",
      "int drain(int speed);",
      "/**\n * struct tank - holds\n * @level: how full\n */",
      "struct tank {\n\t/**\n\t * in litres\n\t */\n\tint level;\n};",
      "/**\n * tanks - how many\n */\nextern int tanks;",
      "/**\n * fill(int litres) - fills\n * @litres: how much\n */\nvoid fill(int litres);\n",
    ].join("\n"),
  });
  const always = [
    "a.c:3 empty-description",
    "a.c:5 bad-comment-line",
    "a.c:6 duplicate-section",
    "a.c:14 bad-member-comment",
    "a.c:20 not-kernel-doc",
    "a.c:24 not-kernel-doc",
  ];
  expect(findings(["a.c"], cwd)).toEqual(always);
  expect(findings(["a.c", "--warn", "missing-return"], cwd)).toEqual([
    "a.c:2 missing-return",
    ...always,
  ]);
  expect(findings(["a.c", "--comments", "--warn", "all"], cwd)).toEqual([
    "a.c:2 missing-brief",
    "a.c:2 missing-return",
    ...always,
  ]);
});

test("a path into Documentation must lead somewhere", () => {
  const top = scratch({
    ...kernel,
    "Documentation/index.rst": "Top\n===\n\nSee Documentation/index.rst, Documentation/old.rst.\n",
    "Documentation/bindings/acme,tap.yaml": "# (Documentation/bindings/acme,tap.yaml)\n",
    MAINTAINERS: "F:\tDocumentation/bindings/acme,*\nF:\tDocumentation/bindings/other,*\n",
    "drivers/Kconfig":
      "Documentation/<arch>/x, https://example.org/Documentation/x\nDocumentation/x\n",
    "drivers/tap.c": "/* Documentation/tap.txt */\n",
    "tools/gauge/gauge.c": "/* Documentation/gauge.txt */\n",
    "tools/gauge/Documentation/gauge.txt": "",
  });
  expect(findings(["."], top)).toEqual(
    ["Documentation/index.rst:4", "MAINTAINERS:2", "drivers/Kconfig:2", "drivers/tap.c:1"].map(
      (place) => `${place} dead-documentation-path`,
    ),
  );
});

test("a C symbol is declared once, but a struct and a function may share a name", () => {
  const top = scratch({
    "Documentation/index.rst":
      "Top\n===\n\n.. toctree::\n\n   more\n\n.. c:function:: int flow(void)\n\n.. c:struct:: flow\n",
    "Documentation/more.rst": "More\n====\n\n.. c:function:: int flow(void)\n",
  });
  expect(findings(["."], top)).toEqual(["Documentation/more.rst:4 duplicate-declaration"]);
});

test("as in Sphinx, a label is a duplicate only if the first has a title", () => {
  const page = ":orphan:\n\n.. _note:\n\nText.\n\n.. _care:\n\nCare\n====\n";
  const top = scratch({ "Documentation/a.rst": page, "Documentation/b.rst": page });
  expect(findings(["."], top)).toEqual(["Documentation/b.rst:7 duplicate-label"]);
});

test("an unknown language or name of a comment is reported with the near one", () => {
  const cwd = scratch({
    "a.rst":
      ".. code-block:: C\n\n   x\n\n.. highlight:: pythn\n\n" +
      ".. kernel-doc:: tap.c\n   :identifiers: trun\n",
    "tap.c": undescribed,
  });
  expect(kerndoc(["check", "a.rst"], { cwd }).stdout.split("\n")).toEqual([
    'a.rst:5: warning: unknown language "pythn" (did you mean "python"?) [unknown-language]',
    'a.rst:7: warning: tap.c has no kernel-doc comment for "trun" (did you mean "turn"?) [missing-comment]',
    "",
  ]);
});

test.each([
  ".. list-table::\n   :header-rows: 2\n\n   * - one\n",
  ".. figure:: https://example.org/tap.png\n\n   - a list\n",
  ".. code-block:: c\n   :emphasize-lines: 1-2\n\n   one\n",
  ".. code-block:: c\n   :dedent: 1\n\n   one\n",
  ".. toctree::\n\n   tap\n   tap\n",
])("markup that Sphinx rejects is reported: %j", (markup) => {
  const top = scratch({ "index.rst": markup, "tap.rst": ":orphan:\n\nTap\n===\n" });
  expect(findings(["."], top)).toEqual([expect.stringMatching(/^index.rst:\d bad-markup$/)]);
});

test("SARIF has each finding with its rule and its place", () => {
  const cwd = scratch({ "a b.c": undescribed });
  const { status, stdout } = kerndoc(["check", "a b.c", "--format", "sarif"], { cwd });
  const { version, runs } = JSON.parse(stdout);
  expect([status, version]).toEqual([1, "2.1.0"]);
  expect(runs[0].tool.driver.rules).toMatchObject([{ id: "undescribed-parameter" }]);
  const physicalLocation = { artifactLocation: { uri: "a%20b.c" }, region: { startLine: 2 } };
  expect(runs[0].results).toMatchObject([
    { ruleId: "undescribed-parameter", level: "warning", locations: [{ physicalLocation }] },
  ]);
});

test("on a terminal a finding has its source line", () => {
  const cwd = scratch({ "a.c": undescribed, "terminal.cjs": "process.stdout.isTTY = true;" });
  const env = { NODE_OPTIONS: "--require ./terminal.cjs" };
  expect(kerndoc(["check", "a.c"], { cwd, env }).stdout).toMatch(
    /^a.c:2: warning: .*\n {5}2 \| \* turn\(\) - opens it\n$/,
  );
});

test.each([
  [". --base v1", "--base needs --new"],
  [". --warn everything", "missing-brief, missing-return or all"],
  ["drivers --only pumps", "name the folders instead"],
  ["drivers/gone.c", "drivers/gone.c"],
  ["--comments drivers/gone", "drivers/gone"],
])("check %s is refused", (args, message) => {
  const { status, stderr } = kerndoc(["check", ...args.split(" ")], { cwd: scratch(tree) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
