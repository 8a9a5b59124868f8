import { describeResult, onEvaluations } from "./evaluations.js";
import type { Rule } from "./rule.js";

export const becameKnown: Rule = {
  name: "became-known",
  explanation:
    "A value, ioctl number or layout was unknown and now is known. kerndoc cannot tell whether " +
    "it is the same as before: `review`.",
  ...onEvaluations(({ before, after, noun, cause }) => {
    if (before.result !== undefined || after.result === undefined) return undefined;
    const why = before.unknown ? `: ${before.unknown.reason}` : "";
    const message = `has ${describeResult(noun, after.result)}, which was unknown${why}`;
    return { verdict: "review", message, ...(cause && { cause }) };
  }),
};
