import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const enumResized: Rule = {
  name: "enum-resized",
  explanation:
    "An enum has another size, because of a new value or an attribute: `review`. Each record " +
    "that contains it is reported as broken.",
  enum({ before, after }) {
    if (!before.header || !after.header) return undefined;
    if (before.size === null || after.size === null || before.size === after.size) return undefined;
    return { verdict: "review", message: resized(before.size, after.size) };
  },
};
