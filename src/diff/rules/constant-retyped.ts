import type { Rule } from "./rule.js";

export const constantRetyped: Rule = {
  name: "constant-retyped",
  explanation:
    "A constant keeps its value and changes its type, as from `1` to `1U`. This matters in " +
    "comparisons and with `~`: `review`. It is `compatible` if the type only became wider.",
  value({ before, after }) {
    const { type: old } = before;
    const { type: now } = after;
    if (!old || !now || old === now || before.value !== after.value) return undefined;
    const isWider = widthOf(now) > widthOf(old);
    const message = `keeps its value, and its type changed from ${old} to ${now}`;
    return { verdict: isWider ? "compatible" : "review", message };
  },
};

function widthOf(type: string): number {
  return Number(/^u?int(\d+)$/.exec(type)?.[1]);
}
