import type { Pair } from "../api.js";
import { describeEdit } from "../code.js";
import { type Evaluation, onEvaluations } from "./evaluations.js";
import type { Rule } from "./rule.js";

export const unknownChanged: Rule = {
  name: "unknown-changed",
  explanation:
    "A value, ioctl number or layout is unknown in both releases, and its definition changed: " +
    "`review`.",
  inconclusive: true,
  ...onEvaluations(({ before, after, noun }) => {
    if (before.result !== undefined || after.result !== undefined) return undefined;
    const tokens = tokensOf({ before, after });
    if (!tokens || tokens.before === tokens.after) return undefined;
    const why = after.unknown ? ` (${after.unknown.reason})` : "";
    const edit = describeEdit(tokens.before, tokens.after);
    return { verdict: "review", message: `changed ${edit}, and its ${noun} is unknown${why}` };
  }),
};

function tokensOf({ before, after }: Pair<Evaluation>): Pair<string> | undefined {
  if (before.unknown && after.unknown) {
    return { before: before.unknown.tokens, after: after.unknown.tokens };
  }
  if (before.expression === undefined || after.expression === undefined) return undefined;
  return {
    before: before.expression.replaceAll(" ", ""),
    after: after.expression.replaceAll(" ", ""),
  };
}
