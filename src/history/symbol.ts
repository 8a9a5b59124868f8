import { distance } from "fastest-levenshtein";
import { groupBy } from "../collections/order.js";
import { InputError } from "../diagnostics/input-error.js";
import type { Api, Definition } from "../diff/api.js";
import type { Change, Detail, MemberRow } from "../diff/diff.js";
import { diffModels } from "../diff/index.js";
import { type Verdict, worstOf } from "../diff/verdict.js";
import { listed } from "../diff/words.js";
import { allEntries, hasList, isInterfaceKind, kinds } from "../model/kinds.js";
import type { Entry, EntryKind, EntryName, Model } from "../model/model.js";
import { standsFor } from "../source/listable.js";
import { ApiHistory } from "./history.js";
import { definitionIn, type Lineage, type Presence, presenceOf } from "./lineage.js";
import { type Snapshot, snapshotOf } from "./snapshot.js";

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
  header: string | null;
  releases: Step[];
}

export interface Step extends Partial<Snapshot> {
  release: string;
  presence: Presence;
  /** Why the presence is unknown. */
  reason?: string;
  /** Against the last release in which it was known; null if there is none, or nothing changed. */
  change: Change["change"] | null;
  verdict: Verdict | null;
  details: Detail[];
  members?: MemberRow[];
}

const suggestionCount = 5;

/** Follows `symbol` through `models`, oldest first. An unknown one raises an `InputError`. */
export function historyOf(symbol: string, models: readonly Model[]): History {
  const [, keyword, name = ""] = /^(?:(struct|union|enum)\s+)?(.*)$/s.exec(symbol.trim()) ?? [];
  const tagKind = keyword && (keyword === "enum" ? "enum" : "record");
  const history = new ApiHistory(models);
  const lineages = [...history.lineagesNamed(name), ...history.interfacesNamed(name)];
  const all = lineages.flatMap((lineage) => follow(lineage, history.releases));
  const symbols = [...groupBy(all, familyOf)].flatMap(([family, members]) =>
    !tagKind || family === tagKind ? members : [],
  );
  if (symbols.length === 0) throw unknownSymbol(symbol, name, models);
  return { schema: 1, arch: models[0]?.arch ?? "", symbols };
}

/** An ioctl in one release may be a plain constant in another. */
function familyOf({ kind }: { kind: Change["kind"] }): string {
  return kind === "header" ? kind : kinds[kind].namespace;
}

function follow(lineage: Lineage, apis: readonly Api[]): SymbolHistory[] {
  const definitions = lineage.map(definitionIn);
  const latest = definitions.findLast((one) => one?.entry.header) ?? definitions.findLast(Boolean);
  if (!latest) return [];
  const symbol = { kind: latest.kind, name: latest.entry.name, header: latest.entry.header };
  let previous: { api: Api; definition: Definition | undefined } | undefined;
  const releases = apis.map((api, index): Step => {
    const definition = definitions[index];
    const presence = presenceOf(lineage[index] ?? "unknown");
    const step: Step = { release: api.model.label, presence, ...unchanged };
    if (presence === "unknown") return { ...step, reason: whyUnknown(symbol, api) };
    const change = previous && changeBetween(previous, { api, definition });
    previous = { api, definition };
    return { ...step, ...(definition && snapshotOf(definition)), ...change };
  });
  return [{ ...symbol, releases }];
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

type StepChange = Pick<Step, "change" | "verdict" | "details" | "members">;

const unchanged: StepChange = { change: null, verdict: null, details: [] };

function changeBetween(
  before: { api: Api; definition: Definition | undefined },
  after: { api: Api; definition: Definition | undefined },
): StepChange {
  const definition = after.definition ?? before.definition;
  if (!definition) return unchanged;
  const { name } = definition.entry;
  const headers = [before, after].map((side) => side.definition?.entry.header);
  const { changes } = diffModels(before.api.model, after.api.model);
  const nearby = changes.filter(({ header }) => headers.includes(header));
  // An interface may be spelled differently in the two.
  const names = [name, before.definition?.entry.name];
  const own = nearby.filter(
    (one) => names.includes(one.name) && familyOf(one) === familyOf(definition),
  );
  const enums = nearby.filter(({ kind }) => kind === "enum" && definition.kind === "constant");
  const details = [
    ...own.flatMap((change) => change.details),
    ...enums.flatMap((change) => change.details.filter(({ field }) => field === name)),
  ];
  const members = own[0]?.members && { members: own[0].members };
  if (before.definition && after.definition) {
    if (details.length === 0) return unchanged;
    return { change: "changed", verdict: worstOf(details), details, ...members };
  }
  // An enumerator that comes or goes with its whole enum has no detail of its own.
  const least = after.definition ? "compatible" : "source-break";
  const verdict = details.length > 0 ? worstOf(details) : least;
  return { change: after.definition ? "added" : "removed", verdict, details };
}

function unknownSymbol(symbol: string, name: string, models: readonly Model[]): InputError {
  const near = nearNames(name, models);
  const hint = near.length > 0 ? `; near names: ${listed(near)}` : "";
  return new InputError(`no release defines "${symbol}"${hint}`);
}

/** Those a few keystrokes away, and then those that hold the name. */
function nearNames(name: string, models: readonly Model[]): string[] {
  const named = models.flatMap((model): Pick<Entry, "name">[] => [
    ...allEntries(model),
    ...model.enums.flatMap(({ members }) => members),
  ]);
  const typed = name.toLowerCase();
  const allowance = Math.max(1, Math.floor(typed.length / 4));
  return [...new Set(named.map((one) => one.name))]
    .map((known) => ({ known, away: distance(typed, known.toLowerCase()) }))
    .filter(({ known, away }) => away <= allowance || known.toLowerCase().includes(typed))
    .sort((a, b) => a.away - b.away)
    .slice(0, suggestionCount)
    .map(({ known }) => known);
}
