import { isMixed } from "../basis.js";
import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const recordResized: Rule = {
  name: "record-resized",
  explanation:
    "A record has another size: `review`. If fields move or ioctl numbers change as a result, " +
    "other rules report a break.",
  record({ before, after }) {
    if (isMixed({ before, after })) return undefined;
    if (before.size === null || after.size === null || before.size === after.size) return undefined;
    return { verdict: "review", message: resized(before.size, after.size) };
  },
};
