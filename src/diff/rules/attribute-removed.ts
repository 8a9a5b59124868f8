import type { Attribute } from "../../model/model.js";
import type { Finding, Rule } from "./rule.js";

export const attributeRemoved: Rule = {
  name: "attribute-removed",
  explanation:
    "A `What:` is gone, or moved to `removed/`: an `abi-break` if it was `stable`, and for " +
    "`review` if it was `testing` or `obsolete`.",
  interfaceRemoved: ({ kind, entry }) => (kind === "attribute" ? removal(entry) : undefined),
  attribute: ({ before, after }) =>
    after.stability === "removed" && before.stability !== "removed" ? removal(before) : undefined,
};

function removal({ stability }: Attribute): Finding {
  if (stability === "removed") return { verdict: "docs", message: "no longer listed as removed" };
  const verdict = stability === "stable" ? "abi-break" : "review";
  return { verdict, message: `removed, and was ${stability}` };
}
