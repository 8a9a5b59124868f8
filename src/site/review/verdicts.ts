import type { Element } from "hast";
import { h } from "hastscript";
import type { Change, Diff } from "../../diff/diff.js";
import type { Reported } from "../../diff/findings.js";
import { memberLines } from "../../diff/report/members.js";
import { describeUnread, remarksOf, sectionsOf } from "../../diff/report/sections.js";
import { verdictBadge } from "../reference/changes/list.js";

/** What a patch does to the userspace API, worst first. */
export function verdictList(diff: Diff): Element[] {
  const changes = sectionsOf(diff).flatMap(({ byHeader }) => [...byHeader.values()].flat());
  const { unread = [] } = diff;
  const nothing = unread.length > 0 ? "Nothing changes in what was compared." : "Nothing changes.";
  return [
    ...unread.map((one) => h("p", `Not compared: ${describeUnread(one)}`)),
    changes.length > 0 ? h("ul.review-list", changes.map(changeItem)) : h("p", nothing),
    ...diff.notes.map((note) => h("p", `Note: ${note}`)),
  ];
}

function changeItem(change: Reported): Element {
  const { kind, name, header, verdict, details } = change;
  const reasons = details.map(({ message, rule }) =>
    h("li", message, " ", h("small", `[${rule}]`)),
  );
  const remarks = remarksOf(change).map((remark) => h("li", remark));
  return h("li", [
    verdictBadge(verdict),
    h("div", [
      `${kind} `,
      h("b", name),
      header === null ? undefined : h("small", header),
      h("ul", reasons, remarks),
      members(change),
    ]),
  ]);
}

const lineTags = { "+": "ins", "-": "del", "!": "mark", " ": "span" } as const;

function members({ members = [] }: Change): Element | undefined {
  const lines = memberLines(members, ["before", "after"]);
  if (lines.length === 0) return undefined;
  const marked = lines.map(({ mark, text }) => h(lineTags[mark], `${text}\n`));
  return h("pre", { tabIndex: 0 }, marked);
}
