import type { EntryName, Field, Model } from "../model/model.js";
import { Api } from "./api.js";

/** A release without headers cannot say that a name is absent: it may just be undocumented. */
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
    const presence = apis.map((api) =>
      member === undefined ? entryPresence(api, entry) : memberPresence(api, entry, member),
    );
    const first = presence.indexOf("present");
    const release = models[first]?.label;
    const exact = presence[first - 1] === "absent";
    return { presence, arrival: release === undefined ? undefined : { release, exact } };
  };
}

function entryPresence(api: Api, { kind, name, header }: EntryName): Presence {
  if (api.named(kind, name).length > 0) return "present";
  if ((kind === "constant" || kind === "ioctl") && api.valuesNamed(name).length > 0) {
    return "present";
  }
  return api.model.basis.headers && header !== null && !api.skipped(header) ? "absent" : "unknown";
}

function memberPresence(api: Api, entry: EntryName, member: string): Presence {
  if (entry.kind !== "record")
    return entryPresence(api, { ...entry, kind: "constant", name: member });
  const records = api.named("record", entry.name);
  const record = records.find(({ header }) => header === entry.header) ?? records[0];
  if (!record) return entryPresence(api, entry);
  return pathsOf(record.fields).has(member) ? "present" : "absent";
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
