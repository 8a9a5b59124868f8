// The model of one release's userspace API. As JSON it is what `kerndoc model` prints and what
// users store, so within a schema number it only ever gains properties. Throughout, null means
// "not known": nothing is guessed.

import type { Place } from "../diagnostics/place.js";
import type { Entry, IntegerValue, PagePlace, Unevaluated } from "./entry.js";
import type { Attribute, NetlinkFamily, Syscall } from "./interfaces/entries.js";

export type * from "./entry.js";
export type * from "./interfaces/entries.js";

export interface Model {
  schema: 1;
  label: string;
  arch: string;
  byteOrder: "little" | "big";
  /** What was there to read. A name that is absent is unknown, not gone, unless this covers it. */
  basis: {
    headers: boolean;
    documents: boolean;
    /** Set if the documents were searched for passages. A model that was saved without has none. */
    passages?: true;
    /** Exported headers that `--only` left out: what they define is unknown. */
    unread?: string[];
    /** Files that could not be read: what they define or describe is unknown. */
    unreadable?: Unreadable[];
  };
  headers: Header[];
  records: ApiRecord[];
  ioctls: Ioctl[];
  enums: Enum[];
  constants: Constant[];
  typedefs: Typedef[];
  /** Like any optional list, it is unknown, and not empty, in a model that lacks it. */
  macros?: ApiMacro[];
  functions?: ApiFunction[];
  variables?: Variable[];
  syscalls?: Syscall[];
  netlink?: NetlinkFamily[];
  attributes?: Attribute[];
}

export interface Unreadable {
  file: string;
  /** The header whose names are unknown for it. A document has none. */
  header?: string;
  /** Set if it is a file of system calls, netlink families or attributes. */
  kind?: InterfaceKind;
  reason: string;
}

export interface Header {
  /** As one would `#include` it: `linux/videodev2.h`. */
  name: string;
  file: string;
  /** Its SPDX tag. */
  license: string | null;
  /** Its comments that state a copyright or the terms of a licence, as they are written. */
  notice?: string;
  /** The exported headers that it includes directly. */
  includes: string[];
  /** Why a program that includes it alone would not compile. Empty if it would. */
  faults?: HeaderFault[];
  /** Set if some of it was not read. The digest is of its tokens. */
  partial?: { gaps: (Place & { reason: string })[]; digest: string };
  /** The macros of other headers that it takes away with `#undef`. */
  undefines?: string[];
  /** What it gives a program besides its entries. Unknown, and not empty, in a model that lacks it. */
  unlisted?: Unlisted[];
}

/** Something in a header that a program can notice, and that no entry accounts for. */
export interface Unlisted extends Place {
  /**
   * - `untagged`: the members of a struct or union that has no name, and is not laid out in a record.
   * - `traits`: the storage class, attributes and `asm` label of a declaration.
   * - `declaration`: a forward declaration, `asm` outside a function, or a type among parameters.
   * - `directive`: a pragma that outlasts the header, or the lack of an include guard.
   * - `conditional`: code under a condition that a program controls.
   */
  kind: "untagged" | "traits" | "declaration" | "directive" | "conditional";
  /** What it belongs to: `name`, `record.member`, or a directive. */
  name: string;
  /** In one spelling. "" where an entry has it, as for a tag that a member declares. */
  code: string;
  /** For `conditional`: `defined(WANT_X) && _FILE_OFFSET_BITS == 64`. */
  condition?: string;
}

export interface HeaderFault extends Place {
  /** The header that the fault is in, which may be an included one. */
  header: string;
  message: string;
  /** Set if a program can make up for it, by including the C library's or the kernel's types. */
  needsInclude?: true;
}

/** Each has a row in `kinds.ts`. */
export type EntryKind = HeaderKind | InterfaceKind;

/** The kinds that no header defines: see interfaces/entries.ts. */
export type InterfaceKind = "syscall" | "netlink" | "attribute";

export type HeaderKind =
  "record" | "typedef" | "ioctl" | "enum" | "constant" | "macro" | "function" | "variable";

export interface EntryName {
  kind: EntryKind;
  name: string;
  header: string | null;
}

/** A struct or union. One without a tag goes by the name of its typedef. */
export interface ApiRecord extends Entry {
  kind: "struct" | "union";
  /** Set when `name` is a typedef's, so that C writes no `struct` before it. */
  untagged?: true;
  size: number | null;
  align: number | null;
  fields: Field[];
  /** The ioctls, records and system calls that hold it or point to it. */
  usedBy: EntryName[];
}

export interface Field {
  /** Null for an anonymous struct or union, and for a bit-field that only pads. */
  name: string | null;
  /**
   * As written, without dimensions: `__u32`, `struct v4l2_plane *`, or `union` when inline.
   * "" if it is known from a table that gives no types.
   */
  type: string;
  /** As written, outermost first; `[]` for a scalar. `0` stands for `[0]` and for `[]`. */
  dimensions: (number | null)[];
  /** Set when the outermost dimension is written `[]`. */
  flexible?: true;
  /** For a flexible array: the member that its `__counted_by` names. */
  countedBy?: string;
  /** In bytes, from the start of the outermost record. */
  offset: number | null;
  /** Of the whole field, every element included. For a bit-field, of its declared type. */
  size: number | null;
  bitWidth?: number;
  /** A bit-field's position is `offset * 8 + bitOffset`, in allocation order. */
  bitOffset?: number;
  /** What one element is, once typedefs are followed. */
  storage: Storage | null;
  description: string;
  /** The members of an inline struct or union; for an array of them, of its first element. */
  fields?: Field[];
}

export type Storage =
  /** `byteOrder` is set for `__le16`, `__be32` and their kind, `character` for plain `char`. */
  | {
      kind: "integer";
      size: number;
      signed: boolean;
      byteOrder?: "little" | "big";
      character?: true;
    }
  | { kind: "boolean"; size: number }
  | { kind: "float"; size: number }
  /** From a header, `target` is what it points to, without typedefs: `const uint8`. */
  | { kind: "pointer"; size: number; to?: EntryName; target?: string }
  | { kind: "enum"; size: number; signed: boolean; name: string | null; header: string | null }
  /** A record of this model. Those of the C library are in it too, under glibc's header. */
  | { kind: "record"; size: number | null; name: string; header: string | null }
  /** See the field's own `fields`. */
  | { kind: "inline"; size: number | null; record: "struct" | "union" }
  /** A typedef of an array. */
  | { kind: "array"; size: number | null; length: number; element: Storage | null };

/** What a macro or a function does. */
export interface Code {
  /** As written, without comments. */
  body: string;
  /**
   * The same for all spellings of it: macros are expanded, constant parts are evaluated, and the
   * parameters are `$1`, `$2` and so on.
   */
  meaning: string;
  /** In a macro, the parameters that lack the parentheses that they need, or `body` if it does. */
  exposed?: string[];
  /** Set for a function-like macro and a function with a body. A diff goes by `meaning` alone. */
  computation?: Computation | Untranslated;
}

/** The integer that a macro or a function gives for its arguments. */
export interface Computation {
  /** Its operations in postfix order, with a space between them: see docs/macros.md. */
  steps: string;
  /** The width of the result. `varying` is a `size_t`, or as wide as the widest argument. */
  result: "32-bit" | "64-bit" | "varying";
  /** For each parameter, the record that it is or points to, or null for an integer. */
  records?: (EntryName | null)[];
}

export interface Untranslated {
  /** A clause: "it gives a pointer". */
  reason: string;
}

/** Any macro that is no constant, ioctl or include guard. */
export interface ApiMacro extends Entry, Code {
  /** Set if it is function-like. The last of a variadic one ends in `...`. */
  parameters?: string[];
}

/** One that is only declared has no code. */
export interface ApiFunction extends Entry, Partial<Code> {
  returns: string;
  parameters: { name: string | null; type: string }[];
  /** Its type without typedefs or names: `int32 (const char *)`. */
  signature: string;
}

/** Its code is its type, and its initializer if it has one. */
export interface Variable extends Entry, Code {}

/** One that has parameters also has their code. */
export interface Ioctl extends Entry, Partial<Code> {
  /** Unsigned. */
  number: number | null;
  /** As userspace sees it: with `write`, the kernel reads the argument. */
  direction: "none" | "read" | "write" | "read-write" | null;
  /** The type that it passes: `struct v4l2_format`. */
  argument: string | null;
  argumentStorage: Storage | null;
  /** The size that its number encodes. */
  argumentSize: number | null;
  /** What a page says that it passes, where its header names no type. */
  statedArgument?: StatedArgument;
  /** The ioctl that it is another name for. */
  aliasOf?: string;
  /** For a macro such as `EVIOCGNAME(len)`, whose number depends on them. */
  parameters?: string[];
  /** Such a macro's number is `base` plus each parameter times its step, from 0 to its `most`. */
  formula?: { base: number; steps: number[]; most?: number[] };
  summary: string;
  errors: IoctlError[];
}

export interface StatedArgument {
  /** What it passes, or points to. */
  type: string;
  storage: Storage | null;
  passing: "value" | "pointer" | null;
  direction: Ioctl["direction"];
}

export interface IoctlError {
  code: string;
  description: string;
}

/** A named enum. The enumerators of one that has no name at all are listed as constants. */
export interface Enum extends Entry {
  untagged?: true;
  size: number | null;
  members: Enumerator[];
  usedBy: EntryName[];
}

export interface Enumerator {
  name: string;
  value: IntegerValue | null;
  /** What the header writes after its `=`. */
  expression?: string;
  description: string;
  /** Set if it has a passage of its own. */
  documented?: PagePlace;
  unknown?: Unevaluated;
}

export interface Constant extends Entry {
  value: IntegerValue | null;
  /** The type of a macro that is an integer: `int32`, `uint64`. */
  type?: string;
  /** The value of a macro that is a string. */
  text?: string;
  /** What the header writes for it: `(__TCA_MAX - 1)`. */
  expression?: string;
  /** For an enumerator of a nameless enum: whether it is the last, as counts and sentinels are. */
  enumerator?: "last" | "inner";
  /** For such an enumerator: the name of its enum's first, which all of that enum share. */
  enumeration?: string;
  /** For such an enumerator: its place in its enum, from 0. */
  position?: number;
}

export interface Typedef extends Entry {
  type: string;
  /** Set where a header gives it. */
  align?: number;
  storage: Storage | null;
}
