// What a changed type reaches: all that holds or passes it, directly or not.

import type { EntryName } from "../model/model.js";
import type { Api } from "./api.js";
import { keyOf } from "./causes.js";
import type { Change, ChangeName } from "./diff.js";
import { severity } from "./verdict.js";

/**
 * How many names the `reaches` of a diff hold in all, and the fewest that one change is allowed.
 * In a chain of records that each hold the last, whole lists would grow with its square.
 */
const reachBudget = { total: 100_000, least: 16 };

/** Names, on each change that needs attention, what holds or passes the changed type. */
export function traceReach(changes: readonly Change[], api: Api): void {
  const traced = changes.filter(
    ({ kind, name, change, verdict }) =>
      change === "changed" &&
      severity(verdict) >= severity("review") &&
      api.usersOf({ kind, name }).length > 0,
  );
  const most = Math.max(reachBudget.least, Math.floor(reachBudget.total / traced.length));
  for (const change of traced) {
    const reached: EntryName[] = [];
    for (const user of usersOf(change, api)) {
      if (reached.length === most) {
        change.reachesMore = true;
        break;
      }
      reached.push(user);
    }
    if (reached.length > 0) change.reaches = reached;
  }
}

/** Nearest first, and each once. */
function* usersOf(change: Change, api: Api): Generator<EntryName> {
  const seen = new Set([keyOf(change)]);
  const types = new Map<string, ChangeName>([[`${change.kind} ${change.name}`, change]]);
  for (const type of types.values()) {
    for (const user of api.usersOf(type)) {
      if (seen.has(keyOf(user))) continue;
      seen.add(keyOf(user));
      types.set(`${user.kind} ${user.name}`, user);
      yield user;
    }
  }
}
