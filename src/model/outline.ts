// An outline says what is in a header's facts, in a twentieth of their size. It lets a step that
// concerns a few names load only the headers that have them.
import { type HeaderFacts, splitByHeader } from "./headers/facts.js";
import { type ListName, listNames } from "./kinds.js";
import type { Header, Unreadable } from "./model.js";

export interface Outline {
  readonly name: string | null;
  /** Absent if its entries were only seen from another header. */
  readonly header?: Header | undefined;
  readonly unreadable: readonly Unreadable[];
  readonly names: Readonly<Record<ListName, readonly string[]>>;
  /** The members of its named enums. */
  readonly enumerators: readonly string[];
}

/** One for each header that `facts` has anything of. */
export function outlinesOf(facts: HeaderFacts): Outline[] {
  return Array.from(splitByHeader(facts), ([name, own]) => {
    const names = listNames.map((list) => [list, own[list].map((entry) => entry.name)]);
    return {
      name,
      header: own.headers[0],
      unreadable: own.unreadable,
      names: Object.fromEntries(names) as Outline["names"],
      enumerators: own.enums.flatMap(({ members }) => members.map((member) => member.name)),
    };
  });
}

/** Whether it is of a header that was read, or tried, for its own sake. */
export function isOwn({ header, unreadable }: Outline): boolean {
  return header !== undefined || unreadable.length > 0;
}

/** Whether `seen` has an entry that `own` lacks, as when the includer's macros turned it on. */
export function addsTo(own: Outline, seen: Outline): boolean {
  return listNames.some((list) => seen.names[list].some((name) => !own.names[list].includes(name)));
}

export function definesAny({ names, enumerators }: Outline, wanted: ReadonlySet<string>): boolean {
  const isWanted = (name: string): boolean => wanted.has(name);
  return listNames.some((list) => names[list].some(isWanted)) || enumerators.some(isWanted);
}
