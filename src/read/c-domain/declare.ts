// Makes a signature node, and enters what it declares among the page's symbols.

import type { Place } from "../../diagnostics/place.js";
import type { CSymbolKind, Signature } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import type { Anchors } from "../rst/directive.js";
import { displayName, signatureInlines } from "./c-text.js";
import type { ObjectKind, ParsedSignature } from "./signature.js";

/** Where a declaration goes. */
export interface SymbolScope {
  readonly anchors: Pick<Anchors, "claim" | "symbols" | "indexEntries">;
  /** The namespace and the enclosing declarations, dotted; "" for none. */
  readonly scope: string;
}

interface DeclareOptions {
  /** The name to go by in place of the declared one, as for one request of `ioctl()`. */
  readonly name?: string | undefined;
  readonly indexed?: boolean;
}

export function qualify(scope: string, name: string): string {
  return scope === "" ? name : `${scope}.${name}`;
}

export function symbolKind(kind: ObjectKind): CSymbolKind {
  return kind === "var" ? "member" : kind;
}

export function declare(
  parsed: ParsedSignature,
  { anchors, scope }: SymbolScope,
  at: Place,
  { name: ownName = parsed.name.text, indexed = true }: DeclareOptions = {},
): Signature {
  const name = qualify(scope, ownName);
  const kind = symbolKind(parsed.kind);
  // A struct and a function may share a name. Sphinx gives the second no anchor at all.
  const id = [`c.${name}`, `c.${name}-${kind}`].find((candidate) => anchors.claim(candidate));
  const children = signatureInlines(parsed, scope, id);
  const shortName = ownName.slice(ownName.lastIndexOf(".") + 1);
  if (id === undefined) return { type: "signature", name: shortName, at, children };
  anchors.symbols.push({ kind, name, id, at });
  if (indexed) anchors.indexEntries.push({ term: `${displayName(name)} (C ${parsed.kind})`, id });
  return { type: "signature", name: shortName, ids: [id], at, children };
}

/** Shows what could not be parsed as it was written. */
export function unparsedSignature(written: string, at: Place): Signature {
  return { type: "signature", at, children: [text(written)] };
}
