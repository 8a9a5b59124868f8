// An outline says what is in a header's facts, in a twentieth of their size. It lets a step that
// concerns a few names load only the headers that have them.
import { wordsOf } from "./declaration.js";
import { type HeaderFacts, splitByHeader } from "./headers/facts.js";
import { type ListName, listNames } from "./kinds.js";
import type { Header, Unreadable } from "./model.js";
import { compareHeaderNames } from "./order.js";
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
  /** Each typedef, and then the names that it leads to. */
  readonly aliases: readonly (readonly [string, ...string[]])[];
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
      aliases: own.typedefs.map(
        ({ name, type, storage }) =>
          [name, ...wordsOf(type), ...entryOf(storage).map((entry) => entry.name)] as const,
      ),
    };
  });
}

function typesUsedIn(facts: HeaderFacts): string[] {
  const types = new Set<string>();
  for (const kind of userKinds) {
    for (const { written, storage } of usesOf(facts, kind)) {
      types.add(written);
      for (const { name } of entryOf(storage)) types.add(name);
    }
  }
  return [...new Set([...types, ...[...types].join(" ").split(/\W+/)])];
}

/** Whether its header was itself read, or failed to be, and was not only seen from an includer. */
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

/** For a name, the headers that have it in any of the outlines, whichever model those are of. */
export class HeadersByName {
  private readonly headers = new Map<string, readonly (string | null)[]>();
  private readonly added = new WeakSet<Outline>();

  constructor(private readonly namesIn: (outline: Outline) => readonly string[]) {}

  with(outlines: readonly Outline[]): this {
    for (const outline of outlines) {
      if (this.added.has(outline)) continue;
      this.added.add(outline);
      const alone = [outline.name];
      for (const name of this.namesIn(outline)) {
        const known = this.headers.get(name);
        if (known?.includes(outline.name)) continue;
        this.headers.set(name, known?.concat(alone).sort(compareHeaderNames) ?? alone);
      }
    }
    return this;
  }

  /** In the order of a model. */
  get(name: string): readonly (string | null)[] {
    return this.headers.get(name) ?? [];
  }
}
