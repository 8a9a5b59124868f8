import { defines, unlistedChanges } from "../unlisted.js";
import type { Finding, Rule } from "./rule.js";

export const declarationChanged: Rule = {
  name: "declaration-changed",
  explanation:
    "A header lost a forward declaration such as `struct lamp;` and does not define that type, " +
    "or its `asm` outside any function or a type defined in a list of parameters changed: " +
    "`review`. A new forward declaration is not reported.",
  keptHeader: (pair, apis) =>
    unlistedChanges("declaration", pair, apis).flatMap(({ name, before, after }): Finding[] => {
      const tag = /^(?:struct|union|enum) (\w+)$/.exec(name)?.[1];
      if (tag !== undefined && defines(apis.after, pair.after.name, tag)) return [];
      const gained = tag === undefined ? after : [];
      return [
        ...gained.map(({ code, line }) => `now has \`${code}\` (line ${line})`),
        ...before.map(({ code }) => `no longer has \`${code}\``),
      ].map((message) => ({ verdict: "review", field: name, message }));
    }),
};
