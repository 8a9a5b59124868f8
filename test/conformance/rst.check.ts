// Every directive and role of the real trees is known, and their markup reads as well formed.
// Sphinx builds these trees with hardly a warning, so more than a few faults would be ours.

import { expect, test } from "vitest";
import { markupCodes } from "../../src/diagnostics/codes/markup.js";
import { type Diagnostic, formatDiagnostic, reportInto } from "../../src/diagnostics/diagnostic.js";
import { deriving } from "../../src/read/derive.js";
import { releaseSettings } from "../../src/read/kernel/setup.js";
import { readKernelRst } from "../../src/read/kernel-rst.js";
import { folderSource } from "../../src/source/folder.js";
import { filesBelow } from "../../src/source/source.js";
import { kernel } from "../support/corpus.js";

function markupFaults(tree: string): { pages: number; faults: Diagnostic[] } {
  const source = folderSource(kernel(tree));
  const files = filesBelow(source, "Documentation").filter((file) => file.endsWith(".rst"));
  const diagnostics: Diagnostic[] = [];
  for (const file of files) {
    readKernelRst(source.text(file) ?? "", {
      source,
      file,
      name: file.slice("Documentation/".length, -".rst".length),
      documentRoot: "Documentation",
      settings: releaseSettings(source, "Documentation"),
      report: reportInto(diagnostics),
      derive: deriving(source),
    });
  }
  // These trees hold documentation alone, so what it includes from elsewhere is rightly missing.
  const faults = diagnostics.filter(({ code }) => code in markupCodes && code !== "missing-file");
  return { pages: files.length, faults };
}

test.each(["docs-4.9", "docs-5.4", "docs-7.1"])("%s has no faults of markup", (tree) => {
  const { pages, faults } = markupFaults(tree);
  expect(pages).toBeGreaterThan(300);
  expect(faults.filter(({ severity }) => severity === "error").map(formatDiagnostic)).toEqual([]);
  expect(faults.length).toBeLessThan(pages / 100);
});
