// Described objects outside the C domain. Options and environment variables can be linked to.
// Those of Python, C++, JavaScript and reStructuredText are shown as written, under their names.

import type { Place } from "../../../diagnostics/place.js";
import type { Label, Signature } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { type Directive, directive, type Parser } from "../directive.js";
import { makeObjectId, normalizeName } from "../names.js";
import { anyText, flag } from "../options.js";

/** Sphinx's id for an object: `prefix-name` if that is free, and else a numbered one. */
export function claimObjectId(prefix: string, name: string, parser: Parser): string {
  const id = makeObjectId(prefix ? `${prefix}-${name}` : name);
  return id !== prefix && parser.anchors.claim(id) ? id : parser.anchors.serial(prefix || "id");
}

/** The program that options belong to, and the module that Python names are in. */
export function createScope(): { program?: string; module?: string } {
  return {};
}

/** The label that a name in another domain has. */
export function domainLabel(domain: string, name: string): string {
  return normalizeName(`${domain}:${name}`);
}

type ObjectLabel = Pick<Label, "kind" | "name" | "id" | "title">;
type Namer = (signature: string, parser: Parser, directive: string) => ObjectLabel[];

const flagNames =
  "noindex no-index noindexentry nocontentsentry async final abstractmethod classmethod staticmethod";
const objectOptions = Object.fromEntries([
  ...flagNames.split(" ").map((name) => [name, flag]),
  ...["module", "annotation", "canonical", "type", "value"].map((name) => [name, anyText]),
]);

function describedObject(namer: Namer): Directive {
  return directive({
    arguments: { required: 1, spaces: true },
    options: objectOptions,
    content: "optional",
    run({ name, arguments: [written = ""], options, content, at }, parser) {
      const unindexed = options.noindex || options["no-index"];
      const lines = written.replaceAll("\\\n", "").split("\n");
      const signatures = lines.map((line) => {
        const signature = line.trim();
        const names = unindexed ? [] : namer(signature, parser, name);
        return signatureOf(signature, names, at, parser);
      });
      const children = [...signatures, ...parser.blocks(content)];
      return [{ type: "declaration", kind: name, children, at }];
    },
  });
}

function signatureOf(written: string, labels: ObjectLabel[], at: Place, parser: Parser): Signature {
  for (const label of labels) {
    parser.anchors.labels.push({ ...label, at });
    parser.anchors.indexEntries.push({ term: label.title ?? label.name, id: label.id });
  }
  return { type: "signature", ids: labels.map(({ id }) => id), children: [text(written)], at };
}

const envvar = describedObject((name, parser) => [
  { kind: "envvar", name, id: claimObjectId("envvar", name, parser) },
]);

const option = describedObject((signature, parser) => {
  const { program } = parser.state(createScope);
  return signature.split(", ").map((part) => {
    const [name = ""] = part.split(/[\s=[]/);
    const id = claimObjectId(program ? `cmdoption-${program}` : "cmdoption", name, parser);
    return { kind: "option", name: program ? `${program} ${name}` : name, id };
  });
});

/** Its name is the last word before any parameters or value. */
const domainObject = describedObject((signature, parser, directive) => {
  const [domain = ""] = directive.split(":");
  const [head = ""] = signature.split(/[(=]|: /);
  const words = head.trim().split(/[\s*&]+/);
  const local = words.at(-1) ?? "";
  const { module } = parser.state(createScope);
  const title = domain === "py" && module ? `${module}.${local}` : local;
  return [
    { kind: "ref", name: domainLabel(domain, title), id: claimObjectId("", title, parser), title },
  ];
});

function scopeDirective(part: "program" | "module"): Directive {
  return directive({
    arguments: { required: 1, spaces: true },
    options: { ...objectOptions, deprecated: flag, platform: anyText, synopsis: anyText },
    content: "optional",
    run({ arguments: [name = ""], content }, parser) {
      parser.state(createScope)[part] = name === "None" ? undefined : name.replace(/\s+/g, "-");
      return parser.blocks(content);
    },
  });
}

const domains = {
  py: "attribute class classmethod data decorator exception function method property staticmethod",
  cpp: "class concept enum enum-class enum-struct enumerator function member struct type union var",
  js: "attribute class data function method",
  rst: "directive role",
};

const unnamed = describedObject(() => []);

export const objectDirectives: Record<string, Directive> = {
  ...Object.fromEntries(
    Object.entries(domains).flatMap(([domain, kinds]) =>
      kinds.split(" ").map((kind) => [`${domain}:${kind}`, domainObject]),
    ),
  ),
  cmdoption: option,
  describe: unnamed,
  envvar,
  object: unnamed,
  option,
  program: scopeDirective("program"),
  "py:currentmodule": scopeDirective("module"),
  "py:module": scopeDirective("module"),
};
