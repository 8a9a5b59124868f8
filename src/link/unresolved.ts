import type { Report } from "../tree/diagnostic.js";
import type { CrossReference } from "../tree/nodes.js";
import type { Place } from "../tree/place.js";

const nouns: Record<CrossReference["kind"], string> = {
  ref: "label",
  term: "glossary term",
  citation: "citation",
  option: "option",
  envvar: "environment variable",
  abi: "ABI entry",
  doc: "page",
  c: "C symbol",
  any: "label, page or C symbol",
};

/**
 * Reports a reference that leads nowhere. C symbols pass in silence, as they do in Sphinx: most
 * of the kernel's are documented nowhere, and naming one is no fault.
 */
export function reportUnresolved(node: CrossReference, at: Place, report: Report): void {
  if (node.optional || node.kind === "c" || node.kind === "envvar") return;
  const message = `there is no ${nouns[node.kind]} "${node.target}"`;
  report("unresolved-reference", at, message);
}
