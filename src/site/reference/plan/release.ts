import { once } from "../../../collections/once.js";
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
  /** The headers that have a page, in order. Null stands for what only documents describe. */
  readonly headers = once((): ReadonlySet<string | null> => {
    const defining = allEntries(this.model, headerKinds).map(({ header }) => header);
    // Such a header may define something in the part that was not read.
    const partial = this.api.partialHeaders.map(({ name }) => name);
    return new Set(sortedBy(new Set([...defining, ...partial]), (header) => header ?? ""));
  });

  constructor(readonly api: Api) {
    this.model = api.model;
    this.label = api.model.label;
  }

  entriesIn<Kind extends EntryKind>(header: string | null, kind: Kind): readonly EntryOf[Kind][] {
    return this.api.entriesIn(header, kind);
  }

  headerUrl(from: string, header: string | null): string {
    return this.headers().has(header) ? pageUrl(from, headerPage(header)) : "";
  }

  lists({ kind, name, header }: EntryName): boolean {
    return this.api.named(kind, name).some((one) => one.header === header);
  }
}
