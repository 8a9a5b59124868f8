// All that one header's page and notes need to know of the rest of its model and of other releases.
// With it they are made from that header's entries alone, on any thread, and only when one of the
// two changes.
import { membersOf } from "../../../diff/layout/members.js";
import { pageUrl } from "../../../emit/html/urls.js";
import type { ApiRecord, EntryName, PagePlace, Storage } from "../../../model/model.js";
import { entryOf } from "../../../model/uses.js";
import { entryAnchor, entryPage, headerPage } from "../../layout/places.js";
import type { Link } from "../views.js";
import { type HeaderHistory, keyOf } from "./history.js";
import type { ReleaseIndex } from "./release.js";

export interface HeaderContext extends Relations {
  readonly history: HeaderHistory;
}

interface Relations {
  /** Null stands for what only documents describe. */
  readonly header: string | null;
  readonly arch: string;
  /** False for a saved model, whose entries name pages that the site does not have. */
  readonly hasPages: boolean;
  readonly includes: readonly Link[];
  /** The records and enums of those, which its comments may refer to. */
  readonly includedTypes: readonly EntryName[];
  /** The users of its records and enums, by `keyOf`. */
  readonly usedBy: Readonly<Record<string, readonly EntryName[]>>;
  /** The records of other headers that its own hold, at any depth. */
  readonly held: readonly ApiRecord[];
  /** The types that its entries name, and that the reference has no place for. */
  readonly unlistedTypes: readonly EntryName[];
}

const typeKinds = ["record", "enum"] as const;

export function relationsOf(
  header: string | null,
  own: ReleaseIndex,
  hasPages: boolean,
): Relations {
  const page = headerPage(header);
  const usedBy: Record<string, readonly EntryName[]> = {};
  for (const kind of typeKinds) {
    for (const type of own.entriesIn(header, kind)) usedBy[keyOf(kind, type.name)] = type.usedBy;
  }
  const records = new Set(own.entriesIn(header, "record"));
  const named = own
    .entriesIn(header, "ioctl")
    .flatMap((one) => entryOf(one.argumentStorage ?? one.statedArgument?.storage ?? null));
  // The loop also visits what it adds.
  for (const record of records) {
    for (const { field } of membersOf(record)) {
      named.push(...entryOf(field.storage));
      const inner = own.api.recordIn(field.storage);
      if (inner) records.add(inner);
    }
  }
  const includes = own.api.header(header)?.includes ?? [];
  return {
    header,
    arch: own.model.arch,
    hasPages,
    includes: includes.map((name) => [name, own.headerUrl(page, name)]),
    includedTypes: includes.flatMap((other) =>
      typeKinds.flatMap((kind) =>
        own.entriesIn(other, kind).map(({ name }) => ({ kind, name, header: other })),
      ),
    ),
    usedBy,
    held: [...records].flatMap((one) => (one.header === header ? [] : { ...one, usedBy: [] })),
    unlistedTypes: named.filter((type) => !own.lists(type)),
  };
}

/** Of an entry that the reference lists. */
export function entryUrl(from: string, entry: EntryName): string {
  return pageUrl(from, entryPage(entry), entryAnchor(entry.kind, entry.name));
}

/** Of the record or enum that `storage` holds or points to; "" if the reference has none such. */
export function typeUrl(from: string, storage: Storage | null, context: HeaderContext): string {
  const [type] = entryOf(storage);
  if (!type) return "";
  const isUnlisted = context.unlistedTypes.some(
    ({ kind, name, header }) => kind === type.kind && name === type.name && header === type.header,
  );
  return isUnlisted ? "" : entryUrl(from, type);
}

export function documentUrl(
  from: string,
  { documented }: { documented?: PagePlace | null },
  context: HeaderContext,
): string {
  return documented && context.hasPages ? pageUrl(from, documented.page, documented.anchor) : "";
}
