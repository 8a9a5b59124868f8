// A diff of two models that are stored header by header, which loads only the headers that it needs.
//
// Its report is that of the whole models, because the same code runs and gets the same answers:
//
// - Only entries that differ are paired, and a header with one id in both releases has none.
// - Every other question is asked of an `Api`, which answers for the whole release. For a name, it
//   loads each header whose outline has that name, changed or not. So moves, namesakes and
//   `reaches` see all that they would in a whole model.
// - The basis and the list of headers, with their includes and gaps, are always whole.
// - Code that reads a list of `Api.model` gets the whole list. That is slow, and never wrong.
import { once } from "../collections/once.js";
import { type HeaderEntries, type ModelHead, wholeModel } from "../model/assemble.js";
import { listNames } from "../model/kinds.js";
import type { Model } from "../model/model.js";
import { compareHeaderNames } from "../model/order.js";
import { namesDefinedIn, type Outline } from "../model/outline.js";
import { Api, type Parts } from "./api.js";
import { EntryIndex } from "./entry-index.js";

export interface ModelByHeader {
  readonly head: ModelHead;
  /** In the order of their names. */
  readonly headers: readonly HeaderPart[];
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

  apiOf({ head, headers }: ModelByHeader): Api {
    const byName = new Map(headers.map((part) => [part.name, part]));
    const outlines = headers.flatMap((part) => part.outlines);
    const indexesOf = (names: readonly (string | null)[]): EntryIndex[] =>
      names.flatMap((name) => {
        const part = byName.get(name);
        return part ? this.indexOf(part) : [];
      });
    const finder = (index: HeadersByName): Parts["defining"] => {
      const complete = once(() => index.with(outlines));
      return (name) => indexesOf(complete().get(name));
    };
    return new Api(loadedOnDemand(head, headers), {
      defining: finder(this.defining),
      using: finder(this.using),
      holding: (header) => indexesOf([header]),
      ids: new Map(headers.map(({ name, id }) => [name, id])),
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

/** For a name, the headers that have it in any of the outlines, whichever model those are of. */
class HeadersByName {
  private readonly headers = new Map<string, readonly (string | null)[]>();
  private readonly added = new WeakSet<Outline>();

  constructor(private readonly namesIn: (outline: Outline) => readonly string[]) {}

  with(outlines: readonly Outline[]): this {
    for (const outline of outlines) {
      if (this.added.has(outline)) continue;
      this.added.add(outline);
      const alone = [outline.name];
      for (const name of this.namesIn(outline)) {
        const known = this.headers.get(name);
        if (known?.includes(outline.name)) continue;
        this.headers.set(name, known?.concat(alone).sort(compareHeaderNames) ?? alone);
      }
    }
    return this;
  }

  /** In the order of a model. */
  get(name: string): readonly (string | null)[] {
    return this.headers.get(name) ?? [];
  }
}

/** A model that loads all its headers when one of its lists of entries is first read. */
function loadedOnDemand(head: ModelHead, parts: readonly HeaderPart[]): Model {
  const whole = once(() =>
    wholeModel(
      head,
      parts.map((part) => part.load()),
    ),
  );
  const headers = parts.flatMap(({ outlines }) => outlines.flatMap(({ header }) => header ?? []));
  const model = { ...wholeModel(head, []), headers };
  for (const list of listNames.filter((one) => one in model)) {
    Object.defineProperty(model, list, { get: () => whole()[list] });
  }
  return model;
}
