import type { Finding, Rule } from "./rule.js";

export const attributeRelisted: Rule = {
  name: "attribute-relisted",
  explanation:
    "A `What:` has another stability: `compatible`, or for `review` if it is no longer `stable`. " +
    "Respelling its placeholders is `docs`. A move to another file is not reported.",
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
