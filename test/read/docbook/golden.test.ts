import { readDocBook } from "../../../src/read/docbook/index.js";
import { goldenTests } from "../../support/golden.js";
import { outline, readFile } from "../../support/read.js";

goldenTests(new URL("golden", import.meta.url), (file, files) => {
  const { pages, messages } = readFile(readDocBook, file, files);
  const shown = pages.map(({ name, tree }) => `# ${name}\n${outline(tree)}`);
  return [...shown, ...messages.map((message) => `${message}\n`)].join("");
});
