import { limits, pastLimit } from "../../diagnostics/limits.js";
import { type Directive, directive, MarkupError, type Parser } from "../rst/directive.js";
import { qualify } from "./declare.js";

interface Namespaces {
  /** The namespace and the enclosing declarations, dotted. */
  scope: string;
  /** What each `c:namespace-pop` goes back to. */
  pushed: string[];
  /** The kernel's automatic links look in a page's first namespace, wherever they stand. */
  first: string | undefined;
}

function createNamespaces(): Namespaces {
  return { scope: "", pushed: [], first: undefined };
}

export function namespacesOf(parser: Parser): Namespaces {
  return parser.state(createNamespaces);
}

/** The scope that the name `written` opens inside `outer`. */
function innerNamespace(outer: string, written = ""): string {
  const scope = qualify(outer, written.replace(/^\./, ""));
  const names = scope.split(".");
  if (names.length > limits.nestingDepth) {
    throw new MarkupError(pastLimit("nestingDepth", "this C namespace"), "bad-c-namespace");
  }
  if (!names.every((name) => /^@?\w+$/.test(name))) {
    throw new MarkupError(`"${written}" is not a dotted C name`, "bad-c-namespace");
  }
  return scope;
}

export const namespaceDirectives: Record<string, Directive> = {
  "c:namespace": directive({
    arguments: { required: 1, spaces: true },
    run({ arguments: [written] }, parser) {
      const namespaces = namespacesOf(parser);
      namespaces.scope = written === "NULL" || written === "0" ? "" : innerNamespace("", written);
      namespaces.pushed = namespaces.scope === "" ? [] : [""];
      namespaces.first ??= namespaces.scope;
      return [];
    },
  }),
  "c:namespace-push": directive({
    arguments: { required: 1, spaces: true },
    run({ arguments: [written] }, parser) {
      const namespaces = namespacesOf(parser);
      const inner = innerNamespace(namespaces.scope, written);
      namespaces.pushed.push(namespaces.scope);
      namespaces.scope = inner;
      return [];
    },
  }),
  "c:namespace-pop": directive({
    run({ at }, parser) {
      const namespaces = namespacesOf(parser);
      const outer = namespaces.pushed.pop();
      if (outer === undefined) {
        parser.context.report("bad-c-namespace", at, "there is no C namespace to pop");
      }
      namespaces.scope = outer ?? "";
      return [];
    },
  }),
};
