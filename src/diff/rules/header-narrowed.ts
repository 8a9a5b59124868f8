import type { Header } from "../../model/model.js";
import { listed } from "../../text/listed.js";
import type { Api, Pair } from "../api.js";
import type { Finding, Rule } from "./rule.js";

export const headerNarrowed: Rule = {
  name: "header-narrowed",
  explanation:
    "A header dropped an `#include` or gained an `#undef`, so programs no longer get some names " +
    "from it. Another header still defines them: `source-break`.",
  keptHeader: (pair, apis) => [...droppedIncludes(pair, apis), ...newUndefines(pair, apis)],
};

function droppedIncludes({ before, after }: Pair<Header>, apis: Pair<Api>): Finding[] {
  const dropped = before.includes.filter((name) => !apis.after.includes(after.name, name));
  if (after.partial && !before.partial) return [];
  return dropped.flatMap((include): Finding[] => {
    const lost = apis.before.entriesSeenFrom(include).filter((entry) => {
      if (entry.header === after.name) return false;
      const now = apis.after.definitionsNamed(entry.name).map((definition) => definition.entry);
      // One that was removed or moved has a finding of its own.
      const isInPlace = now.some(({ header }) => header === entry.header);
      return isInPlace && !now.some((one) => apis.after.sees(after.name, one));
    });
    if (lost.length === 0) return [];
    const names = listed([...new Set(lost.map(({ name }) => name))], 3);
    const message = `no longer includes ${include}, which gave it ${names}`;
    return [{ verdict: "source-break", field: include, message }];
  });
}

function newUndefines({ before, after }: Pair<Header>, apis: Pair<Api>): Finding[] {
  // A model that has no `faults` is also too old to have `undefines`.
  if (!before.faults) return [];
  return (after.undefines ?? [])
    .filter((name) => !before.undefines?.includes(name))
    .filter((name) =>
      apis.before.definitionsNamed(name).some(({ entry }) => apis.before.sees(before.name, entry)),
    )
    .map((name) => ({ verdict: "source-break", field: name, message: `now undefines ${name}` }));
}
