import type { Arch } from "../c/arch.js";
import type { Definitions, Entries } from "./definitions.js";
import type { Documentation } from "./documentation.js";
import type { Entry, PagePlace } from "./model.js";
import { enumSize, TableLayout } from "./table-layout.js";

/** The entries that the documentation has and no header defines. */
export function tableEntries(
  documentation: Documentation,
  definitions: Definitions,
  arch: Arch,
): Entries {
  const layout = new TableLayout(documentation, definitions, arch);
  const entry = (item: { name: string; description?: string; at: PagePlace }): Entry => ({
    name: item.name,
    header: null,
    description: item.description ?? "",
    defined: null,
    documented: item.at,
    mentionedIn: documentation.mentionsOf(item.name, item.at),
  });
  const enums = firstOf(documentation.enums, (name) => definitions.enumsCalled(name).length > 0);
  const enumerators = new Set(enums.flatMap(({ members }) => members.map(({ name }) => name)));
  const isListed = (name: string) =>
    definitions.hasValue(name) || enumerators.has(name) || documentation.ioctls.has(name);

  return {
    records: firstOf(
      documentation.records,
      (name) => definitions.recordsCalled(name).length > 0,
    ).map((record) => ({
      ...entry(record),
      kind: record.kind,
      ...layout.record(record),
      usedBy: [],
    })),
    ioctls: firstOf(documentation.ioctls, (name) => definitions.hasValue(name)).map((ioctl) => ({
      ...entry(ioctl),
      number: null,
      direction: ioctl.direction,
      argument: ioctl.argument,
      argumentStorage: ioctl.argument === null ? null : layout.storageOf(ioctl.argument),
      argumentSize: null,
      summary: ioctl.summary,
      errors: ioctl.errors,
    })),
    enums: enums.map((table) => ({
      ...entry(table),
      size: enumSize(table.members),
      members: table.members.map(({ name, value, description }) => ({ name, value, description })),
      usedBy: [],
    })),
    constants: firstOf(documentation.values, isListed).map((constant) => ({
      ...entry(constant),
      value: constant.value,
    })),
    typedefs: firstOf(documentation.typedefs, (name) => definitions.typedefs.has(name)).map(
      (typedef) => ({
        ...entry(typedef),
        type: typedef.type,
        storage: layout.storageOf(typedef.type),
      }),
    ),
  };
}

function firstOf<T>(groups: ReadonlyMap<string, T[]>, skip: (name: string) => boolean): T[] {
  return [...groups].flatMap(([name, group]) => (skip(name) ? [] : group.slice(0, 1)));
}
