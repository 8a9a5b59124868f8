import { sortedBy } from "../../../collections/order.js";
import type { Api } from "../../../diff/api.js";
import { pageUrl } from "../../../emit/html/urls.js";
import { allEntries, type EntryOf, headerKinds } from "../../../model/kinds.js";
import type { EntryKind, EntryName, Model } from "../../../model/model.js";
import { headerPage } from "../../layout/places.js";

/** One release's entries by header, and the URLs that lead to them. */
export class ReleaseIndex {
  readonly label: string;
  readonly model: Model;
  private listed: Set<string | null> | undefined;

  constructor(readonly api: Api) {
    this.model = api.model;
    this.label = api.model.label;
  }

  /** The headers that have a page, in order. Null stands for what only documents describe. */
  get headers(): ReadonlySet<string | null> {
    if (!this.listed) {
      const all = allEntries(this.model, headerKinds).map(({ header }) => header);
      // Such a header may define something in the part that was not read.
      const partial = this.model.headers.filter((one) => one.partial).map(({ name }) => name);
      this.listed = new Set(sortedBy([...new Set([...all, ...partial])], (header) => header ?? ""));
    }
    return this.listed;
  }

  entriesIn<Kind extends EntryKind>(header: string | null, kind: Kind): readonly EntryOf[Kind][] {
    return this.api.entriesIn(header, kind);
  }

  headerUrl(from: string, header: string | null): string {
    return this.headers.has(header) ? pageUrl(from, headerPage(header)) : "";
  }

  lists({ kind, name, header }: EntryName): boolean {
    return this.api.named(kind, name).some((one) => one.header === header);
  }
}
