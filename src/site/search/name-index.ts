import { formatNumber } from "../../diff/ioctls.js";
import { fragment, pageUrl } from "../../emit/html/urls.js";
import type { Outline, PageSummary } from "../../link/summary.js";
import { type EntryOf, entriesOf, interfaceKinds, kinds } from "../../model/kinds.js";
import type { EntryKind, Model, Entry as ModelEntry } from "../../model/model.js";
import {
  entryAnchor,
  headerPage,
  interfacePage,
  isReference,
  type ListedKind,
} from "../layout/places.js";
import type { Entry } from "./format.js";
import { type IndexFile, indexFiles, shardCount, splitByShard } from "./shards.js";
import { numberTerm, partsOf, wholeNameTerm, wordsOf } from "./terms.js";

interface Name {
  readonly entry: Entry;
  /** 0 for what people look for most, up to 3. */
  readonly tier: number;
  readonly number?: number | string | null | undefined;
}

interface Sought extends Omit<Name, "entry"> {
  readonly name: string;
  readonly kind: string;
  /** On the page of its header. */
  readonly anchor: string;
}

/** Smaller values are shared by so many constants that finding them all would help nobody. */
const leastNumber = 0x1000;

/**
 * Symbols and titles. Entries are in order of tier and then of length, so that among those that
 * match a query the first are the best, and the browser need fetch no others to rank them.
 */
export function nameIndexFiles(
  label: string,
  summaries: readonly PageSummary[],
  model: Model,
): IndexFile[] {
  const pages = new Set(summaries.map(({ name }) => name));
  const ofModel = modelNames(model, (name) => pages.has(name));
  const modelled = new Set(
    ofModel.filter(({ entry }) => !isReference(entry[1])).map(({ entry }) => entry[0]),
  );
  const names = [
    ...ofModel,
    ...interfaceNames(model),
    ...summaries.flatMap((page) => pageNames(page, modelled)),
  ];
  names.sort((a, b) => a.tier - b.tier || a.entry[0].length - b.entry[0].length);
  const terms = names.map(termsOf);
  const shards = shardCount(terms.reduce((sum, { length }) => sum + length, 0));
  const entries = names.map(({ entry }) => entry);
  return indexFiles(label, "names", entries, splitByShard(terms, 0, shards));
}

/** Names have no weights: their order ranks them. */
function termsOf({ entry: [title, , kind], number }: Name): string {
  const terms: string[] = [];
  for (const word of wordsOf(title)) for (const part of partsOf(word)) terms.push(part);
  if (kind !== "section") terms.push(wholeNameTerm(title));
  const ofNumber = Number(number) >= leastNumber && numberTerm(String(number));
  if (ofNumber) terms.push(ofNumber);
  return terms.length > 0 ? `${terms.join("0 ")}0 ` : "";
}

/** An entry leads to its documentation, or else, one tier lower, to its place in the reference. */
function modelNames(model: Model, hasPage: (name: string) => boolean): Name[] {
  const names: Name[] = [];
  const referenceUrls = new Map<string | null, string>();
  const add = (entry: ModelEntry, { name, kind, tier, number, anchor }: Sought): void => {
    const { header, documented } = entry;
    const value = kind === "ioctl" && typeof number === "number" ? formatNumber(number) : "";
    const detail = value && header ? `${value} · ${header}` : value || (header ?? "");
    if (documented && hasPage(documented.page)) {
      const url = pageUrl("", documented.page, documented.anchor);
      names.push({ entry: [name, url, kind, detail], tier, number });
      return;
    }
    const page = referenceUrls.get(header) ?? pageUrl("", headerPage(header));
    referenceUrls.set(header, page);
    names.push({ entry: [name, page + fragment(anchor), kind, detail], tier: tier + 1, number });
  };
  const addType = (entry: ModelEntry, kind: string, entryKind: EntryKind): void =>
    add(entry, { name: entry.name, kind, tier: 0, anchor: entryAnchor(entryKind, entry.name) });
  const addValue = (entry: ModelEntry, kind: string, name: string, number: Name["number"]): void =>
    add(entry, { name, kind, tier: kind === "ioctl" ? 0 : 2, number, anchor: name });

  const adders: { [Kind in ListedKind]: (entry: EntryOf[Kind]) => void } = {
    ioctl: (ioctl) => addValue(ioctl, "ioctl", ioctl.name, ioctl.number),
    record: (record) => addType(record, record.kind, "record"),
    typedef: (typedef) => addType(typedef, "typedef", "typedef"),
    enum: (one) => {
      addType(one, "enum", "enum");
      for (const { name, value } of one.members) addValue(one, "enumerator", name, value);
    },
    constant: (one) => addValue(one, "constant", one.name, one.value),
  };
  const addAll = <Kind extends ListedKind>(kind: Kind): void => {
    for (const entry of entriesOf(model, kind)) adders[kind](entry);
  };
  // Among names of one tier and length, this order decides.
  for (const kind of Object.keys(adders) as ListedKind[]) addAll(kind);
  return names;
}

/** The documents have a section for each attribute too, with all that is said of it. */
function interfaceNames(model: Model): Name[] {
  return interfaceKinds.flatMap((kind) =>
    entriesOf(model, kind).map(({ name }): Name => {
      const url = pageUrl("", interfacePage(kind, name).page, entryAnchor(kind, name));
      return { entry: [name, url, kind, kinds[kind].title], tier: kind === "attribute" ? 3 : 1 };
    }),
  );
}

function pageNames(page: PageSummary, modelled: ReadonlySet<string>): Name[] {
  const names: Name[] = [
    { entry: [page.title, pageUrl("", page.name), "page", page.name], tier: 1 },
  ];
  for (const { kind, name, id } of page.symbols) {
    const bare = name.slice(name.lastIndexOf(".") + 1);
    // A function may share the name of a struct of the model, and is still worth finding.
    if (kind === "parameter" || (kind !== "function" && modelled.has(bare))) continue;
    const tier = kind === "member" || kind === "enumerator" ? 2 : 1;
    names.push({ entry: [bare, pageUrl("", page.name, id), kind, page.name], tier });
  }
  const addSections = (outline: Outline): void => {
    for (const item of outline) {
      if (item.type !== "section") continue;
      if (item.title !== page.title) {
        const url = pageUrl("", page.name, item.id);
        names.push({ entry: [item.title, url, "section", page.title], tier: 3 });
      }
      addSections(item.children);
    }
  };
  addSections(page.outline);
  return names;
}
