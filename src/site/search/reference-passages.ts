// The entries of a release's API as passages, on the pages of its reference.
import { groupBy } from "../../collections/order.js";
import { formatNumber } from "../../diff/ioctls.js";
import { fragment, pageUrl } from "../../emit/html/urls.js";
import {
  type EntryOf,
  entriesOf,
  interfaceKinds,
  isInterfaceKind,
  kinds,
} from "../../model/kinds.js";
import type {
  Entry,
  EntryKind,
  IntegerValue,
  Model,
  NetlinkFamily,
  PagePlace,
} from "../../model/model.js";
import {
  entryAnchor,
  entryPage,
  headerTitle,
  interfacePage,
  listedKinds,
  referenceIndex,
} from "../layout/places.js";
import type { SearchedPage } from "./files.js";
import { indexPage } from "./page-terms.js";
import { attributePassage, type CutPassage } from "./passages.js";
import { usualStanding } from "./standing.js";
import { commandTerm, numberTerm } from "./terms.js";

/** What the documents of a release have, so that an entry may lead there. */
export interface Documents {
  readonly titles: readonly (readonly [page: string, title: string])[];
  /** The entries of Documentation/ABI that a page shows in full. */
  readonly attributes: readonly string[];
}

/** Smaller values are shared by so many constants that finding them all would help nobody. */
const leastNumber = 0x1000;

/**
 * Gives one page at a time, so that the passages of all are never in memory together. `models` has
 * the release on each architecture.
 */
export function* indexReference(
  models: readonly Model[],
  documents: Documents,
): Generator<SearchedPage<Buffer>> {
  const titles = new Map(documents.titles);
  const shown = new Set(documents.attributes);
  const numbers = ioctlNumbers(models);
  const entries = [...listedKinds, ...interfaceKinds].flatMap((kind) =>
    entriesOnAny(models, kind)
      .filter(({ name }) => kind !== "attribute" || !shown.has(name))
      .map((entry): Listed => ({ kind, entry })),
  );
  const pageOf = ({ kind, entry: { name, header } }: Listed): string =>
    entryPage({ kind, name, header });
  for (const [name, own] of groupBy(entries, pageOf)) {
    const { kind, entry } = own[0] as Listed;
    const title = isInterfaceKind(kind)
      ? interfacePage(kind, entry.name).title
      : headerTitle(entry.header);
    const passages = own.flatMap((one) =>
      toDocuments(passagesOfEntry(one, numbers), one.entry, titles),
    );
    const trail = [referenceIndex.title, title];
    yield { name, trail, standing: usualStanding, ...indexPage([pagePassage(title), ...passages]) };
  }
}

/** An entry is taken from the first architecture that has it. */
function entriesOnAny(models: readonly Model[], kind: EntryKind): Entry[] {
  const entries = new Map<string, Entry>();
  for (const entry of models.flatMap((model): Entry[] => entriesOf(model, kind))) {
    if (!entries.has(keyOf(entry))) entries.set(keyOf(entry), entry);
  }
  return [...entries.values()];
}

function keyOf({ header, name }: Entry): string {
  return `${header} ${name}`;
}

/** An enumerator may be documented apart from its enum. */
type EntryPassage = CutPassage & { readonly documented?: PagePlace | undefined };

interface Listed {
  readonly kind: EntryKind;
  readonly entry: Entry;
}

/** An entry leads to its documentation, if the site has that. */
function toDocuments(
  passages: readonly EntryPassage[],
  { documented, header }: Entry,
  titles: ReadonlyMap<string, string>,
): CutPassage[] {
  return passages.map((passage) => {
    const place = passage.documented ?? documented;
    const heading = place && titles.get(place.page);
    if (!place || !heading) return passage;
    const text = [passage.text, header && `in ${header}`].filter(Boolean).join(" · ");
    return { ...passage, link: pageUrl("", place.page, place.anchor), heading, text };
  });
}

function pagePassage(title: string): CutPassage {
  // The words of a header's name count only together, or `linux/usb.h` would be the page on USB.
  return {
    kind: "page",
    group: "api",
    title,
    link: "",
    heading: "",
    names: [`${title} header file`],
    text: "",
  };
}

/** The architectures on which an ioctl has each of its numbers, by `keyOf` it. */
type IoctlNumbers = Map<string, Map<number, string[]>>;

function ioctlNumbers(models: readonly Model[]): IoctlNumbers {
  const all: IoctlNumbers = new Map();
  for (const { arch, ioctls } of models) {
    for (const ioctl of ioctls) {
      const { number } = ioctl;
      if (number === null) continue;
      const own = all.get(keyOf(ioctl)) ?? new Map<number, string[]>();
      all.set(keyOf(ioctl), own.set(number, [...(own.get(number) ?? []), arch]));
    }
  }
  return all;
}

type Describe<Kind extends EntryKind> = (
  entry: EntryOf[Kind],
  own: CutPassage,
  numbers: IoctlNumbers,
) => EntryPassage[];

/** What sets the passages of a kind apart from the plain one, which has only the name. */
const describers: { [Kind in EntryKind]?: Describe<Kind> } = {
  ioctl(ioctl, own, numbers) {
    const { argument } = ioctl;
    const all = [...(numbers.get(keyOf(ioctl)) ?? [])];
    const spelt = all.map(([number, arches]) => `${formatNumber(number)} on ${arches.join(", ")}`);
    const text = [...spelt, argument && `takes ${argument}`].filter(Boolean).join(" · ");
    const terms = all.flatMap(([number]) => [...valueTerms(number), commandTerm(number)]);
    return [{ ...own, text, terms }];
  },
  record({ kind, fields }, own) {
    const members = fields.flatMap(({ name }) => name ?? []).slice(0, 8);
    const more = fields.length > members.length ? ", …" : "";
    return [{ ...own, kind, text: `{ ${members.join(", ")}${more} }` }];
  },
  enum: ({ members }, own) => [
    own,
    ...members.map(({ name, value, documented }) => ({
      ...own,
      kind: "enumerator",
      title: name,
      link: fragment(name),
      names: [name],
      terms: valueTerms(value),
      documented,
    })),
  ],
  constant: ({ value }, own) => [{ ...own, terms: valueTerms(value) }],
  syscall({ name, parameters }, own) {
    const list = parameters?.map((one) => `${one.type} ${one.name ?? ""}`.trim()).join(", ");
    const text = list === undefined ? "" : `${name}(${list || "void"})`;
    return [{ ...own, text, context: "system call syscall" }];
  },
  netlink: netlinkPassages,
  attribute: ({ name, stability }, own) => [
    { ...attributePassage([name], own.link), text: stability },
  ],
};

function passagesOfEntry({ kind, entry }: Listed, numbers: IoctlNumbers): EntryPassage[] {
  const { name } = entry;
  const own: CutPassage = {
    kind: kind === "netlink" ? "netlink family" : kinds[kind].noun,
    group: "api",
    title: name,
    link: fragment(entryAnchor(kind, name)),
    heading: "",
    names: [name],
    prose: "",
    text: "",
  };
  const describe = describers[kind] as Describe<EntryKind> | undefined;
  return describe?.(entry as EntryOf[EntryKind], own, numbers) ?? [own];
}

/** The family, and each of its operations. */
function netlinkPassages({ name, operations }: NetlinkFamily, own: CutPassage): CutPassage[] {
  const first = operations.slice(0, 12).map((operation) => operation.name);
  return [
    { ...own, names: [`netlink family ${name}`, `${name} netlink`], text: first.join(", ") },
    ...operations.map((operation) => ({
      ...own,
      kind: "netlink operation",
      title: operation.name,
      names: [`${name} ${operation.name}`, operation.symbol ?? ""],
      text: "",
      opening: "title" as const,
    })),
  ];
}

function valueTerms(value: IntegerValue | null): string[] {
  return value !== null && Number(value) >= leastNumber ? [numberTerm(BigInt(value))] : [];
}
