import { expect, test } from "vitest";
import { kerndoc, scratch } from "../support/cli.js";

const files = {
  "tree/Documentation/index.rst":
    "Top\n===\n\n.. toctree::\n\n   listed\n\n.. include:: part.rst\n\n.. kernel-doc:: lamp.c\n",
  "tree/Documentation/listed.rst": "Listed\n======\n\nSee :ref:`nowhere`.\n",
  "tree/Documentation/part.rst": "Only included.\n",
  "tree/Documentation/lost.rst": "Lost\n====\n",
  "tree/Documentation/apart.rst": ":orphan:\n\nApart\n=====\n",
  "tree/lamp.c": "/**\n * dim() - dims\n */\nvoid dim(int level);\n",
};

test("check lists each fault at its place, and exits with 1", () => {
  const cwd = scratch(files);
  const { status, stdout } = kerndoc(["check", "tree", "--format", "json"], { cwd });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).findings.map(({ file, code }) => `${file} ${code}`)).toEqual([
    "tree/Documentation/listed.rst unresolved-reference",
    "tree/Documentation/lost.rst page-not-in-toctree",
    "tree/lamp.c undescribed-parameter",
  ]);
  expect(kerndoc(["check", "tree"], { cwd }).stdout).toContain(
    'tree/Documentation/listed.rst:4: warning: there is no label "nowhere" [unresolved-reference]',
  );
});

test("a C file can be checked alone", () => {
  const { status, stdout } = kerndoc(["check", "tree/lamp.c"], { cwd: scratch(files) });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^tree\/lamp.c:\d: warning: .*level.*\[undescribed-parameter\]\n$/);
});

test("what the headers leave unknown is one note, and no fault", () => {
  const tree = scratch({
    "Documentation/index.rst": "Top\n===\n",
    "include/uapi/linux/lamp.h": "struct a { missing_t x; };\nstruct b { other_t x; };\n",
  });
  const { status, stdout } = kerndoc(["check", tree]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^\S+lamp.h:1: info: .* at 2 places .*\[model-incomplete\]\n$/);
});

test("the example has no fault", () => {
  expect(kerndoc(["check", "sources/3.0"])).toMatchObject({ status: 0, stdout: "" });
});

test("messages about a plain folder of documents name its own paths", () => {
  const cwd = scratch({ "manual/index.rst": "Top\n===\n\n.. image:: lamp.png\n" });
  const { stdout } = kerndoc(["check", "manual"], { cwd });
  expect(stdout).toBe(
    "manual/index.rst:4: warning: there is no image manual/lamp.png [missing-file]\n",
  );
});
