// The headers' entries, with what the documentation says of them. A header settles every name,
// type, offset and value. A table's description comes before the header's comment.
import type { Arch } from "../c/arch.js";
import { isCFile } from "../source/format.js";
import type { Definitions, Entries } from "./definitions.js";
import type { Documentation } from "./documentation.js";
import { namedMembers, recordOfTable } from "./members.js";
import type {
  ApiRecord,
  Constant,
  Entry,
  EntryKind,
  Enum,
  Field,
  Ioctl,
  PagePlace,
  StatedArgument,
} from "./model.js";
import { byName } from "./order.js";
import { type DocumentedField, isSure, type Passage } from "./pages/documented.js";
import { isConstantName } from "./pages/spelling.js";
import { TableLayout } from "./table-layout.js";

export type Match = Pick<Entry, "name" | "header"> & (TableMatch | ArgumentMatch);

/** Which of the tables or pages with the name `documented` is about an entry. */
interface TableMatch {
  readonly kind: "record" | "enum" | "ioctl";
  readonly documented: string;
  readonly rank: number;
}

/** The type that a page states for an ioctl may be of any header. */
interface ArgumentMatch {
  readonly kind: "argument";
  readonly argument: StatedArgument;
}

/** The part of joining that has to see all headers: an entry's name does not settle these. */
export function matchTables(
  definitions: Definitions,
  documentation: Documentation,
  arch: Arch,
): Match[] {
  const matches = new Map<Entry, Match>();
  const match = (
    entry: Entry,
    kind: TableMatch["kind"],
    documented: string,
    rank: number,
  ): void => {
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
  return [...matches.values(), ...matchArguments(definitions, documentation, arch)];
}

function matchArguments(
  definitions: Definitions,
  documentation: Documentation,
  arch: Arch,
): Match[] {
  const layout = new TableLayout(documentation, definitions, arch);
  return [...definitions.ioctls.values()].flat().flatMap(({ name, header, argument }) => {
    const stated = argument === null ? statedArgumentOf(name, documentation) : undefined;
    if (!stated) return [];
    const storage = layout.storageOf(stated.type);
    return { kind: "argument", name, header, argument: { ...stated, storage } };
  });
}

function statedArgumentOf(name: string, { ioctls, passages }: Documentation): Passage["argument"] {
  const page = ioctls.get(name)?.[0];
  if (!page) return passages.get(name)?.[0]?.argument;
  const { argument: type, passing, direction } = page;
  return type === null || passing === "nothing" ? undefined : { type, passing, direction };
}

/** An entry that no page documents is given back as it is. */
export function joinEntries(
  headers: Entries,
  matches: readonly Match[],
  documentation: Documentation,
): Entries {
  const join = new Join(matches, documentation);
  const { typedefs } = documentation;
  return {
    records: headers.records.map((record) => join.record(record)),
    ioctls: headers.ioctls.map((ioctl) => join.ioctl(ioctl)),
    enums: headers.enums.map((entry) => join.enum(entry)),
    constants: headers.constants.map((constant) => join.constant(constant)),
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
    const { ioctls, values } = this.documentation;
    const row = values.get(ioctl.name)?.[0];
    const page =
      ioctls.get(ioctl.name)?.[0] ??
      this.matched(ioctl, "ioctl", ioctls) ??
      this.passageOf(ioctl, row, true);
    if (!page) return this.entry(ioctl, "ioctl", row);
    const stated = this.matchesOf(ioctl).find((match) => match.kind === "argument");
    return {
      ...this.entry(ioctl, "ioctl", page),
      ...(stated && { statedArgument: stated.argument }),
      summary: page.summary || ioctl.summary,
      errors: page.errors,
    };
  }

  constant(constant: Constant): Constant {
    const { values, ioctls } = this.documentation;
    const row = (values.get(constant.name) ?? ioctls.get(constant.name))?.[0];
    return this.entry(constant, "constant", this.passageOf(constant, row) ?? row);
  }

  /** Its members are found by their own names, since many tables do not name their enum. */
  enum(entry: Enum): Enum {
    const rows = entry.members.map(({ name }) => this.documentation.values.get(name)?.[0]);
    const firstRow = rows.find((row) => row !== undefined);
    const table = this.matched(entry, "enum", this.documentation.enums);
    const at = table?.at ?? this.declarationOf(entry, "enum") ?? firstRow?.at;
    const passages = entry.members.map((member, index) => {
      const passage = this.passageOf(member, rows[index]);
      // The enum's own comment has described it already.
      return member.description && passage?.at.file === entry.defined?.file ? undefined : passage;
    });
    if (!at && !passages.some((passage) => passage)) return entry;
    const members = entry.members.map((member, index) => {
      const passage = passages[index];
      const description = (passage ?? rows[index])?.description || member.description;
      return { ...member, description, ...(passage && { documented: passage.at }) };
    });
    return { ...(at ? this.entry(entry, "enum", { at }) : entry), members };
  }

  /**
   * A row of a table that describes the name comes first. Pages mention constants in passing
   * everywhere, so for those only a heading or a term counts. And a header's own comment is more to
   * the point than a paragraph that merely opens with the name.
   */
  private passageOf(
    { name, description, defined }: Pick<Entry, "name" | "description"> & Partial<Entry>,
    row: Described | undefined,
    isIoctl = false,
  ): Passage | undefined {
    // A comment in another C file says what that code does about an ioctl, and not what it is.
    const isAbout = ({ at }: Passage) => !isIoctl || !isCFile(at.file) || at.file === defined?.file;
    const passage = this.documentation.passages.get(name)?.find(isAbout);
    if (!passage || row?.description) return undefined;
    if (!isIoctl) return isSure(passage) && isConstantName(name) ? passage : undefined;
    return passage.form === "paragraph" && description ? { ...passage, description } : passage;
  }

  private matchesOf({ name, header }: Entry): Match[] {
    return this.matches.get(name)?.filter((match) => match.header === header) ?? [];
  }

  private matched<T>(
    entry: Entry,
    kind: TableMatch["kind"],
    among: Map<string, T[]>,
  ): T | undefined {
    const match = this.matchesOf(entry).find((one) => one.kind === kind);
    return match?.kind === kind ? among.get(match.documented)?.[match.rank] : undefined;
  }

  /** Many internal types have the name of an exported one, so a comment must be from its header. */
  private declarationOf({ name, defined }: Entry, kind: EntryKind): PagePlace | undefined {
    const isOwn = ({ file }: PagePlace) => file === defined?.file || !isCFile(file);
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
