import type { Label } from "../../../tree/nodes.js";
import { pageUrl } from "../../html/urls.js";
import type { SiteFile } from "../files.js";
import type { SiteRelease } from "./release.js";

/** Sphinx's names for the kinds of label. It exports no citations, and ABI entries as labels. */
const labelRoles: Record<Label["kind"], string | undefined> = {
  ref: "std:label",
  term: "std:term",
  option: "std:cmdoption",
  envvar: "std:envvar",
  citation: undefined,
  abi: undefined,
};

export function inventoryFile({ label, summaries }: SiteRelease): SiteFile {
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
  return { path: `${label}/objects.inv`, maker: "inventory", input };
}
