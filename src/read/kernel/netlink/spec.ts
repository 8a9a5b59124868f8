// A netlink specification as plain values that remember their lines.
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import type { Report } from "../../../tree/diagnostic.js";
import { limits, pastLimit } from "../../../tree/limits.js";
import type { Place } from "../../../tree/place.js";
import { MarkupError } from "../../rst/directive.js";

export type Value = string | readonly Value[] | Mapping;

export interface Mapping {
  readonly fields: ReadonlyMap<string, Value>;
  readonly at: Place;
}

export function isMapping(value: Value | undefined): value is Mapping {
  return typeof value === "object" && "fields" in value;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return typeof value === "object" && !isMapping(value);
}

/** Undefined if the text is not YAML, which has then been reported. */
export function parseSpec(text: string, file: string, report: Report): Value | undefined {
  // Loaded on first use, and synchronously since a directive cannot wait.
  const yaml: typeof Yaml = createRequire(import.meta.url)("yaml");
  const lineCounter = new yaml.LineCounter();
  const options = { lineCounter, uniqueKeys: false, prettyErrors: false };
  const { contents, errors } = yaml.parseDocument(text, options);
  const placeOf = (offset = 0): Place => ({ file, line: lineCounter.linePos(offset).line });
  const [error] = errors;
  if (error) {
    report("bad-netlink-spec", placeOf(error.pos[0]), error.message);
    return undefined;
  }

  // An alias shares its anchor's value, but counts at its full size: the page will repeat it.
  const anchors = new Map<string, { value: Value; size: number }>();
  let size = 0;
  const convert = (node: unknown, depth: number): Value => {
    if (depth > limits.nestingDepth) refuse(pastLimit("nestingDepth", file));
    if (yaml.isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor) refuse(`the alias *${node.source} has no complete anchor before it`);
      size += anchor.size;
      if (size > limits.entityExpansion) refuse(pastLimit("entityExpansion", file));
      return anchor.value;
    }
    const before = size;
    const value = contentOf(node, depth + 1);
    size += NODE_SIZE + (typeof value === "string" ? value.length : 0);
    if (yaml.isNode(node) && node.anchor) anchors.set(node.anchor, { value, size: size - before });
    return value;
  };
  const contentOf = (node: unknown, depth: number): Value => {
    if (yaml.isSeq(node)) return node.items.map((item) => convert(item, depth));
    if (!yaml.isMap(node)) return scalarText(yaml.isScalar(node) ? node.value : null);
    const fields = new Map<string, Value>();
    for (const pair of node.items) {
      const key = convert(pair.key, depth);
      const value = convert(pair.value, depth);
      if (key === "<<" && isMapping(value)) inherit(fields, value);
      else fields.set(String(key), value);
    }
    return { fields, at: placeOf(node.range?.[0]) };
  };
  return convert(contents, 0);
}

/** About how many characters of markup surround a value on the page. */
const NODE_SIZE = 32;

function refuse(message: string): never {
  throw new MarkupError(message, "bad-netlink-spec");
}

/** The kernel's pages show booleans as Python spells them. */
function scalarText(value: unknown): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return String(value ?? "");
}

function inherit(fields: Map<string, Value>, base: Mapping): void {
  for (const [key, value] of base.fields) if (!fields.has(key)) fields.set(key, value);
}
