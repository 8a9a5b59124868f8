import { goldenTests } from "../../support/golden.js";
import { outline } from "../../support/read.js";
import { readRst } from "./read.js";

goldenTests(new URL("golden", import.meta.url), (_, files) => {
  const { tree, messages } = readRst(files);
  return outline(tree) + messages.map((message) => `${message}\n`).join("");
});
