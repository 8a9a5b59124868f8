// `automodule`, from sphinx.ext.autodoc, with which 7.x documents its own Python tools.

import { posix } from "node:path";
import { sortedBy } from "../../../collections/order.js";
import { limits, pastLimit } from "../../../diagnostics/limits.js";
import type { Block, Declaration, Inline } from "../../../tree/nodes.js";
import { literal, strong, text } from "../../../tree/text.js";
import { directive, MarkupError, type Options, type Parser } from "../../rst/directive.js";
import { anyText, choice, flag } from "../../rst/options.js";
import { paragraph } from "../blocks.js";
import { readCounted } from "../paths.js";
import { kernelSetup } from "../setup.js";
import { type PythonObject, pythonOutline } from "./outline.js";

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
    const listed = options.members?.split(/[\s,]+/).filter((member) => member !== "");
    const members = module.members.filter(
      (member) => listed && (listed.length === 0 || listed.includes(member.name)),
    );
    return [
      ...anchor,
      ...parser.blocks(module.docstring, { titles: true }),
      ...declarations(members, [name], { options, parser }),
    ];
  },
});

function declarations(members: PythonObject[], scope: string[], autodoc: Autodoc): Declaration[] {
  if (scope.length > limits.nestingDepth) {
    throw new MarkupError(pastLimit("nestingDepth", "this class"), "markup-limit");
  }
  const { options } = autodoc;
  const shown = members
    .filter(({ name }) => !name.startsWith("_") || options["private-members"])
    .filter(({ docstring }) => docstring.length > 0 || options["undoc-members"]);
  const ordered =
    options["member-order"] === "bysource" ? shown : sortedBy(shown, ({ name }) => name);
  return ordered.map((member) => declaration(member, scope, autodoc));
}

function declaration(object: PythonObject, scope: string[], autodoc: Autodoc): Declaration {
  const { kind, name, parameters, docstring, members, at } = object;
  const { options, parser } = autodoc;
  const id = [...scope, name].join(".");
  const ids = parser.anchors.claim(id) ? [id] : [];
  const isClass = kind === "class";
  const bases = paragraph(at, text("Bases: "), literal(parameters || "object"));
  const children: Block[] = [
    { type: "signature", name, ids, at, children: signature(object) },
    ...(isClass && options["show-inheritance"] ? [bases] : []),
    ...parser.blocks(docstring),
    ...(isClass ? declarations(members, [...scope, name], autodoc) : []),
  ];
  return { type: "declaration", kind: `py:${kind}`, at, children };
}

/** A class is called with the parameters of its `__init__`. */
function signature(object: PythonObject): Inline[] {
  const { kind, name, members } = object;
  const callee = kind === "class" ? members.find((member) => member.name === "__init__") : object;
  const parameters = callee?.parameters.replace(/^(?:self|cls)\b,? ?/, "");
  return [
    ...(kind === "class" ? [text("class ")] : []),
    strong(name),
    ...(callee?.kind === "function" ? [text(`(${parameters})`)] : []),
  ];
}
