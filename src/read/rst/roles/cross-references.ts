// Roles whose targets may be on any page. A `!` before the text turns the link off.
import { collapseWhitespace } from "../../../text/whitespace.js";
import type { CrossReference, Inline } from "../../../tree/nodes.js";
import { literal, text } from "../../../tree/text.js";
import { resolvePage } from "../../files.js";
import type { Parser, Role } from "../directive.js";
import { equationLabel } from "../directives/math.js";
import { createScope, domainLabel } from "../directives/objects.js";
import { normalizeName } from "../names.js";

interface Style {
  /** Without text of its own, a reference shows its target's title. */
  readonly titled?: boolean;
  readonly code?: boolean;
  readonly optional?: boolean;
}

function crossReference(
  kind: CrossReference["kind"],
  targetOf: (written: string, parser: Parser) => string,
  { titled, code, optional }: Style,
): Role {
  const show = (words: string): Inline[] => (code ? [literal(words)] : [text(words)]);
  return ({ text: words, title, target, at }, parser) => {
    if (words.startsWith("!")) return show(words.slice(1));
    const node: CrossReference = {
      type: "crossReference",
      kind,
      target: targetOf(collapseWhitespace(target), parser),
      children: show(title ?? target),
      at,
    };
    if (titled && title === undefined) node.useTitle = true;
    if (optional) node.optional = true;
    return [node];
  };
}

function asWritten(name: string): string {
  return name;
}

function optionName(written: string, parser: Parser): string {
  const { program } = parser.state(createScope);
  const [name = ""] = written.split("=");
  return program && !name.includes(" ") ? `${program} ${name}` : name;
}

/** `~a.b.c` shows only `c`, and a function gets its parentheses. */
function domainRole(domain: string, kind: string): Role {
  const label = (name: string): string => domainLabel(domain, name.replace(/^[~.]+|\(\)$/g, ""));
  const link = crossReference("ref", label, { code: true, optional: true });
  const suffix = kind === "func" || kind === "meth" ? "()" : "";
  return (call, parser) => {
    const name = call.target.replace(/^\.|\(\)$/g, "");
    const shown = name.startsWith("~") ? name.slice(1).split(/\.|::/).at(-1) : name;
    return link({ ...call, title: call.title ?? shown + suffix }, parser);
  };
}

const domains = {
  py: "attr class const data exc func meth mod obj",
  cpp: "any class concept enum enumerator expr func member struct texpr type union var",
  js: "attr class data func meth mod",
  rst: "dir role",
};

const ref = crossReference("ref", normalizeName, { titled: true });
const equation = crossReference("ref", equationLabel, { titled: true });

export const crossReferenceRoles: Record<string, Role> = {
  ...Object.fromEntries(
    Object.entries(domains).flatMap(([domain, kinds]) =>
      kinds.split(" ").map((kind) => [`${domain}:${kind}`, domainRole(domain, kind)]),
    ),
  ),
  any: crossReference("any", asWritten, { titled: true, code: true }),
  doc: crossReference("doc", (name, { context }) => resolvePage(name, context), { titled: true }),
  envvar: crossReference("envvar", asWritten, { code: true, optional: true }),
  eq: equation,
  keyword: crossReference("ref", normalizeName, { code: true }),
  "math:numref": equation,
  numref: ref,
  option: crossReference("option", optionName, { code: true }),
  ref,
  term: crossReference("term", normalizeName, {}),
  token: crossReference("ref", normalizeName, { code: true, optional: true }),
};
