// GNU C's attributes, and `_Alignas`. Only those that bear on layout are kept.
import type { Cursor } from "./cursor.js";
import { type Names, parseCount } from "./expression.js";
import { extentOf, Unknown } from "./types.js";

export interface Attributes {
  packed: boolean;
  aligned: number | undefined;
  /** Why the layout of what they belong to cannot be known. */
  unknown: Unknown | undefined;
}

/** They change a layout in ways that no Linux userspace header relies on. */
const UNSUPPORTED = new Set(["mode", "vector_size", "ms_struct", "scalar_storage_order"]);

const LARGEST_ALIGN = 2 ** 28;

export function noAttributes(): Attributes {
  return { packed: false, aligned: undefined, unknown: undefined };
}

/** Adds to `attributes` any that are at the cursor. False if there are none. */
export function parseAttributes(cursor: Cursor, names: Names, attributes: Attributes): boolean {
  const start = cursor.index;
  for (;;) {
    if (cursor.accept("__attribute__")) parseList(cursor, names, attributes);
    else if (cursor.accept("_Alignas")) align(attributes, parseAlignment(cursor, names));
    else if (cursor.at("asm") && cursor.peek(1).text === "(") {
      cursor.take();
      cursor.skipBrackets();
    } else return cursor.index > start;
  }
}

function parseList(cursor: Cursor, names: Names, attributes: Attributes): void {
  cursor.expect("(");
  cursor.expect("(");
  while (!cursor.accept(")")) {
    if (cursor.accept(",")) continue;
    const name = cursor.identifier().text.replace(/^__(.+)__$/, "$1");
    if (name === "packed") attributes.packed = true;
    if (UNSUPPORTED.has(name)) {
      attributes.unknown = new Unknown(`the attribute ${name} is not supported`);
    }
    if (name === "aligned") {
      const { largestAlign } = names.arithmetic.arch;
      align(attributes, cursor.at("(") ? parseAlignment(cursor, names) : largestAlign);
    } else if (cursor.at("(")) cursor.skipBrackets();
  }
  cursor.expect(")");
}

function parseAlignment(cursor: Cursor, names: Names): number | Unknown {
  cursor.expect("(");
  const type = names.typeName(cursor);
  const asked = type ? extentOf(type) : cursor.nested(() => parseCount(cursor, names));
  cursor.expect(")");
  return asked instanceof Unknown || typeof asked === "number" ? asked : asked.align;
}

function align(attributes: Attributes, bytes: number | Unknown): void {
  if (bytes instanceof Unknown) attributes.unknown = bytes;
  else if (bytes > LARGEST_ALIGN || (bytes & (bytes - 1)) !== 0) {
    attributes.unknown = new Unknown(`${bytes} is not a valid alignment`);
  } else if (bytes > 0) attributes.aligned = Math.max(attributes.aligned ?? 1, bytes);
}
