import type { Finding, Rule } from "./rule.js";

export const attributeRelisted: Rule = {
  name: "attribute-relisted",
  explanation:
    "A `What:` has another stability: `compatible`, or for `review` if it is no longer `stable`. " +
    "Another spelling of its placeholders is `docs`, and a move to another file is no change.",
  attribute({ before, after }) {
    const findings: Finding[] = [];
    if (before.stability !== after.stability && after.stability !== "removed") {
      const verdict = before.stability === "stable" ? "review" : "compatible";
      findings.push({ verdict, message: `went from ${before.stability} to ${after.stability}` });
    }
    if (before.name !== after.name) {
      findings.push({ verdict: "docs", message: `is now written ${after.name}` });
    }
    return findings;
  },
};
