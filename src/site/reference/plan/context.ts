// All that one header's page and notes need to know of the rest of the site. With it they are made
// from that header's entries alone, on any thread, and only when one of the two changes.
import { membersOf } from "../../../diff/layout/members.js";
import { pageUrl } from "../../../emit/html/urls.js";
import type { Navigation } from "../../../link/navigation.js";
import type { Entry, EntryName, Ioctl, Storage } from "../../../model/model.js";
import { entryOf } from "../../../model/uses.js";
import type { ReleaseFrame } from "../../layout/frame.js";
import { entryAnchor, entryPage, headerPage } from "../../layout/places.js";
import type { IoctlView, Link } from "../views.js";
import { type HeaderHistory, keyOf } from "./history.js";
import type { ReleaseIndex } from "./release.js";

export interface HeaderContext extends Relations {
  readonly release: ReleaseFrame;
  readonly navigation: Navigation;
  readonly history: HeaderHistory;
}

interface Relations {
  /** Null stands for what only documents describe. */
  readonly header: string | null;
  readonly arch: string;
  /** False for a saved model, whose entries name pages that the site does not have. */
  readonly hasPages: boolean;
  readonly includes: readonly Link[];
  /** The users of its records and enums, by `keyOf`. */
  readonly usedBy: Readonly<Record<string, readonly EntryName[]>>;
  /** The types that its entries name, and that the reference has no place for. */
  readonly unlistedTypes: readonly EntryName[];
}

export function relationsOf(header: string | null, own: ReleaseIndex): Relations {
  const page = headerPage(header);
  const usedBy: Record<string, readonly EntryName[]> = {};
  for (const kind of ["record", "enum"] as const) {
    for (const type of own.entriesIn(header, kind)) usedBy[keyOf(kind, type.name)] = type.usedBy;
  }
  const members = own.entriesIn(header, "record").flatMap((record) => membersOf(record));
  const named = [
    ...own.entriesIn(header, "ioctl").flatMap(({ argumentStorage }) => entryOf(argumentStorage)),
    ...members.flatMap(({ field }) => entryOf(field.storage)),
  ];
  const includes = own.api.header(header)?.includes ?? [];
  return {
    header,
    arch: own.model.arch,
    hasPages: own.hasPages,
    includes: includes.map((name) => [name, own.headerUrl(page, name)]),
    usedBy,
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

export function documentUrl(from: string, { documented }: Entry, context: HeaderContext): string {
  return documented && context.hasPages ? pageUrl(from, documented.page, documented.anchor) : "";
}

/** An ioctl as the page `from` shows it, with its name leading to `url`. */
export function ioctlView(
  ioctl: Ioctl,
  url: string,
  from: string,
  context: HeaderContext,
): Omit<IoctlView, "badges"> {
  const { name, number, direction, argument, argumentStorage } = ioctl;
  return {
    name: [name, url],
    number,
    direction,
    argument: argument === null ? null : [argument, typeUrl(from, argumentStorage, context)],
  };
}
