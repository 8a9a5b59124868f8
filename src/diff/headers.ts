import { type Api, groupBy, type Pair } from "./api.js";
import type { Change } from "./diff.js";
import { judge } from "./judge.js";
import { worstOf } from "./verdict.js";

/**
 * One change for each header that came or went. The changes of what came or went with it stay
 * in the list, for programs and for `history`, and are marked so that reports can fold them.
 */
export function compareHeaders(changes: readonly Change[], apis: Pair<Api>): Change[] {
  if (!apis.before.model.basis.headers || !apis.after.model.basis.headers) return [];
  const byHeader = groupBy(changes, ({ header }) => header);
  const onlyIn = (own: Api, other: Api, change: "added" | "removed"): Change[] =>
    own.model.headers
      .filter(({ name }) => !other.header(name) && !other.skipped(name))
      .map(({ name, file }) => {
        const contents = (byHeader.get(name) ?? []).filter((inner) => inner.change === change);
        for (const inner of contents) inner.withHeader = true;
        const details = judge("header", { change, contents }, apis);
        const verdict = worstOf(details);
        return {
          kind: "header",
          name,
          header: name,
          change,
          verdict,
          details,
          at: { file, line: 0 },
        };
      });
  return [
    ...onlyIn(apis.before, apis.after, "removed"),
    ...onlyIn(apis.after, apis.before, "added"),
  ];
}
