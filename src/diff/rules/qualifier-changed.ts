import type { Pair } from "../api.js";
import type { Finding, Rule } from "./rule.js";

export const qualifierChanged: Rule = {
  name: "qualifier-changed",
  explanation:
    "A field or typedef became `const`, so programs can no longer assign to it: `source-break`. " +
    "Any other change of `const` or `volatile` is for `review`.",
  field({ before, after, layout }) {
    if (layout.before.header === null || layout.after.header === null) return undefined;
    return requalifying({ before: before.field.type, after: after.field.type }, `${after.path} `);
  },
  typedef({ before, after }) {
    if (before.header === null || after.header === null) return undefined;
    return requalifying({ before: before.type, after: after.type }, "");
  },
};

function requalifying(types: Pair<string>, subject: string): Finding[] {
  return ["const", "volatile"].flatMap((qualifier): Finding[] => {
    const [was, is] = [types.before, types.after].map((type) => ownWords(type).includes(qualifier));
    if (was === is) return [];
    const verdict = is && qualifier === "const" ? "source-break" : "review";
    return [{ verdict, message: `${subject}is ${is ? "now" : "no longer"} ${qualifier}` }];
  });
}

/** Those that qualify the thing itself, and not what it points to or the parameters of that. */
function ownWords(type: string): string[] {
  const [declarator = ""] = type.split(")");
  return declarator.slice(declarator.lastIndexOf("*") + 1).split(/\W+/);
}
