// The queries between the facts of headers and pages, and a model that is stored header by header.
// None of them loads all the headers, and each is skipped when an edit leaves its input as it was:
//
//   1. The outlines of the facts say where each header's entries are.
//   2. The entries whose names the pages mention are picked out of the headers that have any.
//   3. Those are matched with the pages' tables, and the rest of the tables are laid out.
//   4. Each header's picked entries are joined with the pages, which gives its documented entries.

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
  entriesNamed,
  type JoinPlan,
  mentionedIn,
  mentionedNames,
  planJoin,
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
import { addsTo, isOwn, type Outline, outlinesOf } from "../model/outline.js";
import { parseArch } from "./arches.js";
import type { StoredFacts } from "./headers.js";
import { type InterfacesRead, loadInterfaces, type StoredInterfaces } from "./interfaces.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

/** All that a model is assembled from. */
export interface ModelParts {
  readonly label: string;
  readonly arch: string;
  readonly facts: readonly Stored<PageFacts[]>[];
  /** Absent if the release has no headers. */
  readonly headers?: readonly StoredFacts[] | undefined;
  readonly unread?: readonly string[] | undefined;
  /** What the release itself is known to lack, such as a part of a patch series. */
  readonly lacking: readonly Unreadable[];
  /** Absent if they were not looked for. */
  readonly interfaces?: Omit<InterfacesRead, "diagnostics"> | undefined;
}

export interface StoredModel {
  readonly head: ModelHead;
  /** In the order of their names. */
  readonly headers: readonly StoredHeader[];
  readonly interfaces: StoredInterfaces;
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
  const { label, arch, unread = [], lacking, interfaces } = parts;
  const pages = engine.lazy("page facts", parts.facts, (all) =>
    all.flatMap((one) => engine.values.getShared(one)),
  );
  const ofPages = await engine.memo(pageOverview, pages, noRelease);
  const { whole, scattered, unreadable } = await engine.memo(
    locateHeaders,
    parts.headers ?? [],
    noRelease,
  );
  const headers = [...whole, ...(await engine.memoEach(gatherHeader, scattered, noRelease))];
  const wanted = await engine.memo(findMentioned, { headers, names: ofPages.names }, noRelease);
  const mentioned = await engine.memoEach(pickMentioned, wanted, noRelease);
  const plans = await engine.memo(matchPages, { mentioned, pages, arch }, noRelease);
  const picked = new Map(wanted.map(({ header }, n) => [header.name, mentioned[n]]));
  const joins = plans.map(({ name, plan }) => ({ plan, mentioned: picked.get(name), pages }));
  const documented = (await engine.memoEach(joinPages, joins, noRelease)).flat();

  const byName = new Map<string | null, StoredHeader>(headers.map((one) => [one.name, one]));
  for (const one of documented) byName.set(one.name, { ...byName.get(one.name), ...one });
  return {
    head: modelHead(label, parseArch(arch), {
      headers: parts.headers !== undefined,
      documents: ofPages.count > 0,
      unread,
      unreadable: [
        ...lacking,
        ...unreadable,
        ...ofPages.unreadable,
        ...(interfaces?.unreadable ?? []),
      ],
    }),
    headers: [...byName.values()].sort((a, b) => compareHeaderNames(a.name, b.name)),
    interfaces: interfaces?.stored ?? {},
  };
}

export function loadHeader(header: StoredHeader, values: Values): HeaderEntries {
  const { name, facts, documented } = header;
  return entriesOfHeader(
    name,
    facts && values.getShared(facts),
    documented && values.getShared(documented),
  );
}

export function loadModel({ head, headers, interfaces }: StoredModel, values: Values): Model {
  return wholeModel(
    head,
    headers.map((header) => loadHeader(header, values)),
    loadInterfaces(interfaces, values),
  );
}

export function loadOutlines(header: StoredHeader, values: Values): Outline[] {
  return [header.outlines, header.documentedOutlines]
    .flatMap((outlines) => (outlines ? values.getShared(outlines) : []))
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

/** A header whose entries are in the facts of several. */
interface Scattered {
  readonly name: string | null;
  readonly parts: readonly Stored<HeaderFacts>[];
}

/** A header's entries are in its own facts, except a few that only its includers have seen. */
const locateHeaders: PipelineQuery<
  readonly StoredFacts[],
  { whole: StoredHeader[]; scattered: Scattered[]; unreadable: Unreadable[] }
> = {
  name: "headers by name",
  parallel: false,
  run(parts, { values }) {
    const all = parts
      .flatMap((part) => values.getShared(part.outlines).map((outline) => ({ part, outline })))
      .sort((a, b) => compareHeaderNames(a.outline.name, b.outline.name));
    const whole: StoredHeader[] = [];
    const scattered: Scattered[] = [];
    for (const [name, views] of groupBy(all, ({ outline }) => outline.name)) {
      const own = views.find(({ outline }) => isOwn(outline));
      const needed = views.filter((one) => !own || one === own || addsTo(own.outline, one.outline));
      if (own && needed.length === 1) whole.push({ name, ...own.part });
      else scattered.push({ name, parts: needed.map(({ part }) => part.facts) });
    }
    return { whole, scattered, unreadable: all.flatMap(({ outline }) => outline.unreadable) };
  },
};

const gatherHeader: PipelineQuery<Scattered, StoredHeader> = {
  name: "scattered header",
  parallel: false,
  run({ name, parts }, { values }) {
    const views = parts.flatMap((part) => splitByHeader(values.getShared(part)).get(name) ?? []);
    const facts = mergeHeaderFacts(views);
    return { name, facts: values.putShared(facts), outlines: values.putShared(outlinesOf(facts)) };
  },
};

interface Wanted {
  readonly header: StoredHeader;
  readonly names: Stored<string[]>;
}

const findMentioned: PipelineQuery<
  { headers: readonly StoredHeader[]; names: Stored<string[]> },
  Wanted[]
> = {
  name: "mentioned headers",
  parallel: false,
  run(input, { values }) {
    const headers = input.headers.toSorted((a, b) => compareHeaderNames(a.name, b.name));
    const outlines = headers.flatMap((header) => loadOutlines(header, values));
    return mentionedIn(outlines, values.getShared(input.names)).flatMap((names, n) =>
      names.length > 0 ? { header: headers[n] as StoredHeader, names: values.put(names) } : [],
    );
  },
};

const pickMentioned: PipelineQuery<Wanted, Stored<Entries>> = {
  name: "mentioned entries",
  parallel: false,
  run: ({ header, names }, { values }) =>
    values.putShared(entriesNamed(loadHeader(header, values), values.get(names))),
};

const matchPages: PipelineQuery<
  { mentioned: readonly Stored<Entries>[]; pages: Lazy<PageFacts[]>; arch: string },
  { name: string | null; plan: Stored<JoinPlan> }[]
> = {
  name: "join plans",
  parallel: false,
  run({ mentioned, pages, arch }, { values }) {
    const entries = mentioned.map((one) => values.getShared(one));
    return planJoin(entries, pages.get(), parseArch(arch)).map((plan) => ({
      name: plan.name,
      plan: values.putShared(plan),
    }));
  },
};

/** Its result is empty for a header whose names the pages mention without documenting any. */
const joinPages: PipelineQuery<
  { plan: Stored<JoinPlan>; mentioned: Stored<Entries> | undefined; pages: Lazy<PageFacts[]> },
  StoredHeader[]
> = {
  name: "documented entries",
  parallel: false,
  run(input, { values }) {
    const plan = values.getShared(input.plan);
    const mentioned = input.mentioned && values.getShared(input.mentioned);
    const entries = documentedEntries(plan, mentioned, input.pages.get());
    return outlinesOf({ ...noFacts(), ...entries }).map((outline) => ({
      name: plan.name,
      documented: values.putShared(entries),
      documentedOutlines: values.putShared([outline]),
    }));
  },
};
