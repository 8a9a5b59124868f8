import type { Rule } from "./rule.js";

export const definitionAliased: Rule = {
  name: "definition-aliased",
  explanation:
    "A tag, typedef or member was renamed, and a `#define` keeps the old name working: " +
    "`compatible`. The old definition is compared with the renamed one.",
  formerly: ["definition-removed", "field-renamed"],
  alias: ({ before, after }) => ({
    verdict: "compatible",
    message: `${before} is now a macro for ${after}`,
  }),
};
