// The documentation's part of a model. Pages bear on a few thousand of a kernel's hundred thousand
// entries, so those are picked out first, by name, and only they are joined with the pages.
import type { Arch } from "../c/arch.js";
import { compareText, groupBy } from "../collections/order.js";
import { Definitions, type Entries, mapEntries } from "./definitions.js";
import { gatherDocumentation } from "./documentation.js";
import { joinEntries } from "./join.js";
import { libraryRecords } from "./library.js";
import type { Entry } from "./model.js";
import type { DocumentedField, PageFacts } from "./pages/documented.js";
import { tableEntries } from "./table-entries.js";

/** The C names that the pages document, for choosing the headers that define them. */
export function documentedNames(facts: readonly PageFacts[]): Set<string> {
  const { records, ioctls, enums, values, typedefs, declarations } = gatherDocumentation(facts);
  const groups = [records, ioctls, enums, values, typedefs, declarations];
  return new Set(groups.flatMap((group) => [...group.keys()]));
}

/** Those, and every other name that joining the pages may look up in the headers. Sorted. */
export function mentionedNames(facts: readonly PageFacts[]): string[] {
  const { records, ioctls, typedefs } = gatherDocumentation(facts);
  const written = [
    ...[...records.values()].flat().flatMap(({ fields }) => codeIn(fields)),
    ...[...ioctls.values()].flat().flatMap(({ request, argument }) => [request, argument]),
    ...[...typedefs.values()].flat().map(({ type }) => type),
  ];
  return [...new Set([...documentedNames(facts), ...wordsOf(written.join(" "))])].sort(compareText);
}

function codeIn(members: readonly DocumentedField[]): string[] {
  return members.flatMap(({ type, dimensions, fields = [] }) => [
    type,
    ...dimensions,
    ...codeIn(fields),
  ]);
}

function wordsOf(code: string): string[] {
  return code.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

/**
 * The entries that have one of the `mentioned` names or list it, and those that their typedefs
 * lead to. `defining` gives at least the entries of some names, in the order of a model.
 */
export function mentionedEntries(
  mentioned: readonly string[],
  defining: (names: ReadonlySet<string>) => readonly Entries[],
): Entries {
  const names = new Set(mentioned);
  const isNamed = ({ name }: { name: string }): boolean => names.has(name);
  let headers: readonly Entries[];
  let known: number;
  do {
    known = names.size;
    headers = defining(names);
    for (const { type, storage } of headers.flatMap(({ typedefs }) => typedefs.filter(isNamed))) {
      for (const word of wordsOf(type)) names.add(word);
      if (storage && "name" in storage && storage.name) names.add(storage.name);
    }
  } while (names.size > known);
  return {
    ...mapEntries((list) => headers.flatMap((one): Entry[] => one[list].filter(isNamed))),
    enums: headers.flatMap(({ enums }) =>
      enums.filter((entry) => isNamed(entry) || entry.members.some(isNamed)),
    ),
  };
}

/**
 * By header: its entries that a page documents, with what the page says, and the C library's
 * records that tables hold. Under null are the entries that are known from tables alone.
 */
export function documentedEntries(
  mentioned: Entries,
  facts: readonly PageFacts[],
  arch: Arch,
): Map<string | null, Entries> {
  const documentation = gatherDocumentation(facts);
  const library = libraryRecords(mentioned, documentation, arch);
  const defined = { ...mentioned, records: [...mentioned.records, ...library] };
  const definitions = new Definitions(defined);
  const joined = joinEntries(defined, definitions, documentation);
  const tables = tableEntries(documentation, definitions, arch);
  const all = Object.keys(joined).flatMap((key) => {
    const list = key as keyof Entries;
    const asDefined = new Set<Entry>(mentioned[list]);
    return [...joined[list], ...tables[list]]
      .filter((entry) => !asDefined.has(entry))
      .map((entry) => ({ list, entry }));
  });
  return new Map(
    Array.from(
      groupBy(all, ({ entry }) => entry.header),
      ([header, own]) => [
        header,
        mapEntries((list) => own.filter((one) => one.list === list).map(({ entry }) => entry)),
      ],
    ),
  );
}
