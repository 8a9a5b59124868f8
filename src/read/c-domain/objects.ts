// The directives that describe a C object: `c:function`, `c:struct` and the rest.
import type { Block, Signature } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import { type Directive, type DirectiveCall, directive, type Parser } from "../rst/directive.js";
import { flag, requiredText } from "../rst/options.js";
import { declare, qualify, symbolKind, unparsedSignature } from "./declare.js";
import { groupInfoFields } from "./info-fields.js";
import { namespacesOf } from "./namespaces.js";
import { type ObjectKind, parseSignature } from "./signature.js";

const objectOptions = {
  name: requiredText,
  noindex: flag,
  "no-index": flag,
  noindexentry: flag,
  "no-index-entry": flag,
  nocontentsentry: flag,
  "no-contents-entry": flag,
};

type ObjectCall = DirectiveCall<typeof objectOptions>;

/** One on each line, unless a line ends with a backslash or inside brackets. */
function writtenSignatures(argument = ""): string[] {
  const signatures: string[] = [];
  let pending = "";
  let open = 0;
  for (const line of argument.replaceAll("\\\n", "").split("\n")) {
    pending += ` ${line.trim()}`;
    open += line.split("(").length - line.split(")").length;
    if (open > 0) continue;
    signatures.push(pending.trim());
    pending = "";
  }
  return pending === "" ? signatures : [...signatures, pending.trim()];
}

/** Also gives the scope of the directive's content. */
function readSignature(
  kind: ObjectKind,
  written: string,
  { options, at }: ObjectCall,
  parser: Parser,
): { signature: Signature; innerScope: string } {
  const { anchors } = parser;
  const { scope } = namespacesOf(parser);
  const parsed = parseSignature(kind, written);
  if (!parsed) {
    parser.context.report("unparsed-declaration", at, `cannot parse the C ${kind} "${written}"`);
    return { signature: unparsedSignature(written, at), innerScope: scope };
  }
  const { name = parsed.name.text } = options;
  const unindexed =
    options.noindex ?? options["no-index"] ?? options.noindexentry ?? options["no-index-entry"];
  const signature = declare(parsed, { anchors, scope }, at, { name, indexed: !unindexed });
  const innerScope = qualify(scope, name);
  const [id] = signature.ids ?? [];
  if (id === undefined) return { signature, innerScope };
  for (const { text } of parsed.parameters) {
    anchors.symbols.push({ kind: "parameter", name: qualify(innerScope, text), id, at });
  }
  if (kind === "enumerator" && scope !== "") {
    // As in C, an enumerator is also visible beside its enum.
    const beside = scope.slice(0, Math.max(0, scope.lastIndexOf(".")));
    anchors.symbols.push({ kind, name: qualify(beside, name), id, at });
  }
  return { signature, innerScope };
}

function objectDirective(kind: ObjectKind): Directive<typeof objectOptions> {
  return directive({
    arguments: { required: 1, spaces: true },
    options: objectOptions,
    content: "optional",
    run(call, parser) {
      const read = writtenSignatures(call.arguments[0]).map((written) =>
        readSignature(kind, written, call, parser),
      );
      const namespaces = namespacesOf(parser);
      const { scope } = namespaces;
      namespaces.scope = read[0]?.innerScope ?? scope;
      const content = parser.blocks(call.content).map((block) => groupInfoFields(block, scope));
      namespaces.scope = scope;
      const children: Block[] = [...read.map(({ signature }) => signature), ...content];
      const node: Block = { type: "declaration", kind: symbolKind(kind), at: call.at, children };
      if (call.options.nocontentsentry ?? call.options["no-contents-entry"]) {
        node.classes = ["unlisted"];
      }
      return [node];
    },
  });
}

/** Sphinx repeats the signature, which may be on another page. We link to it. */
const alias = directive({
  arguments: { required: 1, spaces: true },
  options: { maxdepth: requiredText, noroot: flag },
  run({ arguments: [names], at }, parser) {
    const { scope } = namespacesOf(parser);
    const children = writtenSignatures(names).map(
      (target): Signature => ({
        type: "signature",
        at,
        children: [
          { type: "crossReference", kind: "c", target, scope, at, children: [text(target)] },
        ],
      }),
    );
    return [{ type: "declaration", kind: "alias", at, children }];
  },
});

export const objectDirectives: Record<string, Directive> = {
  "c:function": objectDirective("function"),
  "c:macro": objectDirective("macro"),
  "c:struct": objectDirective("struct"),
  "c:union": objectDirective("union"),
  "c:enum": objectDirective("enum"),
  "c:enumerator": objectDirective("enumerator"),
  "c:type": objectDirective("type"),
  "c:member": objectDirective("member"),
  "c:var": objectDirective("var"),
  "c:alias": alias,
};
