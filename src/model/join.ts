// The headers' entries, with what the documentation says of them. A header settles every name,
// type, offset and value. A table's description comes before the header's comment.
import type { Definitions, Entries } from "./definitions.js";
import type { Documentation } from "./documentation.js";
import { namedMembers, recordOfTable } from "./members.js";
import type { ApiRecord, Entry, EntryKind, Enum, Field, Ioctl, PagePlace } from "./model.js";
import type { DocumentedField, DocumentedIoctl, DocumentedRecord } from "./pages/documented.js";

export function joinEntries(
  headers: Entries,
  definitions: Definitions,
  documentation: Documentation,
): Entries {
  const join = new Join(definitions, documentation);
  const { values, ioctls, typedefs } = documentation;
  return {
    records: headers.records.map((record) => join.record(record)),
    ioctls: headers.ioctls.map((ioctl) => join.ioctl(ioctl)),
    enums: headers.enums.map((entry) => join.enum(entry)),
    constants: headers.constants.map((entry) =>
      join.entry(entry, "constant", (values.get(entry.name) ?? ioctls.get(entry.name))?.[0]),
    ),
    typedefs: headers.typedefs.map((entry) =>
      join.entry(entry, "typedef", typedefs.get(entry.name)?.[0]),
    ),
  };
}

interface Described {
  description?: string;
  at: PagePlace;
}

class Join {
  private readonly recordTables = new Map<ApiRecord, DocumentedRecord>();
  private readonly enumTables = new Map<Enum, Described>();
  /** By the name in the prototype. */
  private readonly mistitled = new Map<string, DocumentedIoctl>();

  constructor(
    definitions: Definitions,
    private readonly documentation: Documentation,
  ) {
    for (const table of [...documentation.records.values()].flat()) {
      const record = recordOfTable(table, definitions);
      if (record && !this.recordTables.has(record)) this.recordTables.set(record, table);
    }
    for (const page of [...documentation.ioctls.values()].flat()) {
      if (page.request && !definitions.hasValue(page.name)) this.mistitled.set(page.request, page);
    }
    for (const [name, [table]] of documentation.enums) {
      for (const entry of definitions.enumsCalled(name))
        if (table) this.enumTables.set(entry, table);
    }
  }

  entry<T extends Entry>(entry: T, kind: EntryKind, table: Described | undefined): T {
    const documented = table?.at ?? this.declarationOf(entry, kind);
    if (!documented) return entry;
    return {
      ...entry,
      description: table?.description || entry.description,
      documented,
      mentionedIn: this.documentation.mentionsOf(entry.name, documented),
    };
  }

  record(record: ApiRecord): ApiRecord {
    const table = this.recordTables.get(record);
    const joined = this.entry(record, "record", table);
    return table ? { ...joined, fields: describeFields(record.fields, table.fields) } : joined;
  }

  ioctl(ioctl: Ioctl): Ioctl {
    const page = this.documentation.ioctls.get(ioctl.name)?.[0] ?? this.mistitled.get(ioctl.name);
    if (!page) return this.entry(ioctl, "ioctl", this.documentation.values.get(ioctl.name)?.[0]);
    const { summary, errors } = page;
    return { ...this.entry(ioctl, "ioctl", page), summary: summary || ioctl.summary, errors };
  }

  /** Its members are found by their own names, since many tables do not name their enum. */
  enum(entry: Enum): Enum {
    const rows = entry.members.map(({ name }) => this.documentation.values.get(name)?.[0]);
    const firstRow = rows.find((row) => row !== undefined);
    const at = this.enumTables.get(entry)?.at ?? this.declarationOf(entry, "enum") ?? firstRow?.at;
    if (!at) return entry;
    const members = entry.members.map((member, index) => ({
      ...member,
      description: rows[index]?.description || member.description,
    }));
    return { ...this.entry(entry, "enum", { at }), members };
  }

  /** The kernel has many internal types with the name of an exported one: the file tells. */
  private declarationOf({ name, defined }: Entry, kind: EntryKind): PagePlace | undefined {
    const isOwn = ({ file }: PagePlace) => file === defined?.file || !/\.[ch]$/.test(file);
    return this.documentation.declarations
      .get(name)
      ?.find(({ kinds, at }) => kinds.includes(kind) && isOwn(at))?.at;
  }
}

function describeFields(fields: readonly Field[], rows: readonly DocumentedField[]): Field[] {
  const named = new Map(namedMembers(rows).map((row) => [row.name, row]));
  const anonymous = rows.filter((row) => row.name === null);
  return fields.map((field) => {
    if (field.name === null && !field.fields) return field;
    const row = field.name === null ? anonymous.shift() : named.get(field.name);
    const inner = field.name === null ? rows : row?.fields;
    return {
      ...field,
      description: row?.description || field.description,
      ...(field.fields && inner && { fields: describeFields(field.fields, inner) }),
    };
  });
}
