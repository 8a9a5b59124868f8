// What a site shows of its models: the API reference, and what the pages of documents gain. How
// headers relate to each other and to other releases is planned from the models' structures, one
// architecture at a time. The rest is made header by header, for all architectures at once.

import { groupBy } from "../../collections/order.js";
import { allSettled } from "../../engine/settled.js";
import type { Lazy, Stored } from "../../engine/values.js";
import { type HeaderEntries, wholeModel } from "../../model/assemble.js";
import { splitByHeader } from "../../model/headers/facts.js";
import { type InterfaceLists, mapLists } from "../../model/kinds.js";
import type { Entry, Model } from "../../model/model.js";
import { interfaceStructure, structureOf } from "../../model/structure.js";
import { pagePath } from "../../site/layout/frame.js";
import { headerPage } from "../../site/layout/places.js";
import type { HeaderContext } from "../../site/reference/plan/context.js";
import type { Contents } from "../../site/reference/plan/frames.js";
import type { InterfaceContext } from "../../site/reference/plan/interface-context.js";
import type { NoteLists } from "../../site/reference/plan/notes.js";
import type { PageFrame, PageNotes } from "../../site/reference/views.js";
import { loadHeader, type StoredHeader } from "../assembly.js";
import { loadInterfaces, type StoredInterfaces } from "../interfaces.js";
import type { ReleaseModel } from "../model.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import { type PlannedFile, planned } from "./files.js";
import { apiOf, type KnownRelease, type LazyRelease, structureOn } from "./history.js";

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
      own.headers.map((one) => engine.values.getShared(one)),
      loadInterfaces(own.interfaces, engine.values),
    ),
  );
}

const headerStructure: PipelineQuery<StoredHeader, Stored<HeaderEntries>> = {
  name: "header structure",
  parallel: false,
  run: (header, { values }) => values.putShared(structureOf(loadHeader(header, values))),
};

const partStructure: PipelineQuery<Stored<Entry[]>, Stored<Entry[]>> = {
  name: "interface structure",
  parallel: false,
  run: (part, { values }) => values.put(interfaceStructure(values.getShared(part))),
};

export interface Reference {
  readonly files: readonly PlannedFile[];
  /** For each page of a document that gains anything. */
  readonly notes: ReadonlyMap<string, Stored<PageNotes>>;
}

/** One for each of `releases` that the site shows. */
export async function planReferences(
  releases: readonly KnownRelease[],
  pipeline: Pipeline,
): Promise<Reference[]> {
  const { engine, noRelease } = pipeline;
  const shown = releases.filter((one) => one.shown);
  const inputs = (shown[0]?.models ?? []).map((_, arch) =>
    releases.flatMap((one) => structureOn(arch, one, pipeline) ?? []),
  );
  const byArch = await engine.memoEach(referencePlans, inputs, noRelease);
  const plans = shown.map((_, n) => byArch.map((all) => all[n] as StoredPlan));
  const contents = shown.map(({ label }, n) => ({
    label,
    contents: plans[n]?.map((plan) => plan.contents) ?? [],
  }));
  const frames = await engine.memo(referenceFrames, contents, noRelease);
  return allSettled(
    shown.map((own, n) => referenceOf(own, plans[n] ?? [], frames[n] as StoredFrames, pipeline)),
  );
}

/** Of one release on one architecture. */
interface StoredPlan {
  readonly arch: string;
  readonly contents: Stored<Contents>;
  readonly headers: readonly (readonly [header: string | null, Stored<HeaderContext>])[];
  readonly interfaces: Stored<readonly InterfaceContext[]>;
}

/** Takes all releases on one architecture, oldest first, and gives a plan for each that is shown. */
const referencePlans: PipelineQuery<readonly LazyRelease[], StoredPlan[]> = {
  name: "reference plans",
  parallel: false,
  async run(releases, { values }) {
    const { planReferences } = await import("../../site/reference/index.js");
    const apis = await allSettled(releases.map(apiOf));
    const shown = releases.map((one) => one.shown);
    return planReferences(apis, shown).map(({ contents, headers, interfaces }) => ({
      arch: contents.arch,
      contents: values.put(contents),
      headers: headers.map((context) => [context.header, values.put(context)]),
      interfaces: values.put(interfaces),
    }));
  },
};

interface StoredFrames {
  readonly index: PlannedFile[];
  readonly pages: readonly (readonly [page: string, Stored<PageFrame>])[];
}

const referenceFrames: PipelineQuery<
  readonly { label: string; contents: readonly Stored<Contents>[] }[],
  StoredFrames[]
> = {
  name: "reference frames",
  parallel: false,
  async run(releases, { values }) {
    const { framesOf } = await import("../../site/reference/plan/frames.js");
    const all = releases.map(({ label, contents }) => ({
      label,
      contents: contents.map((one) => values.get(one)),
    }));
    return framesOf(all).map(({ index, pages }) => ({
      index: planned([index], values),
      pages: pages.map(([page, frame]) => [page, values.put(frame)]),
    }));
  },
};

/** One header on one architecture. */
interface StoredTarget {
  readonly header: StoredHeader;
  readonly context: Stored<HeaderContext>;
}

/** `plans` are those of the release's architectures. */
async function referenceOf(
  { label, models }: KnownRelease,
  plans: readonly StoredPlan[],
  { index, pages }: StoredFrames,
  pipeline: Pipeline,
): Promise<Reference> {
  const { engine, noRelease } = pipeline;
  const frames = new Map(pages);
  const byArch = plans.map((plan, n) => ({ plan, model: models[n] as ReleaseModel }));
  const targets = await allSettled(
    byArch.map(({ plan, model }) => targetsOf(plan, model, pipeline)),
  );
  const byHeader = groupBy(targets.flat(), ({ header }) => header.name);
  const files = Array.from(byHeader, ([name, own]): PlannedFile => {
    const page = headerPage(name);
    const input = {
      frame: frames.get(page) as Stored<PageFrame>,
      targets: own.map(({ header: { facts, documented }, context }) => ({
        facts,
        documented,
        context,
      })),
    };
    return { path: pagePath(label, page), renderer: "headerPage", input };
  });
  const interfaces = byArch.map(({ plan, model }) => ({
    contexts: plan.interfaces,
    lists: interfacesOf(model, pipeline),
  }));
  const documented = [...byHeader.values()].filter((own) =>
    own.some(({ header }) => header.documented),
  );
  const ofHeaders = await engine.memoEach(headerNotes, documented, noRelease);
  const arches = plans.map(({ arch }) => arch);
  return {
    files: [
      ...index,
      ...files,
      ...(await engine.memo(interfacePages, { interfaces, pages }, noRelease)),
    ],
    notes: new Map(await engine.memo(notesByPage, { ofHeaders, arches }, noRelease)),
  };
}

async function targetsOf(
  plan: StoredPlan,
  { model, stored }: ReleaseModel,
  { engine, noRelease }: Pipeline,
): Promise<StoredTarget[]> {
  const headers = stored?.headers ?? (await engine.memo(headersOfSavedModel, model, noRelease));
  const byName = new Map(headers.map((header) => [header.name, header]));
  return plan.headers.map(([name, context]) => ({
    header: byName.get(name) as StoredHeader,
    context,
  }));
}

function interfacesOf(
  { model, stored }: ReleaseModel,
  { engine }: Pipeline,
): Lazy<Promise<InterfaceLists>> {
  if (!stored) return model;
  return engine.lazy("interfaces", stored.interfaces, async (own) =>
    loadInterfaces(own, engine.values),
  );
}

const interfacePages: PipelineQuery<
  {
    interfaces: readonly {
      contexts: StoredPlan["interfaces"];
      lists: Lazy<Promise<InterfaceLists>>;
    }[];
    pages: StoredFrames["pages"];
  },
  PlannedFile[]
> = {
  name: "interface pages",
  parallel: false,
  async run({ interfaces, pages }, { values }) {
    const { interfaceFiles } = await import("../../site/reference/plan/interfaces.js");
    const targets = await allSettled(
      interfaces.map(async ({ contexts, lists }) => ({
        contexts: values.get(contexts),
        lists: await lists.get(),
      })),
    );
    const frames = new Map(pages);
    const frameOf = (page: string): PageFrame => values.get(frames.get(page) as Stored<PageFrame>);
    return planned(interfaceFiles(targets, frameOf), values);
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

type NotesOfPages = [page: string, notes: NoteLists][];

const headerNotes: PipelineQuery<readonly StoredTarget[], Stored<NotesOfPages>> = {
  name: "header notes",
  parallel: false,
  async run(stored, { values }) {
    const { pageNotes } = await import("../../site/reference/plan/notes.js");
    const targets = stored.map(({ header, context }) => ({
      entries: loadHeader(header, values),
      context: values.get(context),
    }));
    return values.put([...pageNotes(targets)]);
  },
};

/** A page may document the entries of several headers. */
const notesByPage: PipelineQuery<
  { ofHeaders: readonly Stored<NotesOfPages>[]; arches: readonly string[] },
  [string, Stored<PageNotes>][]
> = {
  name: "notes by page",
  parallel: false,
  run({ ofHeaders, arches }, { values }) {
    const all = ofHeaders.flatMap((one) => values.get(one));
    return Array.from(
      groupBy(all, ([page]) => page),
      ([page, parts]) => [
        page,
        values.put({
          arches,
          ioctls: parts.flatMap(([, notes]) => notes.ioctls),
          records: parts.flatMap(([, notes]) => notes.records),
          passages: parts.flatMap(([, notes]) => notes.passages),
          values: parts.flatMap(([, notes]) => notes.values),
        }),
      ],
    );
  },
};
