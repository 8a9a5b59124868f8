// A diff of two models that are stored header by header, which loads only the headers that it needs.
//
// Its report is that of the whole models, because the same code runs and gets the same answers:
//
// - Only entries that differ are paired, and a header with one id in both releases has none.
// - Every other look-up goes through an `Api`, which answers for the whole release. For a name, it
//   loads each header whose outline has that name, changed or not. So moves, namesakes and
//   `reaches` see all that they would in a whole model.
// - The basis and the list of headers, with their includes and gaps, are always whole.
// - Code that reads a list of `Api.model` gets the whole list. That is slow, and never wrong.
import { once } from "../collections/once.js";
import { type HeaderEntries, type ModelHead, wholeModel } from "../model/assemble.js";
import { type InterfaceKind, kinds, listNames } from "../model/kinds.js";
import type { Entry, Model } from "../model/model.js";
import { HeadersByName, namesDefinedIn, type Outline } from "../model/outline.js";
import { Api, type Parts } from "./api.js";
import { EntryIndex } from "./entry-index.js";

export interface ModelByHeader {
  readonly head: ModelHead;
  /** In the order of their names. */
  readonly headers: readonly HeaderPart[];
  /** One for each kind that is known. */
  readonly interfaces: readonly InterfaceList[];
}

interface InterfaceList {
  readonly kind: InterfaceKind;
  /** Two lists with one id have the same entries. */
  readonly id: string;
  load(): Entry[];
}

export interface HeaderPart {
  readonly name: string | null;
  /** Two parts with one id have the same entries. */
  readonly id: string;
  /** Between them, they have every name that it defines or uses. */
  readonly outlines: readonly Outline[];
  load(): HeaderEntries;
}

/** What comparisons have in common: most headers are the same on most architectures. */
export class SharedHeaders {
  private readonly indexes = new Map<string, EntryIndex>();
  private readonly defining = new HeadersByName(namesDefinedIn);
  private readonly using = new HeadersByName(({ uses }) => uses);

  apiOf({ head, headers, interfaces }: ModelByHeader): Api {
    const byName = new Map(headers.map((part) => [part.name, once(() => [this.indexOf(part)])]));
    const holding: Parts["holding"] = (header) => byName.get(header)?.() ?? [];
    const finder = (index: HeadersByName): Parts["defining"] => {
      const complete = once(() => index.with(headers.flatMap((part) => part.outlines)));
      return (name) => {
        const found = complete().get(name);
        return found.length === 1 ? holding(found[0] ?? null) : found.flatMap(holding);
      };
    };
    return new Api(loadedOnDemand({ head, headers, interfaces }, holding), {
      defining: finder(this.defining),
      using: finder(this.using),
      holding,
      isByHeader: true,
      ids: new Map(headers.map(({ name, id }) => [name, id])),
      interfaceIds: new Map(interfaces.map(({ kind, id }) => [kind, id])),
    });
  }

  private indexOf(part: HeaderPart): EntryIndex {
    let index = this.indexes.get(part.id);
    if (!index) {
      index = new EntryIndex(part.load());
      this.indexes.set(part.id, index);
    }
    return index;
  }
}

/**
 * A model, without `usedBy`, that loads all its headers when one of its lists of entries is read.
 * They are the same objects that a look-up by name gives, since pairing goes by identity.
 */
function loadedOnDemand(
  { head, headers: parts, interfaces }: ModelByHeader,
  holding: Parts["holding"],
): Model {
  const headers = parts.flatMap(({ outlines }) => outlines.flatMap(({ header }) => header ?? []));
  const model = { ...wholeModel(head, []), headers };
  for (const list of listNames.filter((one) => one in model)) {
    const get = once(() =>
      parts.flatMap(({ name }) => holding(name)).flatMap(({ lists }): Entry[] => lists[list] ?? []),
    );
    Object.defineProperty(model, list, { get });
  }
  for (const { kind, load } of interfaces) {
    Object.defineProperty(model, kinds[kind].list, { get: once(load) });
  }
  return model;
}
