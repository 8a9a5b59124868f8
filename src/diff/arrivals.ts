import { hasList, kinds } from "../model/kinds.js";
import type { EntryName, Field, Model } from "../model/model.js";
import { Api } from "./api.js";
import { mayBeInUnreadIncluder } from "./coverage.js";

/** A release cannot say that a name is absent unless it has read all of the name's header. */
export type Presence = "present" | "absent" | "unknown";

export interface Arrival {
  /** The label of the first release that has it. */
  readonly release: string;
  /** False for "at or before": no release before that one is known to lack it. */
  readonly exact: boolean;
}

export interface Timeline {
  /** One for each release, oldest first. */
  readonly presence: readonly Presence[];
  /** Undefined if no release has it. */
  readonly arrival: Arrival | undefined;
}

/**
 * Gives the timeline of an entry, or of one `member` of it: an enumerator, or a field by its path
 * as C writes it (`m.offset`; anonymous levels have no part in it).
 */
export type Timelines = (entry: EntryName, member?: string) => Timeline;

/** Indexes `models`, oldest first, once. Each question then costs a look-up for each release. */
export function traceArrivals(models: readonly Model[]): Timelines {
  const apis = models.map((model) => new Api(model));
  return (entry, member) => {
    const { header } = entry;
    const owner = apis.findLast((api) => api.header(header));
    const presence = apis.map((api) => {
      const found =
        member === undefined ? entryPresence(api, entry) : memberPresence(api, entry, member);
      const isHidden =
        found === "absent" && header && owner && mayBeInUnreadIncluder(header, owner, api);
      return isHidden ? "unknown" : found;
    });
    const first = presence.indexOf("present");
    const release = models[first]?.label;
    const exact = presence[first - 1] === "absent";
    return { presence, arrival: release === undefined ? undefined : { release, exact } };
  };
}

function entryPresence(api: Api, { kind, name, header }: EntryName): Presence {
  if (api.named(kind, name).length > 0) return "present";
  const { namespace } = kinds[kind];
  if (api.definitionsNamed(name).some((one) => kinds[one.kind].namespace === namespace)) {
    return "present";
  }
  return header !== null && api.knowsAllOf(header) && hasList(api.model, kind)
    ? "absent"
    : "unknown";
}

function memberPresence(api: Api, entry: EntryName, member: string): Presence {
  if (entry.kind !== "record")
    return entryPresence(api, { ...entry, kind: "constant", name: member });
  const records = api.named("record", entry.name);
  const record = records.find(({ header }) => header === entry.header) ?? records[0];
  if (!record) return entryPresence(api, entry);
  if (pathsOf(record.fields).has(member)) return "present";
  const mayBeCutShort = record.size === null && record.header && !api.knowsAllOf(record.header);
  return mayBeCutShort ? "unknown" : "absent";
}

const knownPaths = new WeakMap<readonly Field[], Set<string>>();

function pathsOf(fields: readonly Field[]): Set<string> {
  let paths = knownPaths.get(fields);
  if (!paths) {
    paths = new Set(
      fields.flatMap(({ name, fields: inner }) => {
        const below = inner ? [...pathsOf(inner)] : [];
        return name === null ? below : [name, ...below.map((path) => `${name}.${path}`)];
      }),
    );
    knownPaths.set(fields, paths);
  }
  return paths;
}
