// The values of macros that a page gives in passing. They serve only as the lengths of arrays:
// a listing may be an example, so what it defines is not taken for a constant of the API.
import type { Node } from "../../tree/nodes.js";
import { textOf } from "../../tree/text.js";
import { parseInteger } from "../integer.js";
import type { DocumentedField, StatedLength } from "./documented.js";

const definition = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]([^\n/]*)/gm;
/** "`LAMP_MAX` is 4." or "at most `LAMP_MAX` (4)". */
const statement = /\b([A-Z]\w*) (?:is (\d+)(?=[.,](?:\s|$)|$)|\((\d+)\))/g;

export function lengthsDefinedIn(listing: Node): StatedLength[] {
  return [...textOf(listing).matchAll(definition)].flatMap(([, name, value]) =>
    stated(name, value),
  );
}

/** What the description of an array says of the macro that is its length. */
export function lengthsDescribedIn(fields: readonly DocumentedField[]): StatedLength[] {
  return fields.flatMap(({ dimensions, description, fields: inner }) => {
    if (inner) return lengthsDescribedIn(inner);
    if (dimensions.length === 0) return [];
    const macros = new Set(dimensions.flatMap((written) => written.split(/\W+/)));
    return [...description.matchAll(statement)].flatMap(([, name = "", after, enclosed]) =>
      macros.has(name) ? stated(name, after ?? enclosed) : [],
    );
  });
}

function stated(name = "", written = ""): StatedLength[] {
  const value = parseInteger(written.trim());
  return typeof value === "number" ? [{ name, value }] : [];
}
