import type { Arch } from "../../c/arch.js";
import { basicType } from "../../c/basic-types.js";
import type { Extent } from "../../c/layout.js";
import { bare, type CType, extentOf, isRecord, type TaggedType, Unknown } from "../../c/types.js";
import type { EntryName, Storage } from "../model.js";

/** The entry that a struct, union or enum is listed as; undefined if it is not listed. */
export type NameOf = (type: TaggedType) => EntryName | undefined;

export function storageOf(type: CType, nameOf: NameOf): Storage | null {
  const inner = bare(type);
  const size = sizeOf(inner);
  switch (inner.kind) {
    case "integer": {
      const byteOrder = byteOrderOf(type);
      return {
        kind: "integer",
        size: inner.size,
        signed: inner.signed,
        ...(byteOrder && { byteOrder }),
        ...(inner.name === "char" && { character: true }),
      };
    }
    case "boolean":
    case "float":
      return { kind: inner.kind, size: inner.size };
    case "pointer": {
      const target = bare(inner.target);
      const to = isRecord(target) || target.kind === "enum" ? nameOf(target) : undefined;
      return { kind: "pointer", size: inner.size, ...(to && { to }) };
    }
    case "enum": {
      if (size === null) return null;
      const { name = null, header = null } = nameOf(inner) ?? {};
      return { kind: "enum", size, signed: inner.signed, name, header };
    }
    case "struct":
    case "union": {
      const entry = nameOf(inner);
      if (entry) return { kind: "record", size, name: entry.name, header: entry.header };
      return inner.definition ? { kind: "inline", size, record: inner.kind } : null;
    }
    case "array": {
      const { length = 0, target } = inner;
      if (length instanceof Unknown) return null;
      return { kind: "array", size, length, element: storageOf(target, nameOf) };
    }
    case "function":
    case "opaque":
      return null;
  }
}

export function sizeOf(type: CType): number | null {
  const extent = extentOf(type);
  return extent instanceof Unknown ? null : extent.size;
}

/** Only the name of a typedef says it: to the compiler, `__be32` is any other integer. */
function byteOrderOf(type: CType): "little" | "big" | undefined {
  for (let at = type; at.kind === "typedef" || at.kind === "qualified"; at = at.target) {
    const order = at.kind === "typedef" && /^_*(?:aligned_)?(le|be)\d+$/.exec(at.name)?.[1];
    if (order) return order === "le" ? "little" : "big";
  }
  return undefined;
}

/** For a type that a table names and that needs no header: `__u32`, `long`, any pointer. */
export function basicStorage(
  spelling: string,
  arch: Arch,
): (Extent & { storage: Storage }) | undefined {
  const type = basicType(spelling, arch);
  if (!type) return undefined;
  const extent = extentOf(type);
  const storage = storageOf(type, () => undefined);
  if (extent instanceof Unknown || !storage) return undefined;
  return { size: extent.size, align: extent.align, storage };
}
