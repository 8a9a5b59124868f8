import { isTagKeyword } from "../../c/tolerant/declarator.js";
import type { CSymbolKind, Literal } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import type { Role, RoleCall } from "../rst/directive.js";
import { displayName, expressionInlines } from "./c-text.js";
import { namespacesOf } from "./namespaces.js";
import { signatureTokens } from "./signature.js";

/** What a reference shows: `~a.b` shows only `b`, and a function always has its brackets. */
function shownText({ title, target }: RoleCall, kind: CSymbolKind): string {
  if (title !== undefined) return title;
  const name = target.replace(/^!/, "");
  const shown = name.startsWith("~") ? name.slice(Math.max(name.lastIndexOf("."), 0) + 1) : name;
  return displayName(kind === "function" && !shown.endsWith(")") ? `${shown}()` : shown);
}

function referenceRole(kind: CSymbolKind): Role {
  return (call, parser) => {
    const classes = ["xref", "c", call.name.replace(":", "-")];
    const literal: Literal = { type: "literal", classes, children: [text(shownText(call, kind))] };
    if (call.text.startsWith("!")) return [literal];
    // Before Sphinx 3, `struct foo` and `foo->bar` were valid targets.
    const [first = "", second] = call.target.replace(/^~|\(\)$/g, "").split(/\s+/);
    const tagged = isTagKeyword(first) && second !== undefined;
    const name = (tagged ? second : first).replaceAll("->", ".");
    return [
      {
        type: "crossReference",
        kind: "c",
        target: name.replace(/^\./, ""),
        scope: name.startsWith(".") ? "" : namespacesOf(parser).scope,
        prefer: tagged ? first : kind,
        at: call.at,
        children: [literal],
      },
    ];
  };
}

const expression: Role = (call, parser) => {
  const children = expressionInlines(signatureTokens(call.text), namespacesOf(parser).scope);
  const classes = [call.name.replace(":", "-")];
  return call.name === "c:texpr"
    ? [{ type: "span", tag: "span", classes, children }]
    : [{ type: "literal", classes, children }];
};

export const cRoles: Record<string, Role> = {
  "c:func": referenceRole("function"),
  "c:macro": referenceRole("macro"),
  "c:struct": referenceRole("struct"),
  "c:union": referenceRole("union"),
  "c:enum": referenceRole("enum"),
  "c:enumerator": referenceRole("enumerator"),
  "c:type": referenceRole("type"),
  "c:member": referenceRole("member"),
  "c:data": referenceRole("member"),
  "c:var": referenceRole("member"),
  "c:expr": expression,
  "c:texpr": expression,
};
