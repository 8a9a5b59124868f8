import { groupBy, sortedBy } from "../../../collections/order.js";
import { Api } from "../../../diff/api.js";
import { pageUrl } from "../../../emit/html/urls.js";
import { type EntryOf, entriesOf } from "../../../model/kinds.js";
import type { Entry, EntryKind, EntryName, Model, Storage } from "../../../model/model.js";
import { entryOf } from "../../../model/uses.js";
import { entryAnchor, headerPage } from "../../layout/places.js";

export interface ModelledRelease {
  readonly label: string;
  readonly model: Model;
  /** False for a saved model, whose entries name pages that the site does not have. */
  readonly hasPages: boolean;
}

/** The kinds that the reference has a place for. */
const shownKinds: readonly EntryKind[] = ["record", "ioctl", "enum", "constant", "typedef"];

type Shelves = { [Kind in EntryKind]: Map<string | null, EntryOf[Kind][]> };

/** One release's entries by header, and the URLs that lead to them. */
export class Catalogue {
  readonly label: string;
  readonly model: Model;
  readonly hasPages: boolean;
  readonly api: Api;
  private readonly shelves: Partial<Shelves> = {};
  private listed: Set<string | null> | undefined;

  constructor({ label, model, hasPages }: ModelledRelease) {
    this.label = label;
    this.model = model;
    this.hasPages = hasPages;
    this.api = new Api(model);
  }

  /** Those that define anything, and so have a page, in order. Null stands for the documents. */
  get headers(): ReadonlySet<string | null> {
    this.listed ??= new Set(
      sortedBy(
        shownKinds.flatMap((kind) => [...this.shelf(kind).keys()]),
        (header) => header ?? "",
      ),
    );
    return this.listed;
  }

  entriesIn<Kind extends EntryKind>(header: string | null, kind: Kind): EntryOf[Kind][] {
    return this.shelf(kind).get(header) ?? [];
  }

  headerUrl(from: string, header: string | null): string {
    return this.headers.has(header) ? pageUrl(from, headerPage(header)) : "";
  }

  /** Of an entry in the reference; "" if this release has none such. */
  entryUrl(from: string, { kind, name, header }: EntryName): string {
    if (!shownKinds.includes(kind)) return "";
    if (!this.api.named(kind, name).some((entry) => entry.header === header)) return "";
    return pageUrl(from, headerPage(header), entryAnchor(kind, name));
  }

  /** Of the record or enum that `storage` holds or points to. */
  typeUrl(from: string, storage: Storage | null): string {
    const [type] = entryOf(storage);
    return type ? this.entryUrl(from, type) : "";
  }

  documentUrl(from: string, { documented }: Entry): string {
    return documented && this.hasPages ? pageUrl(from, documented.page, documented.anchor) : "";
  }

  private shelf<Kind extends EntryKind>(kind: Kind): Map<string | null, EntryOf[Kind][]> {
    const shelves = this.shelves as Partial<Record<Kind, Map<string | null, EntryOf[Kind][]>>>;
    const shelf = shelves[kind] ?? groupBy(entriesOf(this.model, kind), ({ header }) => header);
    shelves[kind] = shelf;
    return shelf;
  }
}
