// One slip may take the values of hundreds of constants. Those are one finding.
import { groupBy } from "../tree/order.js";
import type { Api } from "./api.js";
import type { Change } from "./diff.js";

const rulesOfLoss = new Set(["became-unknown", "definition-redeclared"]);

/** Folds the constants and ioctls of a header that lost their values for one reason. */
export function foldLosses(changes: readonly Change[], after: Api): void {
  const leaders = new Set(changes.flatMap(({ foldedInto }) => foldedInto?.name ?? []));
  const losses = changes.flatMap((change) => {
    const { kind, name, header, details, foldedInto } = change;
    const isLoss = details.every(({ rule }) => rulesOfLoss.has(rule));
    if (!isLoss || foldedInto || (kind !== "constant" && kind !== "ioctl")) return [];
    const now = after.definitionsNamed(name).find(({ entry }) => entry.header === header);
    const reason = now?.entry.unknown?.reason;
    return reason === undefined || leaders.has(name) ? [] : { change, key: `${header} ${reason}` };
  });
  for (const [first, ...rest] of groupBy(losses, ({ key }) => key).values()) {
    if (!first) continue;
    const { kind, name, header } = first.change;
    for (const { change } of rest) change.foldedInto = { kind, name, header };
  }
}
