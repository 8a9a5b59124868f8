// The documentation's part of a model. Pages bear on a few thousand of a kernel's hundred thousand
// entries, so those are picked out first, by name, and only they are joined with the pages.
import type { Arch } from "../c/arch.js";
import { compareText, groupBy } from "../collections/order.js";
import { wordsOf } from "./declaration.js";
import { Definitions, type Entries, mapEntries } from "./definitions.js";
import { gatherDocumentation } from "./documentation.js";
import { joinEntries, type Match, matchTables } from "./join.js";
import { libraryRecords } from "./library.js";
import type { Entry } from "./model.js";
import type { Outline } from "./outline.js";
import { type DocumentedField, isSure, type PageFacts } from "./pages/documented.js";
import { tableEntries } from "./table-entries.js";

/** The C names that the pages document, for choosing the headers that define them. */
export function documentedNames(facts: readonly PageFacts[]): Set<string> {
  const { records, ioctls, enums, values, typedefs, declarations, passages } =
    gatherDocumentation(facts);
  const groups = [records, ioctls, enums, values, typedefs, declarations];
  const sure = [...passages.values()].flat().filter(isSure);
  return new Set([
    ...groups.flatMap((group) => [...group.keys()]),
    ...sure.map(({ name }) => name),
  ]);
}

/** Those, and every other name that joining the pages may look up in the headers. Sorted. */
export function mentionedNames(facts: readonly PageFacts[]): string[] {
  const { records, ioctls, typedefs, passages } = gatherDocumentation(facts);
  const written = [
    ...[...records.values()].flat().flatMap(({ fields }) => codeIn(fields)),
    ...[...ioctls.values()].flat().flatMap(({ request, argument }) => [request, argument]),
    ...[...typedefs.values()].flat().map(({ type }) => type),
    ...[...passages.values()].flat().flatMap(({ name, argument }) => [name, argument?.type]),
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

/** For each outline, those of its names that are `mentioned`, or that a typedef leads to from one. */
export function mentionedIn(
  outlines: readonly Outline[],
  mentioned: readonly string[],
): string[][] {
  const aliases = groupBy(
    outlines.flatMap((outline) => outline.aliases),
    ([name]) => name,
  );
  const names = new Set(mentioned);
  // The loop also visits what it adds.
  for (const name of names) for (const next of aliases.get(name)?.flat() ?? []) names.add(next);
  const isMentioned = (name: string): boolean => names.has(name);
  return outlines.map((outline) =>
    [...Object.values(outline.names), outline.enumerators].flatMap((all) =>
      all.filter(isMentioned),
    ),
  );
}

/** The entries that have one of `names`, and the enums that list one. */
export function entriesNamed(entries: Entries, names: readonly string[]): Entries {
  const wanted = new Set(names);
  const isWanted = ({ name }: { name: string }): boolean => wanted.has(name);
  return {
    ...mapEntries((list) => entries[list].filter(isWanted)),
    enums: entries.enums.filter((entry) => isWanted(entry) || entry.members.some(isWanted)),
  };
}

/** What the pages hold for one header, or with null for none. */
export interface JoinPlan {
  readonly name: string | null;
  readonly matches: readonly Match[];
  /** The C library's records that only tables hold, or the entries known from tables alone. */
  readonly added: Entries;
}

/** One for each header among `mentionedByHeader`, and for each that gains an entry. */
export function planJoin(
  mentionedByHeader: readonly Entries[],
  facts: readonly PageFacts[],
  arch: Arch,
): JoinPlan[] {
  const mentioned = mapEntries((list) => mentionedByHeader.flatMap((one): Entry[] => one[list]));
  const documentation = gatherDocumentation(facts);
  const library = libraryRecords(mentioned, documentation, arch);
  const definitions = new Definitions({
    ...mentioned,
    records: [...mentioned.records, ...library],
  });
  const matches = groupBy(matchTables(definitions, documentation, arch), ({ header }) => header);
  const tables = tableEntries(documentation, definitions, arch);
  const added = { ...tables, records: [...tables.records, ...library] };
  const all: Entry[] = [...Object.values(mentioned), ...Object.values(added)].flat();
  return Array.from(new Set(all.map(({ header }) => header)), (name) => ({
    name,
    matches: matches.get(name) ?? [],
    added: mapEntries((list) => added[list].filter(({ header }) => header === name)),
  }));
}

/** One header's entries that a page documents, with what it says, and those that it gains. */
export function documentedEntries(
  { name, matches, added }: JoinPlan,
  mentioned: Entries | undefined,
  facts: readonly PageFacts[],
): Entries {
  if (name === null) return added;
  const defined = mapEntries((list) => [...(mentioned?.[list] ?? []), ...added[list]]);
  const joined = joinEntries(defined, matches, gatherDocumentation(facts));
  return mapEntries((list) => {
    const asDefined = new Set<Entry>(mentioned?.[list]);
    return joined[list].filter((entry) => !asDefined.has(entry));
  });
}
