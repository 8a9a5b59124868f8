import { groupBy } from "../collections/order.js";
import type { Api, Pair } from "./api.js";
import type { Change, ChangeName, Detail } from "./diff.js";
import { judge } from "./judge.js";
import { worstOf } from "./verdict.js";

/** Identifies a change, and an entry within its release. */
export function keyOf({ kind, name, header }: ChangeName): string {
  return `${kind} ${name} ${header}`;
}

/** Gives each change that causes a break elsewhere a detail that says so, and with it that verdict. */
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
