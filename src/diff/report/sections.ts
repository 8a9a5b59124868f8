// What the reports have in common: the order, the counts and the words.

import { groupBy, sortedBy } from "../../collections/order.js";
import { type InterfaceKind, isInterfaceKind, kinds } from "../../model/kinds.js";
import { counted } from "../../text/counted.js";
import { listed } from "../../text/listed.js";
import { adviceRules } from "../advice/rules.js";
import type { Change, Detail, Diff, Totals, Unread } from "../diff.js";
import { findingsOf, outstandingVerdict, type Reported } from "../findings.js";
import { rules } from "../rules/index.js";
import type { Rule } from "../rules/rule.js";
import { verdicts } from "../verdict.js";

export interface Section {
  readonly title: keyof Totals;
  readonly count: number;
  readonly byHeader: ReadonlyMap<string, Reported[]>;
}

export interface HeaderTotals {
  /** Null for what only the documentation has. */
  readonly header: string | null;
  /** Set for the findings of one kind of interface, which have no header either. */
  readonly kind?: InterfaceKind;
  readonly totals: Totals;
}

const titles = [...verdicts.toReversed(), "accepted" as const];

/** A remark names this many entries, and counts the rest. */
const mostNamed = 12;

/** Worst first. A change counts by what has not been accepted of it. */
export function sectionsOf({ changes }: Diff): Section[] {
  const byTitle = groupBy(findingsOf(changes), titleFor);
  return titles.flatMap((title) => {
    const members = sortedBy(byTitle.get(title) ?? [], ({ header }) => header ?? "");
    const byHeader = groupBy(members, headerCaption);
    return members.length > 0 ? [{ title, count: members.length, byHeader }] : [];
  });
}

export function headerCaption({
  header,
  kind = "",
}: {
  header: string | null;
  kind?: string;
}): string {
  return isInterfaceKind(kind) ? kinds[kind].title : (header ?? "documentation only");
}

function titleFor(change: Change): Section["title"] {
  return outstandingVerdict(change) ?? "accepted";
}

export function totalsOf(findings: readonly Reported[]): Totals {
  const totals = Object.fromEntries(titles.map((title) => [title, 0])) as Totals;
  for (const finding of findings) totals[titleFor(finding)]++;
  return totals;
}

/** The header with the most of the worst verdict comes first. */
export function totalsByHeader({ changes }: Diff): HeaderTotals[] {
  const findings = sortedBy(findingsOf(changes), ({ header }) => header ?? "");
  const byTotals = (a: HeaderTotals, b: HeaderTotals): number =>
    titles.map((title) => b.totals[title] - a.totals[title]).find(Boolean) ?? 0;
  return [...groupBy(findings, headerCaption).values()]
    .map((own): HeaderTotals => {
      const { header, kind } = own[0] as Reported;
      return { header, ...(isInterfaceKind(kind) && { kind }), totals: totalsOf(own) };
    })
    .sort(byTotals);
}

/** "2 abi-break, 14 compatible"; "" for none. */
export function describeTotals(totals: Totals): string {
  return titles.flatMap((title) => (totals[title] ? `${totals[title]} ${title}` : [])).join(", ");
}

export function titleOf(diff: Diff): string {
  return `${diff.old} to ${diff.new}, on ${listed(diff.arches)}`;
}

/** The totals in words. A bare "No changes" claims that everything was seen, and is shown. */
export function tallyOf({ changes, unread = [], filter }: Diff): string {
  const totals = describeTotals(totalsOf(findingsOf(changes)));
  const scope = [
    filter?.atLeast && ` at ${filter.atLeast} or worse`,
    filter?.headers && ` in ${listed(filter.headers, mostNamed)}`,
  ].join("");
  const files = counted(new Set(unread.map(({ file }) => file)).size, "file");
  if (unread.length > 0) {
    return `Incomplete: ${files} could not be compared. In the rest${scope}: ${totals || "nothing found"}`;
  }
  if (totals === "") return `No changes${scope}`;
  return scope === "" ? totals : `Changes${scope}: ${totals}`;
}

export function describeUnread({ file, release, reason }: Unread): string {
  return `${file} in ${release}: ${reason}`;
}

/** A file is told once, however many headers include it. */
export function unreadLines({ unread = [] }: Diff): string[] {
  return [...new Set(unread.map((one) => `not compared: ${describeUnread(one)}`))];
}

/** " (on i386 and arm)"; "" if it holds on all that were compared. */
export function archesNote({ arches }: Change | Detail, diff: Pick<Diff, "arches">): string {
  return arches && arches.length < diff.arches.length ? ` (on ${listed(arches)})` : "";
}

/** What follows a change's details: what changed with it, what it reaches, why it is accepted. */
export function remarksOf(change: Reported): string[] {
  const { reaches = [], reachesMore, details } = change;
  const reached = `${listed(namesOf(reaches), mostNamed)}${reachesMore ? " at least" : ""}`;
  const reasons = new Set(details.flatMap(({ accepted }) => accepted ?? []));
  return [
    ...followerRemarks(change),
    ...(reaches.length > 0 ? [`reaches ${reached}`] : []),
    ...[...reasons].map((reason) => `accepted: ${reason}`),
  ];
}

function followerRemarks({ name, followers, details }: Reported): string[] {
  // The details of a header, and of a rename, already say what came or went with them.
  const isTold = (one: Change): boolean =>
    one.withHeader !== undefined ||
    (one.name === name && one.change !== "changed") ||
    details.some(({ renamedTo }) => renamedTo === one.name);
  const untold = followers.filter((one) => !isTold(one));
  const hasOnlyMoved = (one: Change): boolean => !!one.movedFrom && one.details.length === 1;
  const wordsFor = (one: Change): string =>
    hasOnlyMoved(one) ? `moved from ${one.movedFrom}` : one.change;
  return [...groupBy(untold, wordsFor)].map(([words, group]) => {
    const limit = group.some(hasOnlyMoved) ? mostNamed : Infinity;
    return `${words} with it: ${listed(namesOf(group), limit)}`;
  });
}

function namesOf(entries: readonly { name: string }[]): string[] {
  return entries.map(({ name }) => name);
}

/** The rules that any of `changes` comes from, in the order of the manual. */
export function rulesApplied(changes: readonly Change[]): Pick<Rule, "name" | "explanation">[] {
  const applied = new Set(changes.flatMap(({ details }) => details.map(({ rule }) => rule)));
  return [...rules, ...adviceRules].filter(({ name }) => applied.has(name));
}

/** The captions over old and new members, which name the architecture if there is a choice. */
export function captionsOf({ arches }: Change, diff: Diff): [string, string] {
  const suffix = arches ? `, ${arches[0]}` : "";
  return [diff.old + suffix, diff.new + suffix];
}
