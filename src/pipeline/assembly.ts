// The queries between the facts of headers and pages, and a model that is stored header by header.
// None of them loads all the headers, and each is skipped when an edit leaves its input as it was:
//
//   1. Each header's facts get an outline, and the outlines say where each header's entries are.
//   2. The entries whose names the pages mention are picked out.
//   3. Those are joined with the pages, which gives the documented entries of each header.
import { groupBy } from "../collections/order.js";
import type { Lazy, Stored, Values } from "../engine/values.js";
import {
  entriesOfHeader,
  type HeaderEntries,
  type ModelHead,
  modelHead,
  unreadablePages,
  wholeModel,
} from "../model/assemble.js";
import type { Entries } from "../model/definitions.js";
import {
  documentedEntries,
  mentionedEntries,
  mentionedNames,
} from "../model/documented-entries.js";
import type { PageFacts } from "../model/facts.js";
import {
  type HeaderFacts,
  mergeHeaderFacts,
  noFacts,
  splitByHeader,
} from "../model/headers/facts.js";
import type { Model, Unreadable } from "../model/model.js";
import { compareHeaderNames } from "../model/order.js";
import { addsTo, isOwn, namesDefinedIn, type Outline, outlinesOf } from "../model/outline.js";
import { parseArch } from "./arches.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";
import { share, shared } from "./shared-values.js";

/** All that a model is assembled from. */
export interface ModelParts {
  readonly label: string;
  readonly arch: string;
  readonly facts: readonly Stored<PageFacts[]>[];
  /** Absent if the release has no headers. */
  readonly headers?: readonly Stored<HeaderFacts>[] | undefined;
  readonly unread?: readonly string[] | undefined;
  /** What the release itself is known to lack, such as a part of a patch series. */
  readonly lacking: readonly Unreadable[];
}

export interface StoredModel {
  readonly head: ModelHead;
  /** In the order of their names. */
  readonly headers: readonly StoredHeader[];
}

/** What `entriesOfHeader` takes. */
export interface StoredHeader {
  /** Null for what is known from tables alone. The C library's headers are here too. */
  readonly name: string | null;
  /** It may also hold entries of the headers that this one refers to. */
  readonly facts?: Stored<HeaderFacts> | undefined;
  /** Those of `facts`. */
  readonly outlines?: Stored<Outline[]> | undefined;
  readonly documented?: Stored<Entries> | undefined;
  readonly documentedOutlines?: Stored<Outline[]> | undefined;
}

export async function storeModel(parts: ModelParts, pipeline: Pipeline): Promise<StoredModel> {
  const { engine, noRelease } = pipeline;
  const { label, arch, unread = [], lacking } = parts;
  const pages = engine.lazy("page facts", parts.facts, (all) =>
    all.flatMap((one) => shared(one, engine.values)),
  );
  const ofPages = await engine.memo(pageOverview, pages, noRelease);
  const outlined = await engine.memoEach(outline, parts.headers ?? [], noRelease);
  const { headers, unreadable } = await engine.memo(headersByName, outlined, noRelease);
  const mentioned = await engine.memo(pickMentioned, { headers, names: ofPages.names }, noRelease);
  const documented = await engine.memo(joinPages, { mentioned, pages, arch }, noRelease);

  const byName = new Map<string | null, StoredHeader>(headers.map((one) => [one.name, one]));
  for (const one of documented) byName.set(one.name, { ...byName.get(one.name), ...one });
  return {
    head: modelHead(label, parseArch(arch), {
      headers: parts.headers !== undefined,
      documents: ofPages.count > 0,
      unread,
      unreadable: [...lacking, ...unreadable, ...ofPages.unreadable],
    }),
    headers: [...byName.values()].sort((a, b) => compareHeaderNames(a.name, b.name)),
  };
}

export function loadHeader(header: StoredHeader, values: Values): HeaderEntries {
  const { name, facts, documented } = header;
  return entriesOfHeader(
    name,
    facts && shared(facts, values),
    documented && shared(documented, values),
  );
}

export function loadModel({ head, headers }: StoredModel, values: Values): Model {
  return wholeModel(
    head,
    headers.map((header) => loadHeader(header, values)),
  );
}

export function loadOutlines(header: StoredHeader, values: Values): Outline[] {
  return [header.outlines, header.documentedOutlines]
    .flatMap((outlines) => (outlines ? shared(outlines, values) : []))
    .filter(({ name }) => name === header.name);
}

interface PageOverview {
  readonly count: number;
  readonly names: Stored<string[]>;
  readonly unreadable: readonly Unreadable[];
}

const pageOverview: PipelineQuery<Lazy<PageFacts[]>, PageOverview> = {
  name: "page overview",
  parallel: false,
  run(pages, { values }) {
    const facts = pages.get();
    const names = values.put(mentionedNames(facts));
    return { count: facts.length, names, unreadable: unreadablePages(facts) };
  },
};

interface Outlined {
  readonly facts: Stored<HeaderFacts>;
  readonly outlines: Stored<Outline[]>;
}

const outline: PipelineQuery<Stored<HeaderFacts>, Outlined> = {
  name: "outline",
  parallel: false,
  run: (facts, { values }) => ({
    facts,
    outlines: share(outlinesOf(shared(facts, values)), values),
  }),
};

/** A header's entries are in its own facts, but for the few that only another header has seen. */
const headersByName: PipelineQuery<
  readonly Outlined[],
  { headers: StoredHeader[]; unreadable: Unreadable[] }
> = {
  name: "headers by name",
  parallel: false,
  run(parts, { values }) {
    const all = parts
      .flatMap((part) => shared(part.outlines, values).map((outline) => ({ part, outline })))
      .sort((a, b) => compareHeaderNames(a.outline.name, b.outline.name));
    const byName = groupBy(all, ({ outline }) => outline.name);
    const headers = Array.from(byName, ([name, views]): StoredHeader => {
      const own = views.find(({ outline }) => isOwn(outline));
      const needed = views.filter((one) => !own || one === own || addsTo(own.outline, one.outline));
      if (own && needed.length === 1) return { name, ...own.part };
      const merged = mergeHeaderFacts(needed.map(({ part }) => shared(part.facts, values)));
      const facts = splitByHeader(merged).get(name) as HeaderFacts;
      return { name, facts: values.put(facts), outlines: values.put(outlinesOf(facts)) };
    });
    return { headers, unreadable: all.flatMap(({ outline }) => outline.unreadable) };
  },
};

const pickMentioned: PipelineQuery<
  { headers: readonly StoredHeader[]; names: Stored<string[]> },
  Stored<Entries>
> = {
  name: "mentioned entries",
  parallel: false,
  run({ headers, names }, { values }) {
    const loaded = new Map<StoredHeader, Entries>();
    const defining = (wanted: ReadonlySet<string>): Entries[] =>
      headers.flatMap((header) => {
        const names = loaded.has(header) ? [] : loadOutlines(header, values).map(namesDefinedIn);
        if (names.some((list) => list.some((name) => wanted.has(name)))) {
          loaded.set(header, loadHeader(header, values));
        }
        return loaded.get(header) ?? [];
      });
    return values.put(mentionedEntries(shared(names, values), defining));
  },
};

const joinPages: PipelineQuery<
  { mentioned: Stored<Entries>; pages: Lazy<PageFacts[]>; arch: string },
  StoredHeader[]
> = {
  name: "documented entries",
  parallel: false,
  run: ({ mentioned, pages, arch }, { values }) =>
    Array.from(
      documentedEntries(values.get(mentioned), pages.get(), parseArch(arch)),
      ([name, entries]) => ({
        name,
        documented: values.put(entries),
        documentedOutlines: share(outlinesOf({ ...noFacts(), ...entries }), values),
      }),
    ),
};
