import { readMarkdown } from "../../../src/read/markdown/index.js";
import { goldenTests } from "../../support/golden.js";
import { outline, readFile } from "../../support/read.js";

goldenTests(new URL("golden", import.meta.url), (file, files) => {
  const { pages, messages } = readFile(readMarkdown, file, files);
  return [...pages.map(({ tree }) => outline(tree)), ...messages.map((line) => `${line}\n`)].join(
    "",
  );
});
