import { cDomain } from "../../../src/read/c-domain/index.js";
import { goldenTests } from "../../support/golden.js";
import { outline } from "../../support/read.js";
import { readRst } from "../rst/read.js";

goldenTests(new URL("golden", import.meta.url), (_, files) => {
  const { tree, messages } = readRst(files, [cDomain]);
  const symbols = tree.symbols.map(({ kind, name, id }) => `${kind} ${name} #${id}`);
  const index = tree.indexEntries.map(({ term }) => term);
  const shown = outline({ ...tree, symbols: [], indexEntries: [] });
  return [shown, ...symbols, ...index, ...messages, ""].join("\n");
});
