// What a site shows of its models: the API reference, the changes from release to release, and
// what the pages of documents gain. How headers relate to each other and to other releases is
// planned from the models' structures. The rest is made header by header.

import { groupBy } from "../collections/order.js";
import { allSettled } from "../engine/settled.js";
import type { Lazy, Stored } from "../engine/values.js";
import { type HeaderEntries, wholeModel } from "../model/assemble.js";
import { splitByHeader } from "../model/headers/facts.js";
import { type InterfaceLists, mapLists } from "../model/kinds.js";
import type { Entry, Model } from "../model/model.js";
import { interfaceStructure, structureOf } from "../model/structure.js";
import { pagePath } from "../site/layout/frame.js";
import { headerPage } from "../site/layout/places.js";
import type { HeaderContext } from "../site/reference/plan/context.js";
import type { InterfaceContext } from "../site/reference/plan/interfaces.js";
import type { PageNotes } from "../site/reference/views.js";
import { loadHeader, type StoredHeader } from "./assembly.js";
import { type PlannedFile, planned } from "./files.js";
import { loadInterfaces, type StoredInterfaces } from "./interfaces.js";
import type { ReleaseModel } from "./model.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface LazyRelease {
  readonly label: string;
  readonly model: Lazy<Promise<Model>>;
  readonly hasPages: boolean;
}

/** The model without prose or line numbers: see `structureOf`. */
export async function modelStructure(
  { model, stored }: ReleaseModel,
  { engine, noRelease }: Pipeline,
): Promise<Lazy<Promise<Model>>> {
  // Nobody edits a saved model, so nothing would be gained.
  if (!stored) return model;
  const headers = await engine.memoEach(headerStructure, stored.headers, noRelease);
  const ofKinds = Object.entries(stored.interfaces).map(async ([kind, parts]) => [
    kind,
    await engine.memoEach(partStructure, parts, noRelease),
  ]);
  const interfaces: StoredInterfaces = Object.fromEntries(await allSettled(ofKinds));
  return engine.lazy("structure", { head: stored.head, headers, interfaces }, async (own) =>
    wholeModel(
      own.head,
      own.headers.map((one) => engine.values.get(one)),
      loadInterfaces(own.interfaces, engine.values),
    ),
  );
}

const headerStructure: PipelineQuery<StoredHeader, Stored<HeaderEntries>> = {
  name: "header structure",
  parallel: false,
  run: (header, { values }) => values.put(structureOf(loadHeader(header, values))),
};

const partStructure: PipelineQuery<Stored<Entry[]>, Stored<Entry[]>> = {
  name: "interface structure",
  parallel: false,
  run: (part, { values }) => values.put(interfaceStructure(values.getShared(part))),
};

export interface StoredPlan {
  readonly index: PlannedFile[];
  readonly contexts: readonly (readonly [header: string | null, Stored<HeaderContext>])[];
  readonly interfaces: Stored<readonly InterfaceContext[]>;
}

/** Takes the structures of all the site's releases, oldest first, and gives a plan for each. */
export const referencePlans: PipelineQuery<readonly LazyRelease[], StoredPlan[]> = {
  name: "reference plans",
  parallel: false,
  async run(releases, { values }) {
    const { planReference } = await import("../site/reference/index.js");
    return planReference(await allSettled(releases.map(loaded))).map(
      ({ index, contexts, interfaces }) => ({
        index: planned([index], values),
        contexts: contexts.map((context) => [context.header, values.put(context)]),
        interfaces: values.put(interfaces),
      }),
    );
  },
};

export interface Reference {
  readonly files: readonly PlannedFile[];
  /** For each page of a document that gains anything. */
  readonly notes: ReadonlyMap<string, Stored<PageNotes>>;
}

interface PlacedHeader {
  readonly header: StoredHeader;
  readonly context: Stored<HeaderContext>;
}

export async function referenceOf(
  label: string,
  { model, stored }: ReleaseModel,
  { index, contexts, interfaces }: StoredPlan,
  { engine, noRelease }: Pipeline,
): Promise<Reference> {
  const headers = stored?.headers ?? (await engine.memo(headersOfSavedModel, model, noRelease));
  const byName = new Map(headers.map((header) => [header.name, header]));
  const placed = contexts.map(([name, context]): PlacedHeader => {
    return { header: byName.get(name) as StoredHeader, context };
  });
  const pages = placed.map(({ header: { name, facts, documented }, context }): PlannedFile => {
    const path = pagePath(label, headerPage(name));
    return { path, renderer: "headerPage", input: { facts, documented, context } };
  });
  const documented = placed.filter(({ header }) => header.documented);
  const notes = await engine.memoEach(headerNotes, documented, noRelease);
  const lists = stored
    ? engine.lazy("interfaces", stored.interfaces, async (own) =>
        loadInterfaces(own, engine.values),
      )
    : model;
  const ofInterfaces = await engine.memo(
    interfacePages,
    { contexts: interfaces, lists },
    noRelease,
  );
  return {
    files: [...index, ...pages, ...ofInterfaces],
    notes: new Map(await engine.memo(notesByPage, notes, noRelease)),
  };
}

const interfacePages: PipelineQuery<
  { contexts: StoredPlan["interfaces"]; lists: Lazy<Promise<InterfaceLists>> },
  PlannedFile[]
> = {
  name: "interface pages",
  parallel: false,
  async run({ contexts, lists }, { values }) {
    const { interfaceFiles } = await import("../site/reference/plan/interfaces.js");
    return planned(interfaceFiles(values.get(contexts), await lists.get()), values);
  },
};

const headersOfSavedModel: PipelineQuery<Lazy<Promise<Model>>, StoredHeader[]> = {
  name: "headers of a saved model",
  parallel: false,
  async run(lazy, { values }) {
    const model = await lazy.get();
    const lists = mapLists((list) => model[list] ?? []);
    const parts = splitByHeader({ ...lists, headers: model.headers, unreadable: [] });
    return Array.from(parts, ([name, facts]) => ({ name, facts: values.put(facts) }));
  },
};

type NotesOfPages = [page: string, notes: PageNotes][];

const headerNotes: PipelineQuery<PlacedHeader, Stored<NotesOfPages>> = {
  name: "header notes",
  parallel: false,
  async run({ header, context }, { values }) {
    const { pageNotes } = await import("../site/reference/plan/notes.js");
    return values.put([...pageNotes(loadHeader(header, values), values.get(context))]);
  },
};

/** A page may document the entries of several headers. */
const notesByPage: PipelineQuery<readonly Stored<NotesOfPages>[], [string, Stored<PageNotes>][]> = {
  name: "notes by page",
  parallel: false,
  run(ofHeaders, { values }) {
    const all = ofHeaders.flatMap((one) => values.get(one));
    return Array.from(
      groupBy(all, ([page]) => page),
      ([page, parts]) => [
        page,
        values.put({
          ioctls: parts.flatMap(([, notes]) => notes.ioctls),
          records: parts.flatMap(([, notes]) => notes.records),
          values: parts.flatMap(([, notes]) => notes.values),
        }),
      ],
    );
  },
};

/** What changed from one release to the next. A verdict may rest on prose, so these are whole. */
export const changesFiles: PipelineQuery<
  { labels: readonly string[]; old: LazyRelease; own: LazyRelease },
  PlannedFile[]
> = {
  name: "changes files",
  parallel: false,
  async run({ labels, old, own }, { values }) {
    const { changesFile } = await import("../site/reference/plan/changes.js");
    return planned([changesFile(await loaded(old), await loaded(own), labels)], values);
  },
};

async function loaded(release: LazyRelease) {
  return { ...release, model: await release.model.get() };
}
