import type { Outline, PageSummary } from "../../../link/summary.js";
import type { Model, Entry as ModelEntry } from "../../../model/model.js";
import { pageUrl } from "../../html/urls.js";
import type { SiteFile } from "../files.js";
import type { Entry } from "./format.js";
import { IndexBuilder } from "./shards.js";
import { numberTerm, partsOf, wholeNameTerm, wordsOf } from "./terms.js";

interface Name {
  readonly entry: Entry;
  /** 0 for what people look for most, up to 3. */
  readonly tier: number;
  readonly number?: number | string | null | undefined;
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
): SiteFile[] {
  const ofModel = modelNames(model);
  const modelled = new Set(ofModel.map(({ entry }) => entry[0]));
  const names = [...ofModel, ...summaries.flatMap((page) => pageNames(page, modelled))];
  names.sort((a, b) => a.tier - b.tier || a.entry[0].length - b.entry[0].length);
  const index = new IndexBuilder();
  for (const { entry, number } of names) {
    const [title, , kind] = entry;
    index.addEntry(entry);
    if (kind !== "section") index.addTerm(wholeNameTerm(title), 0);
    for (const word of wordsOf(title)) for (const part of partsOf(word)) index.addTerm(part, 0);
    const term = Number(number) >= leastNumber && numberTerm(String(number));
    if (term) index.addTerm(term, 0);
  }
  return index.files(label, "names");
}

function modelNames({ ioctls, records, enums, constants }: Model): Name[] {
  const named = (
    entry: ModelEntry,
    kind: string,
    tier: number,
    number?: Name["number"],
  ): Name[] => {
    const { name, header, documented } = entry;
    if (!documented) return [];
    const url = pageUrl("", documented.page, documented.anchor);
    const value = kind === "ioctl" && typeof number === "number" ? `0x${number.toString(16)}` : "";
    const detail = [value, header].filter(Boolean).join(" · ");
    return [{ entry: [name, url, kind, detail], tier, number }];
  };
  return [
    ...ioctls.flatMap((ioctl) => named(ioctl, "ioctl", 0, ioctl.number)),
    ...records.flatMap((record) => named(record, record.kind, 0)),
    ...enums.flatMap((one) => [
      ...named(one, "enum", 0),
      ...one.members.flatMap(({ name, value }) => named({ ...one, name }, "enumerator", 2, value)),
    ]),
    ...constants.flatMap((constant) => named(constant, "constant", 2, constant.value)),
  ];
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
