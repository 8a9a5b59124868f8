import type { Rule } from "./rule.js";

export const definitionAliased: Rule = {
  name: "definition-aliased",
  explanation:
    "A tag, typedef or member was renamed, and a `#define` keeps the old name alive: " +
    "`compatible`. It is compared with what the name now stands for.",
  formerly: ["definition-removed", "field-renamed"],
  alias: ({ before, after }) => ({
    verdict: "compatible",
    message: `${before} is now a macro for ${after}`,
  }),
};
