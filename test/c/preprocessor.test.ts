import { Installation } from "../../src/c/install/installation.js";
import { Tracker } from "../../src/c/memo.js";
import { predefinedMacros } from "../../src/c/predefined.js";
import { Preprocessor } from "../../src/c/preprocessor.js";
import { spell, type Token } from "../../src/c/tokenizer.js";
import { groupBy } from "../../src/collections/order.js";
import { type Diagnostic, formatDiagnostic, reportInto } from "../../src/diagnostics/diagnostic.js";
import { formatPlace } from "../../src/diagnostics/place.js";
import { memorySource } from "../../src/source/memory.js";
import { arch } from "../model/headers/read.js";
import { goldenTests } from "../support/golden.js";

goldenTests(new URL("golden", import.meta.url), (name, files) => {
  const installation = new Installation(memorySource(files), arch());
  const diagnostics: Diagnostic[] = [];
  const preprocessor = new Preprocessor({
    arch: arch(),
    predefined: predefinedMacros(arch()),
    find: (...request) => installation.find(...request),
    report: reportInto(diagnostics),
    tracker: new Tracker(true),
  });
  const file = installation.open(name);
  if (file) preprocessor.read(file);
  const lines = [...groupBy<Token>(preprocessor.tokens, formatPlace)].map(
    ([place, tokens]) => `${place}: ${spell(tokens)}`,
  );
  return `${[...lines, ...diagnostics.map(formatDiagnostic)].join("\n")}\n`;
});
