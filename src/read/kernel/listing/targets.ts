// Where each name in a header listing links to: by default, or as the header's exceptions file
// says (Documentation/doc-guide/parse-headers.rst).
import type { Report } from "../../../diagnostics/diagnostic.js";
import type { CSymbolKind } from "../../../tree/nodes.js";
import { type HeaderSymbol, type SymbolKind, symbolKinds } from "./symbols.js";

export interface Target {
  readonly kind: "ref" | "c";
  readonly target: string;
  readonly prefer?: CSymbolKind;
}

export interface Exceptions {
  namespace?: string;
  /** By spelling. */
  readonly rules: Map<string, Target | "ignore">;
}

/** The kinds that are documented as C types. The others have labels. */
const cKinds: Partial<Record<SymbolKind, CSymbolKind>> = {
  typedef: "type",
  enum: "enum",
  struct: "struct",
};

/** A name as C writes it, which keeps `struct foo` apart from a macro `foo`. */
export function spelling({ kind, name }: Pick<HeaderSymbol, "kind" | "name">): string {
  return kind === "struct" || kind === "enum" ? `${kind} ${name}` : name;
}

export function parseExceptions(text: string, file: string, report: Report): Exceptions {
  const exceptions: Exceptions = { rules: new Map() };
  for (const [index, line] of text.split("\n").entries()) {
    const [verb = "", subject, name, replacement] = line.trim().split(/\s+/);
    if (verb === "" || verb.startsWith("#")) continue;
    const kind = symbolKinds.find((candidate) => candidate === subject);
    if (verb === "namespace" && subject) {
      exceptions.namespace = subject;
    } else if (verb === "ignore" && kind && name) {
      exceptions.rules.set(spelling({ kind, name }), "ignore");
    } else if (verb === "replace" && kind && name && replacement) {
      exceptions.rules.set(spelling({ kind, name }), replacedTarget(kind, replacement));
    } else {
      const forms = `"ignore KIND NAME", "replace KIND NAME TARGET" or "namespace NAME"`;
      report("bad-listing-rule", { file, line: index + 1 }, `expected ${forms}`);
    }
  }
  return exceptions;
}

/** `replacement` is a bare name, or a whole role such as :c:type:`name`. */
function replacedTarget(kind: SymbolKind, replacement: string): Target {
  const [, role, target = replacement] = /^:(ref|c:\w+):`(.+)`$/.exec(replacement) ?? [];
  if (role === undefined ? cKinds[kind] : role !== "ref") return { kind: "c", target };
  return { kind: "ref", target: target.toLowerCase() };
}

/** Undefined for a name that is to stay plain. */
export function targetOf(symbol: HeaderSymbol, { rules }: Exceptions): Target | undefined {
  const rule = rules.get(spelling(symbol));
  if (rule) return rule === "ignore" ? undefined : rule;
  if (symbol.unlabelled) return undefined;
  if (symbol.tag) return { kind: "c", target: symbol.tag };
  const prefer = cKinds[symbol.kind];
  if (prefer) return { kind: "c", target: symbol.name, prefer };
  const label = symbol.name.toLowerCase();
  return { kind: "ref", target: symbol.kind === "ioctl" ? label : label.replaceAll("_", "-") };
}
