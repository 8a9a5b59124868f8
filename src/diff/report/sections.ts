// What the text and the Markdown report have in common: the order, and the words.
import { groupBy } from "../../tree/order.js";
import type { Change, Detail, Diff } from "../diff.js";
import { outstandingVerdict } from "../gate.js";
import { type Verdict, verdicts } from "../verdict.js";
import { listed } from "../words.js";

export interface Section {
  readonly title: Verdict | "accepted";
  readonly count: number;
  readonly byHeader: ReadonlyMap<string, Change[]>;
}

/** Worst first. A change counts by what has not been accepted of it. */
export function sectionsOf({ changes }: Diff): Section[] {
  const shown = changes.filter(({ withHeader }) => !withHeader);
  const byTitle = groupBy(shown, (change) => outstandingVerdict(change) ?? "accepted");
  return [...verdicts.toReversed(), "accepted" as const].flatMap((title) => {
    const members = byTitle.get(title) ?? [];
    const byHeader = groupBy(members, ({ header }) => header ?? "documentation only");
    return members.length > 0 ? [{ title, count: members.length, byHeader }] : [];
  });
}

export function titleOf(diff: Diff): string {
  return `${diff.old} to ${diff.new}, on ${listed(diff.arches)}`;
}

/** "2 abi-break, 14 compatible". */
export function tallyOf(sections: readonly Section[]): string {
  return sections.map(({ title, count }) => `${count} ${title}`).join(", ") || "No changes";
}

/** " (on i386 and arm)"; "" if it holds on all that were compared. */
export function archesNote({ arches }: Change | Detail, diff: Pick<Diff, "arches">): string {
  return arches && arches.length < diff.arches.length ? ` (on ${listed(arches)})` : "";
}

/** What follows a change's details: all that it reaches, and the reasons for accepting it. */
export function remarksOf({ reaches = [], details }: Change): string[] {
  const reasons = new Set(details.flatMap(({ accepted }) => accepted ?? []));
  return [
    ...(reaches.length > 0 ? [`reaches ${listed(reaches.map(({ name }) => name))}`] : []),
    ...[...reasons].map((reason) => `accepted: ${reason}`),
  ];
}

/** The captions over old and new members, which name the architecture if there is a choice. */
export function captionsOf({ arches }: Change, diff: Diff): [string, string] {
  const suffix = arches ? `, ${arches[0]}` : "";
  return [diff.old + suffix, diff.new + suffix];
}
