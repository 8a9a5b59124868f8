import type { Arch } from "../c/arch.js";
import type { Entries } from "./definitions.js";
import type { Documentation } from "./documentation.js";
import { libcRecord } from "./headers/libc-record.js";
import type { ApiRecord } from "./model.js";
import type { DocumentedField } from "./pages/documented.js";

/** The C library's records, such as `timeval`, that tables hold and nothing else gives. */
export function libraryRecords(
  defined: Entries,
  documentation: Documentation,
  arch: Arch,
): ApiRecord[] {
  const known = new Set([
    ...defined.records.map(({ name }) => name),
    ...documentation.records.keys(),
  ]);
  const held = [...documentation.records.values()].flat().flatMap(({ fields }) => tagsIn(fields));
  return [...new Set(held)]
    .filter((name) => !known.has(name))
    .flatMap((name) => libcRecord(name, arch) ?? []);
}

function tagsIn(members: readonly DocumentedField[]): string[] {
  return members.flatMap(({ type, fields }) =>
    fields ? tagsIn(fields) : (/^struct (\w+)$/.exec(type)?.[1] ?? []),
  );
}
