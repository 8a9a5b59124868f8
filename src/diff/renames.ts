// A removal beside an addition of the same shape is told as one rename.

import { groupBy } from "../collections/order.js";
import type { Constant, Entry, Enum, Field } from "../model/model.js";
import { type Api, enumeratorsOf, type Pair } from "./api.js";
import type { Change, Detail } from "./diff.js";
import { aboutPart, judge } from "./judge.js";
import { wordsOfName } from "./words.js";

interface Candidate<T> {
  readonly item: T;
  /** Equal for two that a binary cannot tell apart. Undefined if it is not known. */
  readonly shape: string | undefined;
  /** Its own, and those of its members. */
  readonly names: readonly string[];
}

/** Each removal is compared with every addition of its shape. Past this many pairs, none is. */
const mostComparisons = 10_000;

const removalRules = new Set(["definition-removed", "ioctl-removed"]);

/** Rewords each removal that is a rename, and returns it with its addition. */
export function findRenames(changes: readonly Change[], apis: Pair<Api>): Pair<Change>[] {
  for (const change of changes) {
    if (change.kind === "enum" && change.change === "changed") renameEnumerators(change, apis);
  }
  const byPlace = groupBy(changes, ({ kind, header }) => `${kind} ${header}`);
  const renames = [...byPlace.values()].flatMap((near) => {
    const candidates = (change: Change["change"], api: Api): Candidate<Change>[] =>
      near.flatMap((one) => (one.change === change && candidateOf(one, api)) || []);
    return match(candidates("removed", apis.before), candidates("added", apis.after));
  });
  for (const { before, after } of renames) {
    const renamed = judge("renamed", { before: before.name, after: after.name }, apis);
    before.details = before.details.flatMap((one) => (removalRules.has(one.rule) ? renamed : one));
  }
  return renames;
}

function renameEnumerators(change: Change, apis: Pair<Api>): void {
  const candidates = (rule: string, api: Api): Candidate<Detail>[] => {
    const owners = api.named("enum", change.name);
    const owner = owners.find(({ header }) => header === change.header) ?? owners[0];
    return change.details.flatMap((item) => {
      const member =
        owner?.header && item.rule === rule && enumeratorsOf(owner).get(item.field ?? "");
      return member ? [{ item, shape: valueShape(member), names: [member.name] }] : [];
    });
  };
  const removed = candidates("enumerator-removed", apis.before);
  const replaced = new Map<Detail, Detail[]>();
  for (const { before, after } of match(removed, candidates("enumerator-added", apis.after))) {
    const names = { before: before.field ?? "", after: after.field ?? "" };
    const renamed = judge("renamed", names, apis, names.before);
    replaced.set(before, aboutPart(names.before, renamed)).set(after, []);
  }
  change.details = change.details.flatMap((detail) => replaced.get(detail) ?? detail);
}

/**
 * Pairs those of one shape, the most alike in name first. Many unrelated constants equal 1, so the
 * names must have half their words in common, unless nothing else came or went.
 */
function match<T>(removed: Candidate<T>[], added: Candidate<T>[]): Pair<T>[] {
  const least = removed.length === 1 && added.length === 1 ? 0 : 0.5;
  const addedByShape = groupBy(added, ({ shape }) => shape);
  const scored = [...groupBy(removed, ({ shape }) => shape)].flatMap(([shape, olds]) => {
    const news = shape === undefined ? [] : (addedByShape.get(shape) ?? []);
    if (olds.length * news.length > mostComparisons) return [];
    return olds.flatMap((old) =>
      news.map((now) => ({ before: old.item, after: now.item, score: likeness(old, now) })),
    );
  });
  const taken = new Set<T>();
  const pairs: Pair<T>[] = [];
  for (const { before, after, score } of scored.sort((a, b) => b.score - a.score)) {
    if (score < least || taken.has(before) || taken.has(after)) continue;
    taken.add(before).add(after);
    pairs.push({ before, after });
  }
  return pairs;
}

/** The share of all their words that both have. */
function likeness<T>(old: Candidate<T>, now: Candidate<T>): number {
  const before = new Set(old.names.flatMap(wordsOfName));
  const after = new Set(now.names.flatMap(wordsOfName));
  const shared = [...before].filter((word) => after.has(word)).length;
  return shared / Math.max(1, before.size + after.size - shared);
}

function candidateOf(item: Change, api: Api): Candidate<Change> | undefined {
  const { kind, name, header } = item;
  if (header === null) return undefined;
  const own = <T extends Entry>(entries: readonly T[]): T | undefined =>
    entries.find((entry) => entry.header === header);
  const candidate = (shape: string | undefined, members: readonly (Field | Member)[] = []) => ({
    item,
    shape,
    names: [name, ...members.flatMap((member) => member.name ?? [])],
  });
  switch (kind) {
    case "record": {
      const record = own(api.named(kind, name));
      if (!record || record.size === null) return undefined;
      return candidate(
        `${record.kind} ${record.size} ${fieldsShape(record.fields)}`,
        record.fields,
      );
    }
    case "enum": {
      const members = own(api.named(kind, name))?.members ?? [];
      const isKnown = members.every(({ value }) => value !== null);
      return candidate(isKnown ? members.map(({ value }) => value).join() : undefined, members);
    }
    case "constant": {
      const constant = own(api.named(kind, name));
      return constant && candidate(valueShape(constant));
    }
    case "ioctl":
      return candidate(own(api.named(kind, name))?.number?.toString());
    case "typedef": {
      const storage = own(api.named(kind, name))?.storage;
      return storage ? candidate(JSON.stringify({ ...storage, name: undefined })) : undefined;
    }
    case "macro": {
      const macro = own(api.named(kind, name));
      // Any two empty macros mean the same.
      return macro?.meaning ? candidate(`${macro.parameters?.length} ${macro.meaning}`) : undefined;
    }
    case "function":
    case "variable":
      return candidate(own(api.named(kind, name))?.meaning);
    case "syscall":
    case "netlink":
    case "attribute":
    case "header":
      return undefined;
  }
}

type Member = Enum["members"][number];

function valueShape({ value, text }: Constant): string | undefined {
  return text === undefined ? value?.toString() : JSON.stringify(text);
}

function fieldsShape(fields: readonly Field[]): string {
  const shapeOf = ({ offset, size, bitOffset, bitWidth, storage, fields: inner = [] }: Field) =>
    `${[offset, size, bitOffset, bitWidth, storage?.kind]}(${fieldsShape(inner)})`;
  return fields.map(shapeOf).join(" ");
}
