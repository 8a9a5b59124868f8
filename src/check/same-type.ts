import type { Field, Storage } from "../model/model.js";
import type { DocumentedField } from "../model/pages/documented.js";
import type { TableLayout } from "../model/table-layout.js";

interface Typed {
  type: string;
  storage: Storage | null;
}

export function hasSameType(row: DocumentedField, field: Field, layout: TableLayout): boolean {
  // A table may spell out in place a member that has a record of its own in the header.
  if (row.fields) return row.type === field.type || field.storage?.kind === "record";
  return isSameType({ type: row.type, storage: layout.storageOf(row.type) }, field);
}

/** Whether two types are spellings of one: `u32` and `__u32`, or a typedef and what it names. */
export function isSameType(documented: Typed, defined: Typed): boolean {
  if (plainSpelling(documented.type) === plainSpelling(defined.type)) return true;
  const a = documented.storage;
  const b = defined.storage;
  if (a?.kind === "integer" && b?.kind === "integer") {
    // Whether plain `char` is signed is up to the architecture, so it stands for any byte.
    const sameSign = a.signed === b.signed || a.character === true || b.character === true;
    return a.size === b.size && sameSign && a.byteOrder === b.byteOrder;
  }
  if (a?.kind === "record" || a?.kind === "enum") return b?.kind === a.kind && a.name === b.name;
  if (a?.kind === "pointer" && b?.kind === "pointer") {
    return a.to !== undefined && a.to.name === b.to?.name;
  }
  return a?.kind === "boolean" && b?.kind === "boolean";
}

function plainSpelling(type: string): string {
  return type
    .replace(/\b(?:const|volatile|__user|struct|union|enum)\b/g, "")
    .replace(/\b(u?)int(\d+)_t\b/g, (_, unsigned: string, bits: string) => (unsigned || "s") + bits)
    .replace(/\b__/g, "")
    .replaceAll(" ", "");
}
