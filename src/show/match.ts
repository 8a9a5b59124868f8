// What the releases tell of an entry that has been found.

import { weakMemo } from "../collections/weak-memo.js";
import type { Api } from "../diff/api.js";
import { formatNumber } from "../diff/ioctls.js";
import { type Lifetime, pathsOf } from "../history/history.js";
import { definitionIn } from "../history/lineage.js";
import { memberPresences, membersIn } from "../history/member.js";
import type { Series } from "../history/series.js";
import { completedIoctls } from "../model/completed-ioctls.js";
import type { Definition } from "../model/kinds.js";
import type { ApiRecord, Ioctl } from "../model/model.js";
import type { EntryMatch } from "./answer.js";

/** What `find` gives for the newest release for which it gives anything. */
export function inNewest<T>(series: Series, find: (position: number) => T[]): T[] {
  for (let position = series.labels.length - 1; position >= 0; position--) {
    const found = find(position);
    if (found.length > 0) return found;
  }
  return [];
}

/** Fields and the parts of a netlink family by their paths, or enumerators. */
export function membersOf(definition: Definition): string[] {
  const { kind, entry } = definition;
  if (kind === "netlink") return membersIn(definition).map(({ path }) => path);
  if (kind === "record") return [...pathsOf(entry.fields)];
  return kind === "enum" ? entry.members.map(({ name }) => name) : [];
}

const completed = weakMemo((api: Api): readonly Ioctl[] => completedIoctls(api.model));

/** See `completedIoctls`. It loads most of the release. */
export function completedIn(series: Series, position: number): readonly Ioctl[] {
  return completed(series.releases[position] as Api);
}

export function matchOf(
  definition: Definition,
  position: number,
  series: Series,
  notes: readonly string[] = [],
): EntryMatch {
  if (definition.kind === "ioctl" && definition.entry.unknown) {
    const { name, header, unknown } = definition.entry;
    const whole = completedIn(series, position).find(
      (one) => one.name === name && one.header === header && one.number !== null,
    );
    if (whole) {
      const { unknown: _, ...entry } = whole;
      const note = `A program must include another header too: in this one, ${unknown.reason}.`;
      return matchOf({ kind: "ioctl", entry }, position, series, [...notes, note]);
    }
  }
  const { kind, entry } = definition;
  const { name, header } = entry;
  const api = series.releases[position];
  const passed = kind === "ioctl" && (entry.argumentStorage ?? entry.statedArgument?.storage);
  const record = passed ? api?.recordIn(passed) : undefined;
  const owners = kind === "constant" ? api?.enumsListing(name) : undefined;
  return {
    ...definition,
    name,
    release: series.labelAt(position),
    arch: api?.model.arch ?? "",
    notes: [...notes, ...laterNumber(definition, position, series)],
    ...(series.labels.length > 1 && pastOf(definition, position, series)),
    ...((kind === "record" || kind === "enum") && { usedBy: api?.usersOf({ kind, name }) ?? [] }),
    enum: owners?.find((owner) => owner.header === header)?.name,
    argument: record && matchOf({ kind: "record", entry: record }, position, series),
    ...(kind === "ioctl" && { onItsPage: onPageOf(entry, record, position, series) }),
  };
}

/** What the tables of an ioctl's own page describe, apart from its argument. */
function onPageOf(
  { header, documented }: Ioctl,
  argument: ApiRecord | undefined,
  position: number,
  series: Series,
): EntryMatch[] | undefined {
  // A passage shares its page with many other ioctls.
  if (!documented || documented.passage) return undefined;
  const api = series.releases[position] as Api;
  const found = (["record", "enum", "constant"] as const)
    .flatMap((kind) => api.entriesIn(header, kind).map((entry) => ({ kind, entry }) as Definition))
    .filter(
      ({ entry }) => entry.documented?.page === documented.page && entry.name !== argument?.name,
    )
    .sort((a, b) => (a.entry.documented?.line ?? 0) - (b.entry.documented?.line ?? 0));
  return found.length > 0 ? found.map((one) => matchOf(one, position, series)) : undefined;
}

function pastOf(
  definition: Definition,
  position: number,
  series: Series,
): Pick<EntryMatch, "lifetime" | "members" | "earlier" | "unknownIn"> {
  const { kind, entry } = definition;
  const id = { kind, name: entry.name, header: entry.header };
  const lifetime = series.lifetime(id, position);
  const lineage = series.lineageOf(id, position);
  const members = membersOf(definition).flatMap((member): [string, Lifetime][] => {
    const own =
      kind === "netlink"
        ? series.lifetimeAround(position, memberPresences(lineage, member, series))
        : series.lifetime(id, position, member);
    return own && own.since !== lifetime?.since ? [[member, own]] : [];
  });
  const values = lineage.slice(0, position + 1).flatMap((state, at) => {
    const value = valueIn(definitionIn(state));
    return value === null ? [] : { value, until: series.labelAt(at) };
  });
  const earlier = values.filter(({ value }, n) => value !== (values[n + 1]?.value ?? value));
  const unknownIn = series.labels.filter((_, at) => at > position && lineage[at] === "unknown");
  return {
    lifetime,
    ...(unknownIn.length > 0 && { unknownIn }),
    ...(members.length > 0 && { members: Object.fromEntries(members) }),
    ...(earlier.length > 0 && { earlier }),
  };
}

/** A number may find an ioctl in an old release. That must not pass for the number it has today. */
function laterNumber({ kind, entry }: Definition, position: number, series: Series): string[] {
  if (kind !== "ioctl" || position === series.labels.length - 1) return [];
  const { name, header } = entry;
  const numbers = series
    .lineageOf({ kind, name, header }, position)
    .map((state) => valueIn(definitionIn(state)));
  const last = numbers.findLastIndex((number) => number !== null);
  if (last <= position || numbers[last] === entry.number) return [];
  return [`In ${series.labelAt(last)} its number is ${formatNumber(Number(numbers[last]))}.`];
}

function valueIn(definition: Definition | undefined): number | string | null {
  if (definition?.kind === "constant") return definition.entry.value;
  const isNumbered = definition?.kind === "ioctl" || definition?.kind === "syscall";
  return isNumbered ? definition.entry.number : null;
}
