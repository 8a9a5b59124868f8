// Findings as SARIF 2.1.0, which code review systems show beside the lines of a change.
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { codes, type Diagnostic, type Severity } from "./diagnostic.js";

const levels: Record<Severity, string> = { error: "error", warning: "warning", info: "note" };

export function sarifLog(findings: readonly Diagnostic[], version: string): object {
  const used = [...new Set(findings.map(({ code }) => code))].sort();
  const rules = used.map((id) => ({
    id,
    shortDescription: { text: codes[id][1] },
    defaultConfiguration: { level: levels[codes[id][0]] },
  }));
  const results = findings.map(({ file, line, severity, code, message }) => ({
    ruleId: code,
    ruleIndex: used.indexOf(code),
    level: levels[severity],
    message: { text: message },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(file) },
          ...(line > 0 && { region: { startLine: line } }),
        },
      },
    ],
  }));
  return {
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "kerndoc", version, rules } }, results }],
  };
}

function uriOf(file: string): string {
  return isAbsolute(file)
    ? pathToFileURL(file).href
    : file.split("/").map(encodeURIComponent).join("/");
}
