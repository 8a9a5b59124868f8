// Which row of a table is which member of a header's record.
import type { Definitions } from "./definitions.js";
import type { ApiRecord, Field } from "./model.js";
import type { DocumentedRecord } from "./pages/documented.js";

interface Member<Self> {
  name: string | null;
  fields?: Self[] | undefined;
}

/** The members that C reaches by a plain name: those of anonymous structs and unions included. */
export function namedMembers<T extends Member<T>>(fields: readonly T[]): (T & { name: string })[] {
  return fields.flatMap((field) => (hasName(field) ? [field] : namedMembers(field.fields ?? [])));
}

function hasName<T extends Member<T>>(field: T): field is T & { name: string } {
  return field.name !== null;
}

/** Of the records that have a table's name, the one with most members in common with it. */
export function recordOfTable(
  table: DocumentedRecord,
  definitions: Definitions,
): ApiRecord | undefined {
  const rows = new Set(namedMembers(table.fields).map(({ name }) => name));
  const shared = (fields: Field[]) =>
    namedMembers(fields).filter(({ name }) => rows.has(name)).length;
  const [best] = definitions
    .recordsCalled(table.name)
    .toSorted((a, b) => shared(b.fields) - shared(a.fields));
  return best;
}
