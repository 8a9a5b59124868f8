// `automodule`, from sphinx.ext.autodoc, with which 7.x documents its own Python tools.

import { posix } from "node:path";
import { groupBy, sortedBy } from "../../../collections/order.js";
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import type { Block, Declaration, Inline, Root } from "../../../tree/nodes.js";
import { literal, strong, text } from "../../../tree/text.js";
import { walk } from "../../../tree/walk.js";
import { directive, MarkupError, type Options, type Parser } from "../../rst/directive.js";
import { domainLabel } from "../../rst/directives/objects.js";
import { readCounted } from "../../rst/inclusions.js";
import { anyText, choice, flag } from "../../rst/options.js";
import { reportBadMarkup } from "../../rst/problems.js";
import { paragraph } from "../blocks.js";
import { kernelSetup } from "../setup.js";
import { type PythonObject, pythonOutline } from "./outline.js";
import { printedValue } from "./values.js";

const automoduleOptions = {
  members: anyText,
  // These two are for the index of modules, which the site does not have.
  synopsis: anyText,
  platform: anyText,
  "undoc-members": flag,
  "private-members": flag,
  "show-inheritance": flag,
  "member-order": choice("alphabetical", "bysource"),
};

interface Autodoc {
  readonly options: Options<typeof automoduleOptions>;
  readonly parser: Parser;
  readonly module: PythonObject;
}

export const automodule = directive({
  arguments: { required: 1 },
  options: automoduleOptions,
  run({ arguments: [name = ""], options, at }, parser) {
    const path = name.replaceAll(".", "/");
    const folders = [...(parser.context.settings.pythonPath ?? []), ...kernelSetup.pythonPath];
    const files = folders.flatMap((folder) => [
      posix.join(folder, `${path}.py`),
      posix.join(folder, path, "__init__.py"),
    ]);
    const file = files.find((candidate) => parser.context.source.kind(candidate) === "file");
    if (!file) throw new MarkupError(`there is no file ${files[0]}`, "missing-file");
    const module = pythonOutline(readCounted(file, parser), file);

    const id = `module-${name}`;
    const anchor: Block[] = parser.anchors.claim(id) ? [{ type: "target", ids: [id], at }] : [];
    for (const node of anchor) parser.state(createModuleAnchors).add(node);
    const listed = options.members?.split(/[\s,]+/).filter((member) => member !== "");
    for (const wanted of listed ?? []) {
      if (module.members.some((member) => member.name === wanted)) continue;
      reportBadMarkup(`:members: names "${wanted}", which ${file} does not define`, at, parser);
    }
    const members = module.members.filter(
      (member) => listed && (listed.length === 0 || listed.includes(member.name)),
    );
    return [
      ...anchor,
      ...parser.blocks(module.docstring, { titles: true }),
      ...declarations(members, [name], { options, parser, module }),
    ];
  },
});

function createModuleAnchors(): Set<Block> {
  return new Set();
}

/** As in Sphinx, a section that opens with a module takes the module's anchor for its main one. */
export function promoteModuleAnchors(root: Root, parser: Parser): void {
  const anchors = parser.state(createModuleAnchors);
  if (anchors.size === 0) return;
  walk(root, (node) => {
    const first = node.type === "section" ? node.children[1] : undefined;
    if (node.type !== "section" || !first || !anchors.has(first)) return undefined;
    node.ids = [...(first.ids ?? []), ...(node.ids ?? [])];
    node.children.splice(1, 1);
    return undefined;
  });
}

function declarations(members: PythonObject[], scope: string[], autodoc: Autodoc): Declaration[] {
  if (scope.length > limits.nestingDepth) {
    throw new MarkupError(pastLimit("nestingDepth", "this class"), "markup-limit");
  }
  const { options } = autodoc;
  // A later definition replaces an earlier one, but a property's setter adds to it.
  const defined = members.filter(
    ({ decorators }) => !decorators.some((one) => /\.(?:setter|deleter)$/.test(one)),
  );
  const shown = [...groupBy(defined, ({ name }) => name).values()]
    .flatMap((all) => all.findLast(({ docstring }) => docstring.length > 0) ?? all.slice(-1))
    .filter(({ name }) => !name.startsWith("_") || options["private-members"])
    .filter(({ docstring }) => docstring.length > 0 || options["undoc-members"])
    // A module's own variables are shown only if they are documented.
    .filter(
      ({ kind, docstring }) => kind !== "attribute" || docstring.length > 0 || scope.length > 1,
    );
  const ordered =
    options["member-order"] === "bysource" ? shown : sortedBy(shown, ({ name }) => name);
  return ordered.map((member) => declaration(member, scope, autodoc));
}

function declaration(object: PythonObject, scope: string[], autodoc: Autodoc): Declaration {
  const { kind, name, docstring, at } = object;
  const { options, parser, module } = autodoc;
  const id = [...scope, name].join(".");
  const ids = parser.anchors.claim(id) ? [id] : [];
  if (ids.length > 0) {
    parser.anchors.labels.push({ kind: "ref", name: domainLabel("py", id), id, at });
  }
  const isClass = kind === "class";
  const members = isClass
    ? object.members.map((one) => withInheritedText(one, object, module))
    : [];
  const children: Block[] = [
    { type: "signature", name, ids, at, children: signature(object, scope, module) },
    ...(isClass && options["show-inheritance"] ? [basesOf(object, scope, module)] : []),
    ...parser.blocks(docstring),
    ...declarations(members, [...scope, name], autodoc),
  ];
  return {
    type: "declaration",
    kind: object.decorators.includes("property") ? "py:property" : `py:${kind}`,
    at,
    children,
  };
}

function baseNames({ parameters }: PythonObject): string[] {
  return parameters.split(/\s*,\s*/).filter((base) => base !== "" && !base.includes("="));
}

function basesOf(object: PythonObject, [moduleName]: string[], module: PythonObject): Block {
  const bases = baseNames(object).map((base): Inline => {
    const name = literal(base.slice(base.lastIndexOf(".") + 1));
    if (!module.members.some((one) => one.name === base)) return name;
    const target = domainLabel("py", `${moduleName}.${base}`);
    return { type: "crossReference", kind: "ref", target, optional: true, children: [name] };
  });
  const listed = bases.flatMap((base, n) => (n === 0 ? [base] : [text(", "), base]));
  return paragraph(
    object.at,
    text("Bases: "),
    ...(listed.length > 0 ? listed : [literal("object")]),
  );
}

/** The members called `name` of a class and of the classes of its module that it derives from. */
function namesakes(name: string, owner: PythonObject, module: PythonObject): PythonObject[] {
  const classes = new Set([owner]);
  for (const one of classes) {
    if (classes.size > limits.nestingDepth) break;
    for (const base of baseNames(one)) {
      const found = module.members.find((other) => other.kind === "class" && other.name === base);
      if (found) classes.add(found);
    }
  }
  return [...classes].flatMap(({ members }) => members.filter((member) => member.name === name));
}

function withInheritedText(
  member: PythonObject,
  owner: PythonObject,
  module: PythonObject,
): PythonObject {
  if (member.docstring.length > 0 || baseNames(owner).length === 0) return member;
  const documented = namesakes(member.name, owner, module).find((one) => one.docstring.length > 0);
  return { ...member, docstring: documented?.docstring ?? [] };
}

/** What Sphinx writes before a name that has one of these decorators. */
const decoratorWords = new Map([
  ["staticmethod", "static"],
  ["classmethod", "classmethod"],
  ["property", "property"],
]);

/** A class is called with the parameters of its `__init__`. */
function signature(object: PythonObject, scope: string[], module: PythonObject): Inline[] {
  const { kind, name, decorators, value } = object;
  const words =
    kind === "class" ? ["class"] : decorators.flatMap((one) => decoratorWords.get(one) ?? []);
  const lead =
    words.map((word) => `${word} `).join("") + (scope.length === 1 ? `${scope[0]}.` : "");
  const callee = kind === "class" ? namesakes("__init__", object, module)[0] : object;
  const parameters = printedValue(callee?.parameters.replace(/^(?:self|cls)\b,?/, "") ?? "");
  const isCalled = kind === "function" ? !words.includes("property") : parameters !== "";
  const rest = isCalled ? `(${parameters})` : value && ` = ${printedValue(value)}`;
  return [...(lead ? [text(lead)] : []), strong(name), ...(rest ? [text(rest)] : [])];
}
