import { groupBy, sortedBy } from "../../../collections/order.js";
import { Api } from "../../../diff/api.js";
import { pageUrl } from "../../../emit/html/urls.js";
import { type EntryOf, entriesOf } from "../../../model/kinds.js";
import type { Entry, EntryKind, EntryName, Model } from "../../../model/model.js";
import type { ReleaseFrame } from "../../layout/frame.js";
import { headerPage, isListedKind, listedKinds } from "../../layout/places.js";

export interface ModelledRelease {
  readonly label: string;
  readonly model: Model;
  /** False for a saved model, whose entries name pages that the site does not have. */
  readonly hasPages: boolean;
}

type ByHeader<Kind extends EntryKind> = Map<string | null, EntryOf[Kind][]>;

/** One release's entries by header, and the URLs that lead to them. */
export class ReleaseIndex {
  readonly label: string;
  readonly model: Model;
  readonly hasPages: boolean;
  readonly api: Api;
  private readonly grouped = new Map<EntryKind, Map<string | null, Entry[]>>();
  private listed: Set<string | null> | undefined;

  constructor({ label, model, hasPages }: ModelledRelease) {
    this.label = label;
    this.model = model;
    this.hasPages = hasPages;
    this.api = new Api(model);
  }

  /** The headers that have a page, in order. Null stands for what only documents describe. */
  get headers(): ReadonlySet<string | null> {
    this.listed ??= new Set(
      sortedBy(
        listedKinds.flatMap((kind) => [...this.byHeader(kind).keys()]),
        (header) => header ?? "",
      ),
    );
    return this.listed;
  }

  entriesIn<Kind extends EntryKind>(header: string | null, kind: Kind): EntryOf[Kind][] {
    return this.byHeader(kind).get(header) ?? [];
  }

  headerUrl(from: string, header: string | null): string {
    return this.headers.has(header) ? pageUrl(from, headerPage(header)) : "";
  }

  lists({ kind, name, header }: EntryName): boolean {
    return isListedKind(kind) && this.api.named(kind, name).some((one) => one.header === header);
  }

  private byHeader<Kind extends EntryKind>(kind: Kind): ByHeader<Kind> {
    const groups =
      this.grouped.get(kind) ?? groupBy(entriesOf(this.model, kind), ({ header }) => header);
    this.grouped.set(kind, groups);
    return groups as ByHeader<Kind>;
  }
}

/** Links a page of `own` to the page of the same name in each release that `hasPage`. */
export function frameOf(
  page: string,
  own: ReleaseIndex,
  all: readonly ReleaseIndex[],
  hasPage: (release: ReleaseIndex) => boolean,
): ReleaseFrame {
  const counterparts = all.map((release) => ({
    label: release.label,
    page: hasPage(release) ? page : undefined,
  }));
  return { label: own.label, counterparts };
}
