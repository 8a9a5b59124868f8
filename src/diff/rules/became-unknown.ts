import { describeResult, hasValue, onEvaluations } from "./evaluations.js";
import type { Rule } from "./rule.js";

export const becameUnknown: Rule = {
  name: "became-unknown",
  explanation:
    "A value or ioctl number can no longer be worked out, as when it uses `BIT()` or a type that " +
    "only the kernel has: `source-break`. A layout that can no longer be worked out is for " +
    "`review`.",
  formerly: ["definition-removed", "ioctl-removed"],
  inconclusive: true,
  ...onEvaluations(({ before, after, noun, cause }) => {
    if (before.result === undefined || after.result !== undefined) return undefined;
    const why = after.unknown?.reason ?? "the saved model does not say why";
    const message = `had ${describeResult(noun, before.result)}, which is now unknown: ${why}`;
    const verdict = noun === "layout" ? "review" : "source-break";
    return { verdict, message, ...(cause && { cause }) };
  }),
  redeclared({ before, after }) {
    const why = hasValue(before) && after.entry.unknown;
    if (!why) return undefined;
    const message = `is still defined, but its value is now unknown: ${why.reason}`;
    return { verdict: "source-break", message };
  },
};
