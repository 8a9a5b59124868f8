// The oldest release whose headers have all that a program uses. Each release is judged by
// itself, with the branches of the program's `#if`s that a compiler would take there.
import type { Arch } from "../c/arch.js";
import { once } from "../collections/once.js";
import { compareText, groupBy } from "../collections/order.js";
import { formatPlace, type Place } from "../diagnostics/place.js";
import type { Presence } from "../history/lineage.js";
import type { Series } from "../history/series.js";
import { Conditions, type Defines } from "./conditions.js";
import { type Demand, Demands, type Unjudged } from "./demands.js";
import type { Program } from "./files.js";
import { Kernel } from "./kernel.js";
import { OwnNames } from "./own.js";
import type { Context, Name } from "./program.js";
import { all, any, not, type Truth } from "./truth.js";

/** As JSON, this is what `kerndoc needs` prints. docs/needs.md describes it. */
export interface Needs {
  readonly schema: 1;
  /** Null if no release has all. */
  readonly oldest: string | null;
  /** Set if releases that were not judged lie between this one, which falls short, and `oldest`. */
  readonly after?: string;
  /** Set if the last release falls short: the newest that does not. */
  readonly newest?: string;
  readonly arch: string;
  readonly releases: readonly { readonly release: string; readonly suffices: boolean | null }[];
  /** The latest arrivals first. */
  readonly uses: readonly NeededName[];
  /** Those that the program does without wherever they are missing. */
  readonly optional: readonly NeededName[];
  readonly unjudged: readonly NotJudged[];
}

export interface NeededName {
  readonly name: string;
  /** The first release that has it. Null if none has. */
  readonly since: string | null;
  /** Whether the release just before that one is known to lack it. */
  readonly exact: boolean;
  /** Its first use, of those that some release falls short of if there are any. */
  readonly at: Place;
  /** The last release before `since` that is known to lack it, unless that is the one just before. */
  readonly after?: string;
  /** The first release after `since` that lacks it. */
  readonly gone?: string;
  /** The releases that fall short of this use. */
  readonly lacking: readonly string[];
  /** The macros of the build that decide whether it is used. It counts as if it were. */
  readonly dependsOn?: readonly string[];
}

export interface NotJudged {
  readonly kind: Unjudged["kind"] | NonNullable<Demand["elsewhere"]> | "release" | "moved";
  readonly name: string;
  readonly at: Place;
  /** For what the program takes from elsewhere: the first release whose headers give it. */
  readonly since?: string;
  /** For `release`: those that may or may not have it. */
  readonly releases?: readonly string[];
}

/** All the demands for one name, and in each release whether a compiler reaches one of them. */
interface Judged {
  readonly demand: Demand;
  readonly presence: readonly Presence[];
  readonly reached: readonly Truth[];
}

export function needsOf(program: Program, series: Series, arch: Arch, defines: Defines): Needs {
  const { labels } = series;
  const own = new OwnNames(program);
  const includes = [...program.files.values()].flatMap((file) => file.includes);
  const kernel = new Kernel(
    series,
    includes.filter((one) => !program.included.has(one)),
  );
  const { demands, unjudged } = new Demands(program, own, kernel);
  const given: Defines = new Map([...tooNew(unjudged, own), ...defines]);
  const conditions = labels.map(
    (_, position) => new Conditions(position, kernel, own, arch, given),
  );
  const reachedAt = (place: Context & { unlessOwn?: readonly Name[] }): Truth[] =>
    conditions.map((release) => {
      const isOwn = any((place.unlessOwn ?? []).map((name) => release.isOwn(name, place.at.file)));
      return isOwn !== true && all([not(isOwn), release.reaches(place)]);
    });
  const bySubject = groupBy(demands, ({ subject, elsewhere }) => `${subject.name} ${elsewhere}`);
  const judged = [
    ...Array.from(bySubject.values(), (group) => judge(group, reachedAt)),
    ...errorDirectives(program, reachedAt),
  ].filter(({ reached }) => isEverReached(reached));
  const counted = judged.filter(({ demand }) => !demand.elsewhere);
  const suffices = labels.map((_, position) => {
    if (counted.some((one) => isReached(one, "absent", position))) return false;
    return counted.some((one) => isReached(one, "unknown", position)) ? null : true;
  });
  const first = suffices.indexOf(true);
  const described = (names: readonly Judged[]): NeededName[] =>
    names
      .toSorted((a, b) => rankOf(b) - rankOf(a) || byPlace(a.demand.at, b.demand.at))
      .map((one) => describe(one, series));
  const open = unjudged
    .filter(mayChangeAnswer(demands, Math.max(first, 0), kernel))
    .filter((one) => isEverReached(reachedAt(one)));
  return {
    schema: 1,
    oldest: labels[first] ?? null,
    ...afterOf(suffices.lastIndexOf(false, first), first, series),
    ...(first >= 0 &&
      suffices.at(-1) === false && { newest: series.labelAt(suffices.lastIndexOf(true)) }),
    arch: arch.name,
    releases: labels.map((release, n) => ({ release, suffices: suffices[n] ?? null })),
    uses: described(counted.filter((one) => !isOptional(one))),
    optional: described(counted.filter(isOptional)),
    unjudged: [
      ...firstOfEach(open).map(({ kind, name, at }) => ({ kind, name, at })),
      ...judged.flatMap((one) => doubtAbout(one, first, suffices, labels) ?? []),
    ],
  };
}

/** A name that is newer than all the releases is undefined in each, so `#ifdef` makes it optional. */
function tooNew(unjudged: readonly Unjudged[], own: OwnNames): [name: string, body: null][] {
  const isOwn = ({ name, at }: Unjudged): boolean =>
    own.definitions({ name, space: "ordinary" }, at.file).length > 0;
  return unjudged
    .filter((one) => one.kind === "unknown" && !isOwn(one))
    .map(({ name }) => [name, null]);
}

/** Most members of an unknown type are the program's own, or have been there all along. */
function mayChangeAnswer(
  demands: readonly Demand[],
  oldest: number,
  kernel: Kernel,
): (one: Unjudged) => boolean {
  const headers = new Set(demands.flatMap(({ subject }) => subject.headers));
  const changed = once(() => kernel.membersChangedAfter(oldest, headers));
  const keyOf = (name: string, at: Place): string => `${name.split(".").at(-1)} ${formatPlace(at)}`;
  const judged = new Set(demands.map(({ subject, at }) => keyOf(subject.name, at)));
  return ({ kind, name, at }) =>
    // In TypeScript a value may be of any struct that its call names, and one of them is enough.
    kind === "member"
      ? !judged.has(keyOf(name, at)) && changed().has(name)
      : kind !== "unknown" || !judged.has(keyOf(name, at));
}

function judge(demands: readonly Demand[], reachedAt: (demand: Demand) => Truth[]): Judged {
  // A name may be used thousands of times, but under few conditions.
  const distinct = [...groupBy(demands, ({ branch }) => branch).values()].flatMap((inBranch) =>
    firstBy(inBranch, ({ at, macro, unlessOwn }) => `${at.file} ${macro} ${unlessOwn[0]?.name}`),
  );
  const each = distinct
    .sort((a, b) => byPlace(a.at, b.at))
    .map((demand) => ({ demand, presence: demand.subject.presence, reached: reachedAt(demand) }));
  const shortfalls = (one: Judged): number =>
    one.reached.filter((_, n) => isReached(one, "absent", n)).length;
  const isUsed = ({ reached }: Judged): number => Number(isEverReached(reached));
  const worst = each.toSorted(
    (a, b) => shortfalls(b) - shortfalls(a) || isUsed(b) - isUsed(a),
  )[0] as Judged;
  return {
    ...worst,
    reached: worst.reached.map((_, n) => any(each.map(({ reached }) => reached[n] ?? false))),
  };
}

/** An `#error` counts where the release alone leads to it, as after `#ifndef` of a kernel's name. */
function errorDirectives({ files }: Program, reachedAt: (place: Context) => Truth[]): Judged[] {
  return [...files.values()].flatMap(({ errors }) =>
    errors.flatMap((error) => {
      const presence = reachedAt(error).map(
        (truth): Presence => (truth === true ? "absent" : "present"),
      );
      if (!presence.includes("absent") || !presence.includes("present")) return [];
      const subject = { name: `#error ${error.text}`.trim(), presence, headers: [] };
      return {
        demand: { ...error, subject, unlessOwn: [] },
        presence,
        reached: presence.map(() => true),
      };
    }),
  );
}

function isReached({ presence, reached }: Judged, where: Presence, position: number): boolean {
  return presence[position] === where && reached[position] !== false;
}

function isEverReached(reached: readonly Truth[]): boolean {
  return reached.some((truth) => truth !== false);
}

/** Whether some release lacks it, and the program does without it in all of those. */
function isOptional({ presence, reached }: Judged): boolean {
  return (
    presence.includes("absent") && presence.every((one, n) => one === "present" || !reached[n])
  );
}

function rankOf({ presence }: Judged): number {
  return presence.includes("present") ? presence.indexOf("present") : presence.length;
}

function describe(judged: Judged, series: Series): NeededName {
  const { demand, presence, reached } = judged;
  const { labels } = series;
  const since = presence.indexOf("present");
  const gone = since < 0 ? undefined : labels[presence.indexOf("absent", since)];
  const whereLacking = any(reached.filter((_, n) => presence[n] === "absent"));
  return {
    name: demand.subject.name,
    since: labels[since] ?? null,
    exact: presence[since - 1] === "absent" && series.isSureStep(since - 1, since),
    at: demand.at,
    ...afterOf(presence.lastIndexOf("absent", since), since, series),
    ...(gone !== undefined && { gone }),
    lacking: labels.filter((_, n) => isReached(judged, "absent", n)),
    ...(typeof whereLacking !== "boolean" && { dependsOn: whereLacking }),
  };
}

function afterOf(lacking: number, having: number, series: Series): { after?: string } {
  const isOpen = lacking >= 0 && having >= 0 && !series.isSureStep(lacking, having);
  return isOpen ? { after: series.labelAt(lacking) } : {};
}

/** What could change the answer, if it were known or if it counted. */
function doubtAbout(
  judged: Judged,
  oldest: number,
  suffices: readonly (boolean | null)[],
  labels: readonly string[],
): NotJudged | undefined {
  const { subject, at, elsewhere } = judged.demand;
  const { name, presence } = subject;
  if (elsewhere) {
    const since = labels[presence.indexOf("present", oldest)];
    if (since === undefined || !isReached(judged, "absent", oldest)) return undefined;
    return { kind: elsewhere, name, at, since };
  }
  const { isIndirect = [] } = subject;
  if (isIndirect[oldest] && isReached(judged, "present", oldest)) {
    const since = labels.find((_, n) => n > oldest && presence[n] === "present" && !isIndirect[n]);
    if (since !== undefined) return { kind: "moved", name, at, since };
  }
  const releases = labels.filter((_, n) => suffices[n] === null && isReached(judged, "unknown", n));
  return releases.length > 0 ? { kind: "release", name, at, releases } : undefined;
}

function firstOfEach(places: readonly Unjudged[]): Unjudged[] {
  return firstBy(
    places.toSorted((a, b) => byPlace(a.at, b.at)),
    ({ kind, name }) => `${kind} ${name}`,
  );
}

function firstBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return Array.from(groupBy(items, keyOf).values(), ([first]) => first as T);
}

function byPlace(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line;
}
