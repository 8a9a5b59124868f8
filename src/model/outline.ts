// An outline says what is in a header's facts, in a twentieth of their size. It lets a step that
// concerns a few names load only the headers that have them.
import { type HeaderFacts, splitByHeader } from "./headers/facts.js";
import { type ListName, listNames } from "./kinds.js";
import type { Header, Unreadable } from "./model.js";
import { entryOf, userKinds, usesOf } from "./uses.js";

export interface Outline {
  readonly name: string | null;
  /** Absent if its entries were only seen from another header. */
  readonly header?: Header | undefined;
  readonly unreadable: readonly Unreadable[];
  readonly names: Readonly<Record<ListName, readonly string[]>>;
  /** The members of its named enums. */
  readonly enumerators: readonly string[];
  /** Among them are the names of all the types that its entries hold, pass or point to. */
  readonly uses: readonly string[];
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
      uses: typesUsedIn(own),
    };
  });
}

function typesUsedIn(facts: HeaderFacts): string[] {
  const uses = userKinds.flatMap((kind) => usesOf(facts, kind));
  const written = [...new Set(uses.map((use) => use.written))].flatMap((type) => type.split(/\W+/));
  const stored = uses.flatMap(({ storage }) => entryOf(storage)).map(({ name }) => name);
  return [...new Set([...written, ...stored])];
}

/** Whether it is of a header that was read, or tried, for its own sake. */
export function isOwn({ header, unreadable }: Outline): boolean {
  return header !== undefined || unreadable.length > 0;
}

/** Whether `seen` has an entry that `own` lacks, as when the includer's macros turned it on. */
export function addsTo(own: Outline, seen: Outline): boolean {
  return listNames.some((list) => seen.names[list].some((name) => !own.names[list].includes(name)));
}

export function namesDefinedIn({ names, enumerators }: Outline): string[] {
  return [...enumerators].concat(...Object.values(names));
}
