import type { Rule } from "./rule.js";

export const attributeAdded: Rule = {
  name: "attribute-added",
  explanation:
    "A new `What:` in `Documentation/ABI`: `compatible`, or `docs` if it is listed as removed.",
  interfaceAdded({ kind, entry }) {
    if (kind !== "attribute") return undefined;
    if (entry.stability === "removed") return { verdict: "docs", message: "listed as removed" };
    return { verdict: "compatible", message: `added as ${entry.stability}` };
  },
};
