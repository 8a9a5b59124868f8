import { checkDrift } from "../../src/check/index.js";
import { formatDiagnostic, reportInto } from "../../src/diagnostics/diagnostic.js";
import { Definitions } from "../../src/model/definitions.js";
import { noFacts } from "../../src/model/headers/facts.js";
import { readCase } from "../model/read-case.js";
import { goldenTests } from "../support/golden.js";

// Every rule runs on every case, so each case also shows that the other rules keep quiet.
goldenTests(new URL("golden", import.meta.url), async (_, files) => {
  const { parts, diagnostics } = await readCase(files);
  const definitions = new Definitions(parts.headers ?? noFacts());
  checkDrift({ ...parts, definitions, report: reportInto(diagnostics) });
  return `${diagnostics.map(formatDiagnostic).join("\n") || "nothing found"}\n`;
});
