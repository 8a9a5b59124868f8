import type { Element } from "hast";
import { h } from "hastscript";
import type { Place } from "../../diagnostics/place.js";
import type { Change, Detail, Diff, MemberRow } from "../../diff/diff.js";
import type { Reported } from "../../diff/findings.js";
import { aroundChanges, cellText, offsetText } from "../../diff/report/members.js";
import { describeUnread, remarksOf, rulesApplied, sectionsOf } from "../../diff/report/sections.js";
import { verdictBadge } from "../reference/changes/list.js";

/** Where the overview sends a reader who wants to see a finding for themselves. */
export interface Evidence {
  /** The comparison of the page that documents what changed, if the patch changes that page. */
  pageOf(change: Change): string | undefined;
  /** A place, as a link if the patch changes its file. `within` is as for `lineUrl`. */
  place(at: Place, within?: number): Element | string;
}

/** In lines. A definition may begin well above the part of it that a patch changes. */
const longestDefinition = 200;

/** What a patch does to the userspace API, worst first, and why each rule judges as it does. */
export function verdictList(diff: Diff, evidence: Evidence): Element[] {
  const changes = sectionsOf(diff).flatMap(({ byHeader }) => [...byHeader.values()].flat());
  const { unread = [] } = diff;
  const nothing = unread.length > 0 ? "Nothing changes in what was compared." : "Nothing changes.";
  const items = changes.map((change) => changeItem(change, evidence));
  return [
    ...unread.map((one) => h("p", `Not compared: ${describeUnread(one)}`)),
    changes.length > 0 ? h("ul.review-list", items) : h("p", nothing),
    ...diff.notes.map((note) => h("p", `Note: ${note}`)),
    ...legend(changes),
  ];
}

function changeItem(change: Reported, evidence: Evidence): Element {
  const { kind, name, header, verdict, details, at } = change;
  const remarks = remarksOf(change).map((remark) => h("li", remark));
  const href = evidence.pageOf(change);
  const place = at ? evidence.place(at, longestDefinition) : header;
  return h("li", [
    verdictBadge(verdict),
    h("div", [
      `${kind} `,
      h("b", href ? h("a", { href }, name) : name),
      place === null ? undefined : h("small", place),
      h("ul", details.map(reason), remarks),
      members(change.members ?? []),
    ]),
  ]);
}

function reason({ message, rule, edits, subject }: Detail): Element {
  const link = h("small", h("a", { href: `#rule.${rule}` }, `[${rule}]`));
  if (!edits) return h("li", message, " ", link);
  // The message quotes only a part of the edits, and here there is room for all.
  const passages = edits.map(({ lost, gained }) =>
    h("p.edit", lost ? [h("del", lost), " "] : [], gained ? h("ins", gained) : undefined),
  );
  return h("li", `${subject}: `, link, passages);
}

/** The members that changed, in one column, which fits a phone. */
function members(rows: readonly MemberRow[]): Element | undefined {
  const lines = aroundChanges(rows).flatMap((row): (Element | string)[] => {
    if (row === "gap") return [`${" ".repeat(9)}…\n`];
    if (!row.changed) return [` ${cellText(row.new)}\n`];
    if (row.old && row.old.declaration === row.new?.declaration) {
      return [`!${cellText(row.new)}, was at ${offsetText(row.old)}\n`];
    }
    return [
      ...(row.old ? [h("del", `-${cellText(row.old)}\n`)] : []),
      ...(row.new ? [h("ins", `+${cellText(row.new)}\n`)] : []),
    ];
  });
  return lines.length > 0 ? h("pre", { tabIndex: 0 }, " offset  member\n", lines) : undefined;
}

function legend(changes: readonly Change[]): Element[] {
  const terms = rulesApplied(changes).flatMap(({ name, explanation }) => [
    h("dt", { id: `rule.${name}` }, name),
    h("dd", withCode(explanation)),
  ]);
  return terms.length > 0 ? [h("h3", "The rules"), h("dl.rules", terms)] : [];
}

/** Explanations are written for Markdown, but use only its backticks. */
export function withCode(text: string): (Element | string)[] {
  return text.split("`").map((part, n) => (n % 2 === 1 ? h("code", part) : part));
}
