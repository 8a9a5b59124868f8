import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatOf } from "../../src/source/format.js";
import { kerndoc, scratch } from "../support/cli.js";
import { need } from "../support/need.js";
import { linux } from "../support/prerequisites.js";

test("a cached page that shows the date is built again on another day", () => {
  const folder = scratch({ "t/Documentation/index.rst": "Top\n===\n\n|d|\n\n.. |d| date::\n" });
  const pageOn = (seconds: number) => {
    const env = { XDG_CACHE_HOME: join(folder, "cache"), SOURCE_DATE_EPOCH: `${seconds}` };
    kerndoc(["build", join(folder, "t"), "--out", join(folder, "out")], { env });
    return readFileSync(join(folder, "out/t/index.html"), "utf8");
  };
  expect(pageOn(0)).toContain("1970-01-01");
  expect(pageOn(86_400)).toContain("1970-01-02");
});

test("a document in the folder of the API reference is reported", () => {
  const folder = scratch({
    "t/Documentation/index.rst": "Top\n===\n",
    "t/Documentation/_api/index.rst": "Mine\n====\n",
  });
  const { stderr } = kerndoc(["build", join(folder, "t"), "--out", join(folder, "out")]);
  expect(stderr).toMatch(/_api\/index\.rst.*\[duplicate-page\]/);
});

test.each([
  ["copy.txt", "@@ -1,2 +1,3 @@\n a\n+b::\n+\n+.. note::\n"],
  ["mail", "From: A <a@example.org>\nSubject: [PATCH v2 0/2] lamps\n\nLamps\n=====\n"],
  ["page.rst", "diff --git a/page.rst b/page.rst\n"],
])("%s is known for a patch or a mail", (name, text) => {
  expect(formatOf(name, text)).toBe("patch");
  const { status, stderr } = kerndoc(["check", join(scratch({ [name]: text }), name)]);
  expect(stderr).toContain("--patch");
  expect(status).toBe(2);
});

test("a document that quotes a patch is a document", () => {
  expect(formatOf("notes", "Notes\n=====\n\nSee::\n\n  @@ -1 +1 @@\n")).toBe("rst");
});

test("a file whose name is not UTF-8 is reported as that", () => {
  need(linux());
  const folder = scratch({ "t/Documentation/index.rst": "Top\n===\n" });
  writeFileSync(Buffer.from(join(folder, "t/Documentation/caf\xe9.rst"), "latin1"), "Cafe\n====\n");
  const { stderr } = kerndoc(["build", join(folder, "t"), "--out", join(folder, "out")]);
  expect(stderr).toContain("its name is not valid UTF-8");
});
