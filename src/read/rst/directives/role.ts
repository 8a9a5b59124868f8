import { text } from "../../../tree/text.js";
import { directive, MarkupError, type Parser, type Role } from "../directive.js";
import { isSimpleName } from "../names.js";
import { addClasses, anyText, classNames } from "../options.js";
import { isForHtml } from "./raw.js";

const span: Role = (call) => [{ type: "span", tag: "span", children: [text(call.text)] }];

function rawRole(formats: string): Role {
  return ({ raw }) => {
    if (formats === "") throw new MarkupError("it is raw, and was defined without a :format:");
    return isForHtml(formats) ? [{ type: "rawHtml", value: raw }] : [];
  };
}

/** The role behind each one that a page defines, so that a long chain of them stays flat. */
function createBases(): Map<Role, Role> {
  return new Map();
}

function baseRole(name: string | undefined, formats: string, parser: Parser): Role {
  if (name === undefined) return span;
  if (name === "raw") return rawRole(formats);
  const found = parser.findRole(name);
  if (!found) throw new MarkupError(`unknown role "${name}"`, "unknown-role");
  const [registeredName, role] = found;
  // Some roles serve several names, and must be called by the one that was asked for.
  const renamed: Role = (call) => role({ ...call, name: registeredName }, parser);
  return parser.state(createBases).get(role) ?? renamed;
}

/** `.. role:: name(base)` defines a role that adds classes to what another gives. */
export const role = directive({
  arguments: { required: 1, spaces: true },
  options: { class: classNames, format: anyText, language: anyText },
  run({ arguments: [written = ""], options }, parser) {
    const [name = "", baseName, rest] = written.split(/[()]/).map((part) => part.trim());
    if (!isSimpleName(name) || rest) throw new MarkupError('it takes "name" or "name(base role)"');
    const base = baseRole(baseName, options.format ?? "", parser);
    const classes = options.class ?? classNames(name);
    const defined: Role = (call, parser) => {
      const nodes = base(call, parser);
      for (const node of nodes) if (node.type !== "text") addClasses(node, classes);
      return nodes;
    };
    parser.state(createBases).set(defined, base);
    parser.defineRole(name, defined);
    return [];
  },
});
