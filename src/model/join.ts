// The headers' entries, with what the documentation says of them. A header settles every name,
// type, offset and value. A table's description comes before the header's comment.
import type { Definitions, Entries } from "./definitions.js";
import type { Documentation } from "./documentation.js";
import { namedMembers, recordOfTable } from "./members.js";
import type { ApiRecord, Entry, EntryKind, Enum, Field, Ioctl, PagePlace } from "./model.js";
import { byName } from "./order.js";
import type { DocumentedField } from "./pages/documented.js";

/** Which of the tables or pages with the name `documented` is about an entry. */
export interface Match {
  readonly kind: "record" | "enum" | "ioctl";
  readonly name: string;
  readonly header: string | null;
  readonly documented: string;
  readonly rank: number;
}

/** The part of joining that has to see all headers: an entry's name does not settle these. */
export function matchTables(definitions: Definitions, documentation: Documentation): Match[] {
  const matches = new Map<Entry, Match>();
  const match = (entry: Entry, kind: Match["kind"], documented: string, rank: number): void => {
    matches.set(entry, { kind, name: entry.name, header: entry.header, documented, rank });
  };
  for (const [name, tables] of documentation.records) {
    for (const [rank, table] of tables.entries()) {
      const record = recordOfTable(table, definitions);
      if (record && !matches.has(record)) match(record, "record", name, rank);
    }
  }
  // A page whose title no header knows is about the ioctl in its prototype.
  for (const [name, pages] of documentation.ioctls) {
    if (definitions.hasValue(name)) continue;
    for (const [rank, { request = "" }] of pages.entries()) {
      for (const ioctl of definitions.ioctls.get(request) ?? []) match(ioctl, "ioctl", name, rank);
    }
  }
  for (const name of documentation.enums.keys()) {
    for (const entry of definitions.enumsCalled(name)) match(entry, "enum", name, 0);
  }
  return [...matches.values()];
}

/** An entry that no page documents is given back as it is. */
export function joinEntries(
  headers: Entries,
  matches: readonly Match[],
  documentation: Documentation,
): Entries {
  const join = new Join(matches, documentation);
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
  private readonly matches: ReadonlyMap<string, Match[]>;

  constructor(
    matches: readonly Match[],
    private readonly documentation: Documentation,
  ) {
    this.matches = byName(matches);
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
    const table = this.matched(record, "record", this.documentation.records);
    const joined = this.entry(record, "record", table);
    return table ? { ...joined, fields: describeFields(record.fields, table.fields) } : joined;
  }

  ioctl(ioctl: Ioctl): Ioctl {
    const { ioctls } = this.documentation;
    const page = ioctls.get(ioctl.name)?.[0] ?? this.matched(ioctl, "ioctl", ioctls);
    if (!page) return this.entry(ioctl, "ioctl", this.documentation.values.get(ioctl.name)?.[0]);
    const { summary, errors } = page;
    return { ...this.entry(ioctl, "ioctl", page), summary: summary || ioctl.summary, errors };
  }

  /** Its members are found by their own names, since many tables do not name their enum. */
  enum(entry: Enum): Enum {
    const rows = entry.members.map(({ name }) => this.documentation.values.get(name)?.[0]);
    const firstRow = rows.find((row) => row !== undefined);
    const table = this.matched(entry, "enum", this.documentation.enums);
    const at = table?.at ?? this.declarationOf(entry, "enum") ?? firstRow?.at;
    if (!at) return entry;
    const members = entry.members.map((member, index) => ({
      ...member,
      description: rows[index]?.description || member.description,
    }));
    return { ...this.entry(entry, "enum", { at }), members };
  }

  private matched<T>(
    { name, header }: Entry,
    kind: EntryKind,
    among: Map<string, T[]>,
  ): T | undefined {
    const match = this.matches.get(name)?.find((one) => one.kind === kind && one.header === header);
    return match && among.get(match.documented)?.[match.rank];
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
