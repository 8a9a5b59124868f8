import { entryKinds } from "../../model/kinds.js";
import { unlistedChanges } from "../unlisted.js";
import type { Finding, Rule } from "./rule.js";

export const directiveChanged: Rule = {
  name: "directive-changed",
  explanation:
    "A header lost its include guard, or gained or lost a pragma that reaches the program after " +
    "it, such as `GCC poison` or a `pack` that is never popped: `review`. A guard that is added " +
    "or renamed is no finding.",
  keptHeader: (pair, apis) =>
    unlistedChanges("directive", pair, apis).flatMap(({ name, before, after }): Finding[] => {
      const isGuard = name === "include guard" || name === "unguarded code";
      // A header that only included others had no need of a guard, and so has lost none.
      const hadEntries = () =>
        entryKinds.some((kind) => apis.before.entriesIn(pair.before.name, kind).length > 0);
      if (isGuard && !hadEntries()) return [];
      const gained = after.map(({ code, line }) => `now ${code} (line ${line})`);
      const lost = before.map(({ code }) => `no longer ${code}`);
      const messages = isGuard ? gained : [...gained, ...lost];
      return messages.map((message) => ({ verdict: "review", field: name, message }));
    }),
};
