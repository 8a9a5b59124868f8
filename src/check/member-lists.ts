import type { Place } from "../diagnostics/place.js";
import type { Definitions } from "../model/definitions.js";
import type { Documentation } from "../model/documentation.js";
import { namedMembers, recordOfTable } from "../model/members.js";
import type { ApiRecord, Field } from "../model/model.js";
import type { DocumentedField } from "../model/pages/documented.js";

type Named<T> = T & { name: string };

/** The members of one record, or of one named struct or union inside it, on both sides. */
export interface MemberLists {
  /** `struct v4l2_format`, or `struct v4l2_format.fmt`. */
  title: string;
  record: ApiRecord;
  at: Place;
  /** Whether every row of the table was read. */
  complete: boolean;
  rows: Named<DocumentedField>[];
  fields: Named<Field>[];
  /** The members that both have, in the table's order. */
  pairs: { row: Named<DocumentedField>; field: Named<Field> }[];
}

export function memberListsOf(
  documentation: Documentation,
  definitions: Definitions,
): MemberLists[] {
  const lists: MemberLists[] = [];
  type Whole = Pick<MemberLists, "title" | "record" | "at" | "complete">;
  const add = (whole: Whole, table: DocumentedField[], header: Field[]) => {
    const rows = namedMembers(table);
    const fields = namedMembers(header);
    const named = new Map(fields.map((field) => [field.name, field]));
    const pairs = rows.flatMap((row) => {
      const field = named.get(row.name);
      return field ? [{ row, field }] : [];
    });
    lists.push({ ...whole, rows, fields, pairs });
    for (const { row, field } of pairs) {
      // A table may spell out in place a member that has a record of its own in the header.
      const held = field.storage?.kind === "record" ? field.storage.name : "";
      const [record = whole.record] = definitions.recordsCalled(held);
      const inner = record === whole.record ? field.fields : record.fields;
      if (row.fields?.length && inner) {
        const title = `${whole.title}.${row.name}`;
        add({ ...whole, title, record, at: row.at }, row.fields, inner);
      }
    }
  };
  for (const table of [...documentation.records.values()].flat()) {
    const record = recordOfTable(table, definitions);
    if (!record) continue;
    const title = `${record.kind} ${table.name}`;
    add({ title, record, at: table.at, complete: !table.incomplete }, table.fields, record.fields);
  }
  return lists;
}
