import { expect, test } from "vitest";
import { findBooks } from "../../../src/read/docbook/books.js";
import { memorySource } from "../../../src/source/memory.js";

test("in a plain folder, the DocBook files that no other includes are the documents", () => {
  const source = memorySource({
    "Documentation/guide.xml": `<!DOCTYPE book [<!ENTITY one SYSTEM "parts/one.xml">]><book>&one;</book>`,
    "Documentation/parts/one.xml": `<chapter><xi:include href="two.xml"/></chapter>`,
    "Documentation/parts/two.xml": "<section></section>",
    "Documentation/calls/get.xml": "<refentry></refentry>",
    "Documentation/settings.xml": "<settings></settings>",
  });
  const names = findBooks(source, "Documentation").map(({ name }) => name);
  expect(names.sort()).toEqual(["calls/get", "guide"]);
});
