import { groupBy } from "../collections/order.js";
import type { EntryName } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import type { Change, ChangeName, Detail } from "./diff.js";
import { judge } from "./judge.js";
import { severity, worstOf } from "./verdict.js";

/** Identifies a change, and an entry within its release. */
export function keyOf({ kind, name, header }: ChangeName): string {
  return `${kind} ${name} ${header}`;
}

/**
 * How many names the `reaches` of a diff hold in all, and the fewest that one change is allowed.
 * In a chain of records that each hold the last, whole lists would grow with its square.
 */
const reachBudget = { total: 100_000, least: 16 };

/** Makes each change answer for the breaks that it causes elsewhere. */
export function blameCauses(changes: readonly Change[], apis: Pair<Api>): void {
  const byKey = new Map(changes.map((change) => [keyOf(change), change]));
  const causesOf = (details: Change["details"]): Change[] =>
    details.flatMap(({ cause }) => (cause && byKey.get(keyOf(cause))) ?? []);

  const links = changes.flatMap((effect) => {
    const breaks = effect.details.filter(({ verdict }) => verdict === "abi-break");
    return [...new Set(causesOf(breaks))].map((cause) => ({ cause, effect }));
  });
  const blame = new Map<Change, Detail[]>();
  for (const [cause, broken] of groupBy(links, (link) => link.cause)) {
    const effects = broken.map(({ effect }) => effect);
    blame.set(cause, judge("effects", effects, apis));
  }
  // The loop also visits what it adds, so the blame passes on to the cause of each cause.
  for (const [cause, details] of blame) {
    for (const deeper of causesOf(cause.details))
      if (!blame.has(deeper)) blame.set(deeper, details);
  }
  for (const [cause, details] of blame) {
    cause.details.unshift(...details);
    cause.verdict = worstOf(cause.details);
  }
}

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
