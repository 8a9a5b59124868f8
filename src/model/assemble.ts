import type { Arch } from "../c/arch.js";
import { compareText } from "../collections/order.js";
import { Definitions, noEntries } from "./definitions.js";
import { gatherDocumentation } from "./documentation.js";
import type { HeaderFacts } from "./headers/facts.js";
import { joinEntries } from "./join.js";
import { withLibraryRecords } from "./library.js";
import type { Entry, Model } from "./model.js";
import { compareEntries } from "./order.js";
import type { PageFacts } from "./pages/documented.js";
import { tableEntries } from "./table-entries.js";
import { withUses } from "./uses.js";

export interface ModelParts {
  label: string;
  arch: Arch;
  facts: readonly PageFacts[];
  /** Undefined if the source has no headers. */
  headers: HeaderFacts | undefined;
  /** Exported headers that `--only` left out. */
  unread?: readonly string[] | undefined;
}

/** The C names that the pages document, for choosing the headers that define them. */
export function documentedNames(facts: readonly PageFacts[]): Set<string> {
  const { records, ioctls, enums, values, typedefs, declarations } = gatherDocumentation(facts);
  const groups = [records, ioctls, enums, values, typedefs, declarations];
  return new Set(groups.flatMap((group) => [...group.keys()]));
}

/** The same parts give the same model, in whatever order they were read. */
export function assembleModel({ label, arch, facts, headers, unread = [] }: ModelParts): Model {
  const documentation = gatherDocumentation(facts);
  const defined = withLibraryRecords(headers ?? noEntries, documentation, arch);
  const definitions = new Definitions(defined);
  const joined = joinEntries(defined, definitions, documentation);
  const tables = tableEntries(documentation, definitions, arch);
  const both = <T extends Entry>(a: T[], b: T[]) => [...a, ...b].sort(compareEntries);
  const unreadable = [
    ...(headers?.unreadable ?? []),
    ...facts.flatMap(({ file, unreadable: reason }) => (reason ? { file, reason } : [])),
  ].sort((a, b) => compareText(a.file, b.file));
  return {
    schema: 1,
    label,
    arch: arch.name,
    byteOrder: arch.byteOrder,
    basis: {
      headers: headers !== undefined,
      documents: facts.length > 0,
      ...(unread.length > 0 && { unread: unread.toSorted(compareText) }),
      ...(unreadable.length > 0 && { unreadable }),
    },
    headers: headers?.headers.toSorted((a, b) => compareText(a.name, b.name)) ?? [],
    ...withUses({
      records: both(joined.records, tables.records),
      ioctls: both(joined.ioctls, tables.ioctls),
      enums: both(joined.enums, tables.enums),
      constants: both(joined.constants, tables.constants),
      typedefs: both(joined.typedefs, tables.typedefs),
    }),
    ...(headers && {
      macros: headers.macros,
      functions: headers.functions,
      variables: headers.variables,
    }),
  };
}
