// Roles that lead out of the documentation.
import type { Inline } from "../../../tree/nodes.js";
import { literal, text } from "../../../tree/text.js";
import { resolveFile } from "../../files.js";
import { MarkupError, type Role } from "../directive.js";
import { indexAnchor } from "../directives/index-entries.js";

/** A numbered document, perhaps with an anchor: `2119#section-3`. */
function numbered(
  series: string,
  address: (number: string) => string,
  form = /^(\d+)(#.*)?$/,
): Role {
  return ({ title, target }, parser) => {
    const [, number, anchor = ""] = form.exec(target) ?? [];
    if (!number) throw new MarkupError(`"${target}" is not a number`);
    const children: Inline[] = [
      { type: "strong", children: [text(title ?? `${series} ${target}`)] },
    ];
    return [
      indexAnchor([{ term: series, subterm: `${series} ${target}` }], parser),
      { type: "link", url: address(number) + anchor, children },
    ];
  };
}

const rfc = numbered(
  "RFC",
  (number) => `https://datatracker.ietf.org/doc/html/rfc${Number(number)}.html`,
);
const pep = numbered("PEP", (number) => `https://peps.python.org/pep-${number.padStart(4, "0")}/`);
const cwe = numbered("CWE", (number) => `https://cwe.mitre.org/data/definitions/${number}.html`);
const cve = numbered(
  "CVE",
  (id) => `https://www.cve.org/CVERecord?id=CVE-${id}`,
  /^(\d+-\d+)(#.*)?$/,
);

const manpage: Role = ({ title, target }, { settings }) => {
  const name: Inline = {
    type: "emphasis",
    classes: ["manpage", "verbatim"],
    children: [text(title ?? target)],
  };
  const [, page, section] = /^([^\s(]+)\((\w+)\)$/.exec(target) ?? [];
  if (!settings.manpagesUrl || !page || !section) return [name];
  const parts = new Map(Object.entries({ page, section, path: target }));
  const url = settings.manpagesUrl.replace(/\{(\w+)\}/g, (_, part: string) =>
    encodeURIComponent(parts.get(part) ?? ""),
  );
  return [{ type: "link", url, children: [name] }];
};

const download: Role = ({ title, target, at }, { context }) => {
  const children: Inline[] = [literal(title ?? target)];
  if (target.includes("://")) return [{ type: "link", url: target, children }];
  const file = resolveFile(target, context);
  if (context.source.kind(file) === "file") return [{ type: "download", file, children, at }];
  context.report("missing-file", at, `there is no file ${file} to download`);
  return children;
};

export const externalRoles: Record<string, Role> = {
  cve,
  cwe,
  download,
  manpage,
  pep,
  "pep-reference": pep,
  rfc,
  "rfc-reference": rfc,
};
