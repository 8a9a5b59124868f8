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
export function compareHeaders(changes: readonly Change[], apis: Pair<Api>): Change[] {
  const { before, after } = apis;
  if (!before.model.basis.headers || !after.model.basis.headers) return [];
  const byHeader = groupBy(
    changes,
    (change) => (onlyMoved(change) ? formerHeader(change, apis) : undefined) ?? change.header,
  );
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

function onlyMoved({ details }: Change): boolean {
  return details.every(({ rule }) => rule === "definition-moved");
}

/** The header that defined it and is gone, if there is one. */
function formerHeader(
  { kind, name }: Change,
  { before, after }: Pair<Api>,
): string | null | undefined {
  if (kind === "header") return undefined;
  return before.named(kind, name).find(({ header }) => !after.header(header))?.header;
}
