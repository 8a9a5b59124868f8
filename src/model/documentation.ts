// The facts of all pages, put together: what needed a second page is settled here.
import { posix } from "node:path";
import { compareText, groupBy } from "../collections/order.js";
import { weakMemo } from "../collections/weak-memo.js";
import type { IntegerValue, PagePlace } from "./model.js";
import { byName } from "./order.js";
import {
  type DocumentedField,
  type DocumentedIoctl,
  type DocumentedName,
  type DocumentedRecord,
  type DocumentedTypedef,
  type DocumentedValue,
  type PageFacts,
  type Passage,
  passageForms,
  type StatedLength,
  type ValueList,
} from "./pages/documented.js";
import { labelKey, resolveReferences } from "./pages/prose.js";

/** By name. Several pages may document one name; the first is the one that the model takes. */
export interface Documentation {
  records: Map<string, DocumentedRecord[]>;
  ioctls: Map<string, DocumentedIoctl[]>;
  enums: Map<string, DocumentedEnum[]>;
  /** Constants and the members of enums. */
  values: Map<string, DocumentedValue[]>;
  typedefs: Map<string, DocumentedTypedef[]>;
  declarations: Map<string, DocumentedName[]>;
  passages: Map<string, Passage[]>;
  /** Without those that the pages disagree on. */
  lengths: Map<string, number>;
  /** The pages that refer to a name, but for the one that documents it. */
  mentionsOf(name: string, documented: PagePlace): string[];
}

interface DocumentedEnum {
  name: string;
  members: DocumentedValue[];
  at: PagePlace;
}

/** The models of all architectures share one list of facts, and so what is made of it. */
export const gatherDocumentation = weakMemo(gather);

function gather(facts: readonly PageFacts[]): Documentation {
  // A translation repeats its original, and may be out of date.
  const pages = facts
    .filter(({ page }) => !page.startsWith("translations/"))
    .sort((a, b) => compareText(a.page, b.page));
  const resolve = referenceResolver(pages);
  const described = <T extends { description: string }>(item: T): T => ({
    ...item,
    description: resolve(item.description),
  });
  const describeField = (field: DocumentedField): DocumentedField => ({
    ...described(field),
    ...(field.fields && { fields: field.fields.map(describeField) }),
  });

  const records = pages
    .flatMap((page) => page.records)
    .map((record) => ({ ...record, fields: record.fields.map(describeField) }));
  const describeIoctl = <T extends DocumentedIoctl | Passage>(ioctl: T): T => ({
    ...described(ioctl),
    summary: resolve(ioctl.summary),
    errors: ioctl.errors.map(described),
  });
  const lists = referencePages(pages)
    .flatMap((page) => page.valueLists)
    .map((list) => ({ ...list, values: list.values.map(described) }));

  return {
    records: ranked(records),
    ioctls: ranked(pages.flatMap((page) => page.ioctls).map(describeIoctl)),
    enums: ranked(enumsAmong(lists, pages, new Set(records.map((record) => record.name)))),
    values: ranked(lists.flatMap((list) => list.values)),
    typedefs: ranked(pages.flatMap((page) => page.typedefs).map(described)),
    declarations: byName(pages.flatMap((page) => page.declarations)),
    passages: ranked(pages.flatMap((page) => page.passages).map(describeIoctl)),
    lengths: agreedLengths(pages.flatMap((page) => page.lengths)),
    mentionsOf: mentionFinder(pages),
  };
}

function agreedLengths(stated: readonly StatedLength[]): Map<string, number> {
  const lengths = new Map(stated.map(({ name, value }) => [name, value]));
  for (const { name, value } of stated) if (lengths.get(name) !== value) lengths.delete(name);
  return lengths;
}

interface Rankable {
  name: string;
  value?: IntegerValue | null;
  description?: string;
  form?: Passage["form"];
  at: PagePlace;
}

/**
 * One with a value comes first, then one with a description, then a passage of a surer form. After
 * that the name of the file decides, because it stays when a book changes its format or its folder,
 * as the page's does not.
 */
function ranked<T extends Rankable>(items: T[]): Map<string, T[]> {
  const groups = byName(items);
  const stem = ({ at }: T) => posix.parse(at.file).name;
  const lacks = (item: T) => (item.value === null ? 2 : 0) + (item.description === "" ? 1 : 0);
  const formRank = ({ form }: T) => (form ? passageForms.indexOf(form) : 0);
  for (const group of groups.values()) {
    group.sort(
      (a, b) => lacks(a) - lacks(b) || formRank(a) - formRank(b) || compareText(stem(a), stem(b)),
    );
  }
  return groups;
}

/**
 * A kernel has thousands of tables of names in capitals: registers, pins, trace events. They are
 * taken for constants only in a folder that documents an ioctl or a struct, or in a lone document.
 */
function referencePages(pages: readonly PageFacts[]): readonly PageFacts[] {
  if (pages.every(({ file }) => file === pages[0]?.file)) return pages;
  const folders = groupBy(pages, ({ page }) => posix.dirname(page));
  return [...folders.values()]
    .filter((folder) => folder.some(({ ioctls, records }) => ioctls.length + records.length > 0))
    .flat();
}

/** A table is an enum's if it says so, or if its label is a name that some page calls an enum. */
function enumsAmong(
  lists: readonly ValueList[],
  pages: readonly PageFacts[],
  records: ReadonlySet<string>,
): DocumentedEnum[] {
  const mentions = new Set(pages.flatMap((page) => page.mentions));
  return lists.flatMap(({ enumName, labels, values, at }) => {
    const name = enumName ?? labels.find((label) => mentions.has(`enum ${label}`));
    return name === undefined || records.has(name) ? [] : [{ name, members: values, at }];
  });
}

/**
 * A reference to an ioctl, a struct or an enum reads as its bare name, as it does wherever it has
 * words of its own. Any other reads as its target's title, or failing that as its label.
 */
function referenceResolver(pages: readonly PageFacts[]): (prose: string) => string {
  const titles = pages.flatMap((page) => page.titles);
  // Sphinx labels every section by its own title too. Such a label yields to an author's.
  const words = new Map([
    ...titles,
    ...titles.filter(([label, title]) => label !== labelKey(title)),
  ]);
  for (const { ioctls, records, typedefs, valueLists, mentions } of pages) {
    const enums = mentions.filter(
      (mention) => mention.startsWith("enum ") && mention.includes("_"),
    );
    const names = [
      ...enums.map((mention) => mention.slice("enum ".length)),
      ...valueLists.flatMap((list) => list.enumName ?? []),
      ...[...ioctls, ...records, ...typedefs].map((entry) => entry.name),
    ];
    for (const name of names) words.set(labelKey(name), name);
  }
  return (prose) => resolveReferences(prose, (label) => words.get(label) ?? label);
}

function mentionFinder(pages: readonly PageFacts[]): Documentation["mentionsOf"] {
  const index = (keysOf: (page: PageFacts) => string[]) =>
    groupBy(
      pages.flatMap((page) => keysOf(page).map((key) => ({ key, page: page.page }))),
      ({ key }) => key,
    );
  const named = index((page) => page.mentions.map((name) => name.replace(/^enum /, "")));
  const linked = index((page) => page.links);
  // The model of each architecture asks for the same names.
  const known = new Map<string, string[]>();
  return (name, documented) => {
    let all = known.get(name);
    if (!all) {
      const found = [...(named.get(name) ?? []), ...(linked.get(labelKey(name)) ?? [])];
      all = [...new Set(found.map(({ page }) => page))].sort(compareText);
      known.set(name, all);
    }
    return all.filter((page) => page !== documented.page);
  };
}
