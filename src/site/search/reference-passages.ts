// The entries of a release's API as passages, on the pages of its reference.
import { groupBy } from "../../collections/order.js";
import { formatNumber } from "../../diff/ioctls.js";
import { fragment, pageUrl } from "../../emit/html/urls.js";
import { type EntryOf, entriesOf, entryKinds, isInterfaceKind, kinds } from "../../model/kinds.js";
import type {
  Constant,
  Entry,
  EntryKind,
  Enumerator,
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
  referenceIndex,
} from "../layout/places.js";
import { byArch } from "../reference/plan/arches.js";
import { functionText, macroText, valueText } from "../reference/plan/values.js";
import type { SearchedPage } from "./files.js";
import { indexPage } from "./page-terms.js";
import { attributePassage, type CutPassage } from "./passages.js";
import { usualStaticRank } from "./static-rank.js";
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
  const entries = entryKinds
    .flatMap((kind) => entriesOnAny(models, kind))
    .filter(({ kind, entry }) => kind !== "attribute" || !shown.has(entry.name));
  const pageOf = ({ kind, entry: { name, header } }: Listed): string =>
    entryPage({ kind, name, header });
  for (const [name, own] of groupBy(entries, pageOf)) {
    const { kind, entry } = own[0] as Listed;
    const title = isInterfaceKind(kind)
      ? interfacePage(kind, entry.name).title
      : headerTitle(entry.header);
    const passages = own.flatMap((one) => toDocuments(passagesOfEntry(one), one.entry, titles));
    const trail = [referenceIndex.title, title];
    yield {
      name,
      trail,
      staticRank: usualStaticRank,
      ...indexPage([pagePassage(title), ...passages]),
    };
  }
}

/** One entry on each architecture that has it. */
type Versions<T> = readonly { readonly entry: T; readonly context: { readonly arch: string } }[];

interface Listed {
  readonly kind: EntryKind;
  /** The first of `versions`, which gives what does not depend on the architecture. */
  readonly entry: Entry;
  readonly versions: Versions<Entry>;
}

function entriesOnAny(models: readonly Model[], kind: EntryKind): Listed[] {
  const all = models.flatMap((context) =>
    entriesOf(context, kind).map((entry: Entry) => ({ entry, context })),
  );
  return [...groupBy(all, ({ entry }) => entry.header).values()].flatMap((ofHeader) =>
    Array.from(groupBy(ofHeader, ({ entry }) => entry.name).values(), (versions) => {
      return { kind, entry: versions[0]?.entry as Entry, versions };
    }),
  );
}

/** An enumerator may be documented apart from its enum. */
type EntryPassage = CutPassage & { readonly documented?: PagePlace | undefined };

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

type Describe<Kind extends EntryKind> = (
  entry: EntryOf[Kind],
  own: CutPassage,
  versions: Versions<EntryOf[Kind]>,
) => EntryPassage[];

/** What sets the passages of a kind apart from the plain one, which has only the name. */
const describers: { [Kind in EntryKind]?: Describe<Kind> } = {
  ioctl({ argument }, own, versions) {
    const numbers = versions.flatMap(({ entry }) => entry.number ?? []);
    const spelt = spellOut(versions, ({ entry: { number } }) =>
      number === null ? "" : formatNumber(number),
    );
    const text = [spelt, argument && `takes ${argument}`].filter(Boolean).join(" · ");
    const terms = numbers.flatMap((number) => [...valueTerms(number), commandTerm(number)]);
    return [{ ...own, text, terms }];
  },
  record({ kind, fields }, own) {
    const members = fields.flatMap(({ name }) => name ?? []).slice(0, 8);
    const more = fields.length > members.length ? ", …" : "";
    return [{ ...own, kind, text: `{ ${members.join(", ")}${more} }` }];
  },
  enum(_, own, versions) {
    const members = versions.flatMap(({ entry, context }) =>
      entry.members.map((member) => ({ entry: member, context })),
    );
    const byName = groupBy(members, ({ entry }) => entry.name);
    const enumerators = Array.from(byName, ([name, member]) => ({
      ...withValues(plainPassage("enumerator", name, name), member),
      documented: member[0]?.entry.documented,
    }));
    return [own, ...enumerators];
  },
  constant: (_, own, versions) => [withValues(own, versions)],
  // `#define X X` only lets a program test for the enumerator, which is found already.
  macro: (macro, own) => (macro.body === macro.name ? [] : [{ ...own, text: macroText(macro) }]),
  function: (one, own) => [{ ...own, text: functionText(one) }],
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

function passagesOfEntry({ kind, entry, versions }: Listed): EntryPassage[] {
  const { name } = entry;
  const noun = kind === "netlink" ? "netlink family" : kinds[kind].noun;
  const own = plainPassage(noun, name, entryAnchor(kind, name));
  const describe = describers[kind] as Describe<EntryKind> | undefined;
  return (
    describe?.(entry as EntryOf[EntryKind], own, versions as Versions<EntryOf[EntryKind]>) ?? [own]
  );
}

function plainPassage(kind: string, name: string, anchor: string): EntryPassage {
  return {
    kind,
    group: "api",
    title: name,
    link: fragment(anchor),
    heading: "",
    names: [name],
    prose: "",
    text: "",
  };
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

function withValues(own: CutPassage, versions: Versions<Constant | Enumerator>): CutPassage {
  const terms = versions.flatMap(({ entry }) => valueTerms(entry.value));
  return { ...own, text: spellOut(versions, valueText), terms };
}

/** Each distinct value, with the architectures that have it. */
function spellOut<T>(versions: Versions<T>, textOf: (version: { entry: T }) => string): string {
  return byArch(versions, textOf)
    .filter(([, text]) => text !== "")
    .map(([arches, text]) => `${text} on ${arches.join(", ")}`)
    .join(" · ");
}

function valueTerms(value: IntegerValue | null): string[] {
  return value !== null && Number(value) >= leastNumber ? [numberTerm(BigInt(value))] : [];
}
