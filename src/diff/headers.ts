import { groupBy } from "../collections/order.js";
import type { Header } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import type { Change, Detail } from "./diff.js";
import { judge } from "./judge.js";
import { isSame } from "./sameness.js";
import { worstOf } from "./verdict.js";

/**
 * One change for each header that came, went or changed as a whole. The changes of what came or went
 * with it stay in the list, for programs and for `history`, and are marked so that reports can fold
 * them.
 */
export function diffHeaders(changes: readonly Change[], apis: Pair<Api>): Change[] {
  const { before, after } = apis;
  if (!before.model.basis.headers || !after.model.basis.headers) return [];
  const byHeader = groupBy(changes, (change) => formerHeader(change, apis) ?? change.header);
  const changeOf = (header: Header, change: "added" | "removed"): Change => {
    const { name } = header;
    const belongs = (inner: Change): boolean => inner.change === change || inner.header !== name;
    const contents = (byHeader.get(name) ?? []).filter(belongs);
    for (const inner of contents) inner.withHeader = name;
    return headerChange(header, change, judge("header", { header, change, contents }, apis));
  };
  const changed = after.model.headers.flatMap((now) => {
    const old = before.header(now.name);
    // Nearly all are unchanged, and a kernel has a thousand on each architecture.
    if (!old || isSame(old, now)) return [];
    const details = judge("keptHeader", { before: old, after: now }, apis);
    return details.length > 0 ? [headerChange(now, "changed", details)] : [];
  });
  return [
    ...changed,
    ...headersOnlyIn(before, after).map((header) => changeOf(header, "removed")),
    ...headersOnlyIn(after, before).map((header) => changeOf(header, "added")),
  ];
}

function headerChange({ name, file }: Header, change: Change["change"], details: Detail[]): Change {
  const verdict = worstOf(details);
  return { kind: "header", name, header: name, change, verdict, details, at: { file, line: 0 } };
}

function headersOnlyIn(own: Api, other: Api): Header[] {
  return own.model.headers.filter(({ name }) => !other.header(name) && other.knowsAllOf(name));
}

/** If `change` is only a move, and out of a header that is gone: that header. */
function formerHeader(change: Change, { before, after }: Pair<Api>): string | undefined {
  const { name, header, details } = change;
  if (header === null || details.some(({ rule }) => rule !== "definition-moved")) return undefined;
  const gone = before
    .headersDefining(name)
    .filter((old) => !after.header(old) && !after.isUnreadable(old));
  return gone.find((old) => before.includes(header, old)) ?? gone[0];
}
