// `kerndoc history`: what one name, or one member of it, was in each release.
import { InputError } from "../diagnostics/input-error.js";
import type { Api } from "../diff/api.js";
import { type Definition, entriesOf, hasList, isInterfaceKind, kinds } from "../model/kinds.js";
import type { EntryKind, EntryName, Model } from "../model/model.js";
import { standsFor } from "../source/listable.js";
import { listed } from "../text/listed.js";
import { nearNames } from "../text/suggestion.js";
import { matchPath } from "../text/sysfs-path.js";
import { changeOf, familyOf, type StepChange, unchanged } from "./changes.js";
import { definitionIn, type Lineage, type Presence, presenceOf, type State } from "./lineage.js";
import { innerRecordOn, memberOf, memberPresences, membersIn } from "./member.js";
import { Series, wholeRelease } from "./series.js";
import { type Snapshot, snapshotOf } from "./snapshot.js";
import { areasOf, spansOf, unreadIn, unreadText } from "./unread.js";

/** What `kerndoc history --format json` prints. */
export interface History {
  schema: 1;
  arch: string;
  /** More than one where a struct and a typedef share the name, or two headers each define it. */
  symbols: SymbolHistory[];
}

export interface SymbolHistory {
  /** An enumerator counts as a constant. */
  kind: EntryKind;
  name: string;
  /** Set if the steps are those of this member of it. */
  member?: string;
  header: string | null;
  releases: Step[];
  /** The histories of the names that it seems to have had before, or to have now. */
  otherNames?: SymbolHistory[];
}

export interface Step extends Partial<Snapshot>, StepChange {
  release: string;
  presence: Presence;
  /** Why the presence is unknown. */
  reason?: string;
  /** Where it is present: the header that defines it in this release. */
  header?: string | null;
  /** The release that the change is against, if it may have come in one between the two. */
  after?: string;
  /** With `--commits`: those that made the change, oldest first. */
  commits?: ChangeCommit[];
  /** With `--commits`: why there are none, or why they may not be all. */
  commitsNote?: string;
}

export interface ChangeCommit {
  hash: string;
  subject: string;
  author: string;
  /** The author's, as ISO 8601. */
  date: string;
  /** What the diff says of this commit against its parent. */
  details: StepChange["details"];
}

/** No release is known to have the name. */
export class UnknownSymbol extends InputError {
  constructor(
    readonly symbol: string,
    readonly near: readonly string[],
    /** Where it may yet be: see `unreadIn`. */
    readonly unread: readonly string[],
  ) {
    const verb = unread.length > 0 ? "is known to define" : "defines";
    super(`no release ${verb} "${symbol}"${hintFor(near)}${unreadText(unread)}`);
  }
}

/** Follows `symbol` through `models`, oldest first. An unknown one raises an `InputError`. */
export function historyOf(symbol: string, models: readonly Model[]): History {
  return historyIn(symbol, new Series(models.map(wholeRelease)));
}

export function historyIn(symbol: string, series: Series): History {
  const { keyword, name, entry, member } = parseSymbol(symbol);
  const family = keyword && (keyword === "enum" ? "enum" : "record");
  const named = (one: string): Lineage[] =>
    lineagesOf(one, series).filter((each) => !family || familyOf(latestIn(each)) === family);
  // The name of an attribute may have a dot in it.
  const exact = named(name);
  const whole = exact.length > 0 ? exact : interfacesMeantBy(name, series);
  const owners = whole.length > 0 || member === undefined ? [] : named(entry);
  if (whole.length === 0 && owners.length === 0) {
    const near = nearNames(entry, series.names());
    throw new UnknownSymbol(symbol, near, unreadIn(series, areasOf(entry)));
  }
  const symbols =
    member !== undefined && owners.length > 0
      ? followMember(owners, member, series)
      : whole.map((lineage) => withOtherNames(follow(lineage, series), series));
  return { schema: 1, arch: series.releases[0]?.model.arch ?? "", symbols };
}

/** `struct v4l2_buffer.m.offset` has the name `v4l2_buffer.m.offset`, which may be an entry and a member. */
export function parseSymbol(symbol: string) {
  const written = symbol.trim().replace(/^(\w+) *\(\)$/, "$1");
  const [, keyword, name = ""] = /^(?:(struct|union|enum)\s+)?(.*)$/s.exec(written) ?? [];
  const [, entry = name, member] = /^([\w-]+)(?:\.|->)(.+)$/s.exec(name) ?? [];
  return { keyword, name, entry, member: member?.replaceAll("->", ".") };
}

function hintFor(near: readonly string[]): string {
  return near.length > 0 ? `; near names: ${listed(near)}` : "";
}

/** A system call as C names it, or the attribute whose `What:` describes a path. */
function interfacesMeantBy(name: string, series: Series): Lineage[] {
  const call = /^(?:sys|SYS)_(\w+)$/.exec(name)?.[1];
  if (call) return series.interfacesNamed(call).filter((one) => latestIn(one).kind === "syscall");
  if (!name.startsWith("/")) return [];
  for (const { model } of series.releases.toReversed()) {
    const patterns = entriesOf(model, "attribute").map((entry) => entry.name);
    const [best] = matchPath(name, patterns);
    if (best) return series.interfacesNamed(best.pattern);
  }
  return [];
}

function lineagesOf(name: string, series: Series): Lineage[] {
  return [...series.lineagesNamed(name), ...series.interfacesNamed(name)];
}

/** The newest definition that comes from a header, or else the newest of any. */
function latestIn(lineage: Lineage): Definition {
  const definitions = lineage.flatMap((state) => definitionIn(state) ?? []);
  return definitions.findLast(({ entry }) => entry.header) ?? (definitions.at(-1) as Definition);
}

function followMember(owners: readonly Lineage[], path: string, series: Series): SymbolHistory[] {
  const types = new Set(owners.flatMap((lineage) => typesBehind(lineage, series)));
  const definitions = [...types].flat().flatMap((state) => definitionIn(state) ?? []);
  const enumerators = definitions.flatMap(({ kind, entry }) =>
    kind === "enum" ? entry.members.map(({ name }) => ({ name, header: entry.header })) : [],
  );
  const isListed = (state: State): boolean =>
    enumerators.some(
      ({ name, header }) => name === path && header === definitionIn(state)?.entry.header,
    );
  const symbols = [
    ...[...types]
      .filter((lineage) => lineage.some((state) => memberOf(definitionIn(state), path)))
      .map((lineage) => follow(lineage, series, path)),
    ...(enumerators.length > 0 ? series.lineagesNamed(path) : [])
      .filter((lineage) => lineage.some(isListed))
      .map((lineage) => withOtherNames(follow(lineage, series), series)),
  ];
  if (symbols.length > 0) return symbols;
  for (const lineage of types) {
    for (const [position, api] of [...series.releases.entries()].reverse()) {
      const inner = innerRecordOn(path, definitionIn(lineage[position]), api);
      if (!inner) continue;
      const owner = series.lineageOf({ ...inner.record, kind: "record" }, position);
      if (owner.some(definitionIn)) return followMember([owner], inner.rest, series);
    }
  }
  const known = [
    ...definitions.flatMap(membersIn).map((one) => one.path),
    ...enumerators.map(({ name }) => name),
  ];
  const { name } = latestIn(owners[0] as Lineage).entry;
  const unsure = series.labels.filter((_, at) => [...types].some((one) => one[at] === "unknown"));
  const where =
    unsure.length > 0 ? `any release but perhaps ${spansOf(unsure, series.labels)}` : "any release";
  throw new InputError(
    `${name} has no member "${path}" in ${where}${hintFor(nearNames(path, known))}`,
  );
}

/** For a typedef, the record or enum that it stands for. */
function typesBehind(lineage: Lineage, series: Series): Lineage[] {
  const position = lineage.findLastIndex(definitionIn);
  const { kind, entry } = definitionIn(lineage[position]) as Definition;
  if (kind !== "typedef") return [lineage];
  const { storage } = entry;
  if (storage?.kind !== "record" && storage?.kind !== "enum") return [];
  const { name, header } = storage;
  return name === null ? [] : [series.lineageOf({ kind: storage.kind, name, header }, position)];
}

function follow(lineage: Lineage, series: Series, member?: string): SymbolHistory {
  const { kind, entry } = latestIn(lineage);
  const symbol = { kind, name: entry.name, ...(member && { member }), header: entry.header };
  const presences =
    member === undefined ? lineage.map(presenceOf) : memberPresences(lineage, member, series);
  let known: number | undefined;
  const releases = series.releases.map((api, position): Step => {
    const state = lineage[position] ?? "unknown";
    const presence = presences[position] ?? "unknown";
    const step: Step = { release: api.model.label, presence, ...unchanged };
    if (presence === "unknown") {
      const isTable = definitionIn(state)?.entry.header === null;
      const reason = isTable
        ? "its table does not list it, and may be incomplete"
        : whyUnknown(symbol, api);
      return { ...step, reason };
    }
    const previous = known;
    known = position;
    const change =
      previous === undefined ? {} : stepBetween(previous, position, lineage, series, member);
    const definition = presence === "present" ? definitionIn(state) : undefined;
    if (!definition) return { ...step, ...change };
    const summary = member && memberOf(definition, member)?.summary;
    const snapshot = summary ? { summary } : snapshotOf(definition);
    return { ...step, header: definition.entry.header, ...snapshot, ...change };
  });
  return { ...symbol, releases };
}

function stepBetween(
  from: number,
  to: number,
  lineage: Lineage,
  series: Series,
  member: string | undefined,
): StepChange & Pick<Step, "after"> {
  const versions = { before: definitionIn(lineage[from]), after: definitionIn(lineage[to]) };
  const apis = { before: series.releases[from] as Api, after: series.releases[to] as Api };
  const change = changeOf(versions, apis, member);
  const isDated = change.change === null || series.isSureStep(from, to);
  return isDated ? change : { ...change, after: series.labelAt(from) };
}

function withOtherNames(symbol: SymbolHistory, series: Series): SymbolHistory {
  const found = new Map([[symbol.name, symbol]]);
  for (const { releases } of found.values()) {
    for (const [position, { renamedFrom, renamedTo }] of releases.entries()) {
      const name = renamedFrom ?? renamedTo;
      if (name === undefined || found.has(name)) continue;
      // Of its namesakes, it is the one that went or came in this same step.
      const other = lineagesOf(name, series)
        .filter((lineage) => familyOf(latestIn(lineage)) === familyOf(symbol))
        .map((lineage) => follow(lineage, series))
        .find((one) => one.releases[position]?.change === (renamedTo ? "added" : "removed"));
      if (other) found.set(name, other);
    }
  }
  const otherNames = [...found.values()].slice(1);
  return otherNames.length > 0 ? { ...symbol, otherNames } : symbol;
}

function whyUnknown({ kind, header }: EntryName, api: Api): string {
  const { basis } = api.model;
  if (isInterfaceKind(kind)) {
    const lost = basis.unreadable?.find((file) => !file.header && (file.kind ?? kind) === kind);
    return lost
      ? `${lost.file} was not read in full: ${lost.reason}`
      : `no ${kinds[kind].noun}s were read`;
  }
  const unreadable = basis.unreadable?.find((file) => standsFor(file.header ?? "", header ?? ""));
  const gap = unreadable ?? api.header(header)?.partial?.gaps[0];
  if (gap) return `${gap.file} was not read in full: ${gap.reason}`;
  if (basis.headers && !hasList(api.model, kind)) return `saved without ${kinds[kind].noun}s`;
  if (header !== null && api.knowsAllOf(header)) return "it may be in a header that was not read";
  return "not documented, and no header for it was read";
}
