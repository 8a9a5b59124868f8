import { deflateSync } from "node:zlib";
import { pageUrl } from "../../emit/html/urls.js";
import type { PageSummary } from "../../link/summary.js";
import type { Label } from "../../tree/nodes.js";
import type { Renderer, SiteFile } from "../layout/file.js";

export interface Inventory {
  readonly label: string;
  readonly lines: string;
}

/** `objects.inv`, version 2, which Sphinx's intersphinx reads: a header, then compressed lines. */
export const renderInventory: Renderer<Inventory> = ({ label, lines }, { theme }) => {
  const header = [
    "# Sphinx inventory version 2",
    `# Project: ${theme.title.replace(/\s+/g, " ")}`,
    `# Version: ${label}`,
    "# The rest of this file is compressed with zlib.",
    "",
  ];
  return Buffer.concat([Buffer.from(header.join("\n")), deflateSync(lines, { level: 3 })]);
};

/** Sphinx's names for the kinds of label. It exports no citations, and ABI entries as labels. */
const labelRoles: Record<Label["kind"], string | undefined> = {
  ref: "std:label",
  term: "std:term",
  option: "std:cmdoption",
  envvar: "std:envvar",
  citation: undefined,
  abi: undefined,
};

export function inventoryFile(
  label: string,
  summaries: readonly PageSummary[],
): SiteFile<"inventory", Inventory> {
  const lines: string[] = [];
  const add = (name: string, role: string, priority: number, url: string, title = ""): void => {
    lines.push(`${name} ${role} ${priority} ${url} ${title || "-"}`.replaceAll("\n", " "));
  };
  for (const { name: page, title, labels, symbols } of summaries) {
    add(page, "std:doc", -1, pageUrl("", page), title);
    for (const { kind, name, id, title } of labels) {
      const role = labelRoles[kind];
      if (role) add(name, role, -1, pageUrl("", page, id), title);
    }
    for (const { kind, name, id } of symbols) {
      add(name, kind === "parameter" ? "c:functionParam" : `c:${kind}`, 1, pageUrl("", page, id));
    }
  }
  const input = { label, lines: `${lines.join("\n")}\n` };
  return { path: `${label}/objects.inv`, renderer: "inventory", input };
}
