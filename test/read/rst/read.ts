import type { RstExtension } from "../../../src/read/rst/directive.js";
import { createRstReader } from "../../../src/read/rst/index.js";
import type { Root } from "../../../src/tree/nodes.js";
import { readFile } from "../../support/read.js";

/** Reads the first of `files`, or a page that is just the given text. */
export function readRst(files: string | Record<string, string>, extensions: RstExtension[] = []) {
  const all = typeof files === "string" ? { "page.rst": files } : files;
  const result = readFile(createRstReader(extensions), Object.keys(all)[0] ?? "", all);
  return { ...result, tree: result.pages[0]?.tree as Root };
}
