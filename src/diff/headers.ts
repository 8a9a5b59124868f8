import type { Header } from "../model/model.js";
import { groupBy } from "../tree/order.js";
import type { Api, Pair } from "./api.js";
import type { Change } from "./diff.js";
import { judge } from "./judge.js";
import { worstOf } from "./verdict.js";

/**
 * One change for each header that came or went. The changes of what came or went with it stay
 * in the list, for programs and for `history`, and are marked so that reports can fold them.
 */
export function diffHeaders(changes: readonly Change[], apis: Pair<Api>): Change[] {
  const { before, after } = apis;
  if (!before.model.basis.headers || !after.model.basis.headers) return [];
  const byHeader = groupBy(changes, (change) => formerHeader(change, apis) ?? change.header);
  const changeOf = ({ name, file }: Header, change: "added" | "removed"): Change => {
    const belongs = (inner: Change): boolean => inner.change === change || inner.header !== name;
    const contents = (byHeader.get(name) ?? []).filter(belongs);
    for (const inner of contents) inner.withHeader = name;
    const details = judge("header", { change, contents }, apis);
    const verdict = worstOf(details);
    return { kind: "header", name, header: name, change, verdict, details, at: { file, line: 0 } };
  };
  return [
    ...headersOnlyIn(before, after).map((header) => changeOf(header, "removed")),
    ...headersOnlyIn(after, before).map((header) => changeOf(header, "added")),
  ];
}

function headersOnlyIn(own: Api, other: Api): Header[] {
  return own.model.headers.filter(({ name }) => !other.header(name) && !other.skipped(name));
}

/** The header that is gone, and of which this change says no more than that it moved from there. */
function formerHeader(change: Change, { before, after }: Pair<Api>): string | undefined {
  const { name, header, details } = change;
  if (header === null || details.some(({ rule }) => rule !== "definition-moved")) return undefined;
  const gone = before.headersDefining(name).filter((old) => !after.header(old));
  return gone.find((old) => before.includes(header, old)) ?? gone[0];
}
