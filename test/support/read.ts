import { type Diagnostic, formatDiagnostic, reportInto } from "../../src/diagnostics/diagnostic.js";
import { deriving } from "../../src/read/derive.js";
import { releaseSettings } from "../../src/read/kernel/setup.js";
import type { Reader } from "../../src/read/reader.js";
import { memorySource } from "../../src/source/memory.js";
import type { Node } from "../../src/tree/nodes.js";

/** Reads `file` out of `files`, as a build would. */
export function readFile(reader: Reader, file: string, files: Record<string, string | Uint8Array>) {
  const source = memorySource(files);
  const diagnostics: Diagnostic[] = [];
  const documentRoot = file.startsWith("Documentation/") ? "Documentation" : "";
  const pages = reader(source.text(file) ?? "", {
    source,
    file,
    name: file.replace(/^Documentation\//, "").replace(/\.\w+$/, ""),
    documentRoot,
    settings: releaseSettings(source, documentRoot),
    report: reportInto(diagnostics),
    derive: deriving(source),
  });
  return { pages, diagnostics, messages: diagnostics.map(formatDiagnostic) };
}

/** A tree as indented lines, for golden files. */
export function outline(node: Node, depth = 0): string {
  const { type, children = [], value, at: _, ...rest } = node as Record<string, unknown> & Node;
  const properties = Object.entries(rest)
    .filter(([, setting]) => setting !== undefined)
    .map(([key, setting]) => `${key}=${JSON.stringify(setting, withoutPlaces)}`)
    .filter((property) => !/=(\[\]|\{\})$/.test(property));
  const words = value === undefined ? [] : [JSON.stringify(value)];
  const head = (type === "text" ? words : [type, ...properties, ...words]).join(" ");
  const below = (children as Node[]).map((child) => outline(child, depth + 1));
  return `${"  ".repeat(depth)}${head}\n${below.join("")}`;
}

function withoutPlaces(key: string, value: unknown) {
  return key === "at" ? undefined : value;
}
