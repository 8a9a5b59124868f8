import { entryKinds } from "../../model/kinds.js";
import { defines, unlistedChanges } from "../unlisted.js";
import type { Finding, Rule } from "./rule.js";

export const directiveChanged: Rule = {
  name: "directive-changed",
  explanation:
    "A header lost its include guard, or gained or lost a pragma that affects the code after it, " +
    "such as `GCC poison` or a `pack` that is never popped: `review`. Poisoning a name that the " +
    "header used to provide is a `source-break`. An added or renamed guard is not reported.",
  keptHeader: (pair, apis) =>
    unlistedChanges("directive", pair, apis).flatMap(({ name, before, after }): Finding[] => {
      const isGuard = name === "include guard" || name === "unguarded code";
      // A header that only included others had no need of a guard, and so has lost none.
      const hadEntries = () =>
        entryKinds.some((kind) => apis.before.entriesIn(pair.before.name, kind).length > 0);
      if (isGuard && !hadEntries()) return [];
      const gained = after.map(({ code, line }): Finding => {
        const poisoned = /GCC poison (\w+)/.exec(code)?.[1];
        const breaks = poisoned !== undefined && defines(apis.before, pair.before.name, poisoned);
        const message = `now ${code} (line ${line})`;
        return { verdict: breaks ? "source-break" : "review", field: name, message };
      });
      const lost = before.map(
        ({ code }): Finding => ({ verdict: "review", field: name, message: `no longer ${code}` }),
      );
      return isGuard ? gained : [...gained, ...lost];
    }),
};
