// Every declaration that a release's documents take from its C files is parsed, under the name
// that Sphinx gave it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scanComments } from "../../src/read/comments/scan.js";
import { kernel } from "../support/corpus.js";

const read = (path: string) => (existsSync(path) ? readFileSync(path, "utf8") : "");
const captures = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), (match) => match[1] ?? "");

test.each(["6.1", "6.12"])("the kernel-doc comments of %s", (version) => {
  const tree = kernel(`linux-${version}`);
  const documents = join(tree, "Documentation");
  const files = new Set<string>();
  const anchors = new Set<string>();
  for (const page of readdirSync(documents, { recursive: true, encoding: "utf8" })) {
    const rst = page.endsWith(".rst") ? read(join(documents, page)) : "";
    const named = captures(rst, /^\s*\.\. kernel-doc:: *(\S+)/gm);
    for (const file of named) files.add(file);
    // The anchors of a page with C directives of its own may come from those.
    if (named.length === 0 || rst.includes(".. c:")) continue;
    const html = read(join(kernel(`sphinx-${version}`), page.replace(/rst$/, "html")));
    for (const anchor of captures(html, / id="c\.(\w+)"/g)) anchors.add(anchor);
  }

  const comments = [...files].flatMap(
    (file) => scanComments(read(join(tree, file)), file).comments,
  );
  const declared = new Set(comments.map(({ name }) => name));
  // An overview may declare macros by hand.
  for (const comment of comments) {
    if (comment.kind !== "overview") continue;
    for (const name of captures(comment.written, /\.\. c:macro:: (\w+)/g)) declared.add(name);
  }
  expect(anchors.size).toBeGreaterThan(8000);
  expect([...anchors].filter((anchor) => !declared.has(anchor))).toEqual([]);
  expect(comments.filter(({ kind }) => kind === "unparsed").map(({ at }) => at)).toEqual([]);
});
