// GNU C's attributes, and `_Alignas`. One that is not known to be harmless, and is neither
// `packed` nor `aligned`, makes a layout unknown.
import type { Cursor } from "./cursor.js";
import { type Names, parseCount } from "./expression.js";
import { nameSet } from "./names.js";
import { extentOf, Unknown } from "./types.js";

export interface Attributes {
  packed: boolean;
  aligned: number | undefined;
  /** Why the layout of what they belong to cannot be known. */
  unknown: Unknown | undefined;
  /** What a program can notice, though it is no part of a type: `static`, `unavailable`, `asm("g")`. */
  traits: readonly string[];
}

/** GCC and clang both have these, and they change no layout. */
const TRAITS =
  nameSet(`alias alloc_align alloc_size assume_aligned cleanup const constructor deprecated destructor error
  format format_arg gnu_inline leaf malloc may_alias nonnull noreturn nothrow pure returns_nonnull
  returns_twice section sentinel transparent_union unavailable visibility warn_unused_result warning
  weak`);

/** Both have these too, which change neither what compiles nor what it does. */
const HINTS = nameSet(
  "always_inline artificial cold flatten hot no_instrument_function noinline unused used",
);

/** Their argument is only the text of the compiler's message. */
const WITH_MESSAGE = new Set(["deprecated", "unavailable", "error", "warning"]);

const NO_TRAITS: readonly string[] = [];

/** These change no layout either, but only some compilers, or only sparse, have them. */
const HARMLESS_WHERE_KNOWN =
  nameSet(`access annotate bitwise btf_decl_tag btf_type_tag counted_by designated_init enum_extensibility
  flag_enum force noderef nonstring preserve_access_index`);

const LARGEST_ALIGN = 2 ** 28;

export function noAttributes(): Attributes {
  return { packed: false, aligned: undefined, unknown: undefined, traits: NO_TRAITS };
}

/** Declarators start with the list of their specifiers, so it is never changed in place. */
export function addTrait(attributes: Attributes, trait: string): void {
  attributes.traits = [...attributes.traits, trait];
}

/** Whether `__has_attribute` is true of it in any compiler. */
export function isCommonAttribute(written: string): boolean {
  const name = plainName(written);
  return name === "packed" || name === "aligned" || TRAITS.has(name) || HINTS.has(name);
}

function plainName(written: string): string {
  return written.replace(/^__(.+)__$/, "$1");
}

export function affectLayout({ packed, aligned, unknown }: Attributes): boolean {
  return packed || aligned !== undefined || unknown !== undefined;
}

/** Adds to `attributes` any that are at the cursor. False if there are none. */
export function parseAttributes(cursor: Cursor, names: Names, attributes: Attributes): boolean {
  const start = cursor.index;
  for (;;) {
    if (cursor.accept("__attribute__")) parseList(cursor, names, attributes);
    else if (cursor.accept("_Alignas")) align(attributes, parseAlignment(cursor, names));
    else if (cursor.at("asm") && cursor.peek(1).text === "(") {
      cursor.take();
      addTrait(attributes, `asm${takeArguments(cursor)}`);
    } else return cursor.index > start;
  }
}

function parseList(cursor: Cursor, names: Names, attributes: Attributes): void {
  cursor.expect("(");
  cursor.expect("(");
  while (!cursor.accept(")")) {
    if (cursor.accept(",")) continue;
    const name = plainName(cursor.identifier().text);
    if (name === "packed") attributes.packed = true;
    if (!isCommonAttribute(name) && !HARMLESS_WHERE_KNOWN.has(name)) {
      attributes.unknown = new Unknown(`the attribute ${name} is not supported`);
    }
    if (name === "aligned") {
      const { largestAlign } = names.arithmetic.arch;
      align(attributes, cursor.at("(") ? parseAlignment(cursor, names) : largestAlign);
      continue;
    }
    const given = cursor.at("(") ? takeArguments(cursor) : "";
    if (TRAITS.has(name)) addTrait(attributes, WITH_MESSAGE.has(name) ? name : name + given);
  }
  cursor.expect(")");
}

/** With their parentheses, without spaces, and with adjacent strings joined. */
function takeArguments(cursor: Cursor): string {
  const start = cursor.index;
  cursor.skipBrackets();
  const texts = cursor.since(start).map(({ text }) => text);
  return texts.join("").replaceAll('""', "");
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
