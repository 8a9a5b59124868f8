import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findings, kernel } from "../support/check.js";
import { kerndoc, scratch } from "../support/cli.js";

const code = {
  "meson.build": "project('kettle', 'c')\n",
  "README.md": "# Not a page\n\n[astray](nowhere.md)\n",
  "src/kettle.h": "#include <missing.h>\n/**\n * boil() - heats the water\n */\nvoid boil(void);\n",
};
const index = "Kettle\n======\n\n.. kernel-doc:: src/kettle.h\n";
const config = (settings: object) => ({ "kerndoc.config.json": JSON.stringify(settings) });

function build(files: Record<string, string>, source = ".") {
  const cwd = scratch(files);
  const result = kerndoc(["build", `v=${source}`, "--strict", "--out", "out"], { cwd });
  const article = () => {
    const html = readFileSync(join(cwd, "out/v/index.html"), "utf8");
    return /<article.*<\/article>/s.exec(html)?.[0] ?? "";
  };
  return { ...result, article };
}

test.each(["doc", "docs", "docs/source"])("%s is found, with C paths from the top", (folder) => {
  for (const source of [".", folder]) {
    const { stdout, stderr, article } = build({ ...code, [`${folder}/index.rst`]: index }, source);
    expect([stderr, stdout]).toEqual(["", expect.stringContaining("Built 1 page")]);
    expect(article()).toContain("heats the water");
  }
});

test.each([".", "doc", "doc/index.rst"])("check %s names the real file", (path) => {
  const cwd = scratch({ ...code, "doc/index.rst": `${index}\n:ref:\`astray\`\n` });
  expect(findings([path], cwd)).toEqual(["doc/index.rst:6 unresolved-reference"]);
});

test("a patch names the documents by their real paths", () => {
  const patch =
    "--- a/doc/index.rst\n+++ b/doc/index.rst\n@@ -2,3 +2,5 @@\n ======\n \n+:ref:`astray`\n+\n .. kernel-doc:: src/kettle.h\n";
  const cwd = scratch({ ...code, "doc/index.rst": index, "a.patch": patch });
  expect(findings([".", "--new", "--patch", "a.patch"], cwd)).toEqual([
    "doc/index.rst:4 unresolved-reference",
  ]);
});

test("a folder of documents with no C beside it is still read whole", () => {
  const { stdout } = build({ "notes.md": "# Notes\n", "docs/index.rst": "Top\n===\n" });
  expect(stdout).toContain("Built 2 pages");
});

test("the configuration names another folder", () => {
  const files = { ...code, "text/en/index.rst": index, ...config({ documentation: "./text/en/" }) };
  expect(build(files).article()).toContain("heats the water");
  expect(findings(["text/en/index.rst"], scratch(files))).toEqual([]);
});

test.each([
  [config({ documentation: "manual" }), "in manual, and there is no such folder"],
  [config({ documentation: "../manual" }), "must be a folder below the top"],
  [{ "doc/conf.py": "", "include/uapi/linux/a.h": "#define A 1\n" }, "found no document in doc"],
  [{ "doc/index.rst": index, "include/linux/a.h": "#define A 1\n" }, '"documentation": "doc"'],
  [{ ...kernel, "manual/index.rst": index }, "has no documentation folder and exports no headers"],
])("a build that would have no document fails: %#", (files, reason) => {
  const { status, stderr } = build({ ...code, ...files });
  expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
});

test("an alias stands for a directive or a role, whatever else it is given", () => {
  const page = `${index}\n.. Later:: descale :part:\`lid\`\n   :owner: me\n\n.. session:: sh root\n   :caption: Try\n   :tabs: 4\n\n   boil now\n`;
  const aliases = {
    directives: { later: "Warning", session: "code-block" },
    roles: { part: "strong" },
  };
  const { stderr, article } = build({ ...code, "doc/index.rst": page, ...config({ aliases }) });
  expect(stderr).toBe("");
  expect(article()).toMatch(/Warning.*descale <strong>lid<\/strong>.*Try.*boil now/s);
});

test("an alias of nothing is an error where it is used", () => {
  const aliases = { directives: { later: "someday" }, roles: { part: "piece" } };
  const page = `${index}\n.. later:: :part:\`lid\`\n\n:part:\`lid\`\n`;
  const { stderr } = build({ ...code, "doc/index.rst": page, ...config({ aliases }) });
  expect(stderr).toMatch(
    /:6: .*alias of "someday".*\[unknown-directive\]\n.*:8: .*"piece".*\[unknown-role\]/,
  );
});

test("prompt puts its sign before each command, where conf.py loads it", () => {
  const page = `${index}\n.. prompt:: bash =>\n\n   fill \\\n     full\n   boil\n`;
  const withConf = (conf: string) => build({ ...code, "doc/index.rst": page, "doc/conf.py": conf });
  expect(withConf("extensions = ['sphinx-prompt']\n").article()).toMatch(
    /=(?:>|&gt;) fill \\\n {2}full\n=(?:>|&gt;) boil/,
  );
  expect(withConf("extensions = []\n").stderr).toContain("[unknown-directive]");
});

test("automodule follows sys.path, and a toctree may list the general index", () => {
  const { stderr, article } = build({
    ...code,
    "doc/conf.py": "sys.path.append(os.path.abspath('../tests'))\n",
    "doc/index.rst": `${index}\n.. automodule:: taste\n   :synopsis:\n\n.. toctree::\n\n   genindex\n`,
    "doc/genindex.rst": ".. a comment\n\nIndex\n=====\n",
    "tests/taste.py": '"""Tastes the tea."""\n',
  });
  expect(stderr).toBe("");
  expect(article()).toMatch(/Tastes the tea.*href="genindex.html">Index/s);
});
