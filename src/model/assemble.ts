// A model is assembled header by header: each has the facts that were read from it, with its
// documented entries laid over them. Only `usedBy` needs all the headers at once.
import type { Arch } from "../c/arch.js";
import { compareText } from "../collections/order.js";
import type { Entries } from "./definitions.js";
import type { HeaderFacts } from "./headers/facts.js";
import { type EntryLists, type InterfaceLists, mapLists } from "./kinds.js";
import type { Entry, Header, Model, Unreadable } from "./model.js";
import { firstOfEachName } from "./order.js";
import type { PageFacts } from "./pages/documented.js";
import { withUses } from "./uses.js";

/** What a model says of itself. */
export type ModelHead = Pick<Model, "label" | "arch" | "byteOrder" | "basis">;

/** One header's part of a model. Its records and enums have an empty `usedBy`. */
export interface HeaderEntries extends EntryLists {
  /** Undefined for the tables, the C library, and a header that was not read for its own sake. */
  readonly header: Header | undefined;
}

export function unreadablePages(facts: readonly PageFacts[]): Unreadable[] {
  return facts.flatMap(({ file, unreadable: reason }) => (reason ? { file, reason } : []));
}

interface Basis {
  readonly headers: boolean;
  readonly documents: boolean;
  readonly unread: readonly string[];
  readonly unreadable: readonly Unreadable[];
}

export function modelHead(label: string, arch: Arch, basis: Basis): ModelHead {
  const { headers, documents, unread } = basis;
  const unreadable = basis.unreadable.toSorted((a, b) => compareText(a.file, b.file));
  return {
    label,
    arch: arch.name,
    byteOrder: arch.byteOrder,
    basis: {
      headers,
      documents,
      ...(headers && documents && { passages: true }),
      ...(unread.length > 0 && { unread: unread.toSorted(compareText) }),
      ...(unreadable.length > 0 && { unreadable }),
    },
  };
}

/** The final entries of the header `name`, or with null those that only tables have. */
export function entriesOfHeader(
  name: string | null,
  facts: HeaderFacts | undefined,
  documented: Entries | undefined,
): HeaderEntries {
  const laidOver: Partial<EntryLists> = documented ?? {};
  return {
    header: facts?.headers.find((header) => header.name === name),
    ...mapLists((list) => {
      const defined: Entry[] = facts?.[list] ?? [];
      const own = defined.filter(({ header }) => header === name);
      return firstOfEachName([...(laidOver[list] ?? []), ...own]);
    }),
  };
}

/** `headers` are in the order of their names. */
export function wholeModel(
  head: ModelHead,
  headers: readonly HeaderEntries[],
  interfaces: InterfaceLists = {},
): Model {
  const { macros, functions, variables, records, ioctls, enums, constants, typedefs } = mapLists(
    (list) => headers.flatMap((one): Entry[] => one[list]),
  );
  return {
    schema: 1,
    ...head,
    headers: headers.flatMap(({ header }) => header ?? []),
    ...withUses({ records, ioctls, enums, constants, typedefs }, interfaces.syscalls),
    ...(head.basis.headers && { macros, functions, variables }),
    ...interfaces,
  };
}
