import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const enumResized: Rule = {
  name: "enum-resized",
  explanation:
    "An enum needs another size, because of a new value or an attribute. It is for `review`, and " +
    "breaks each record that holds it.",
  enum({ before, after }) {
    if (!before.header || !after.header) return undefined;
    if (before.size === null || after.size === null || before.size === after.size) return undefined;
    return { verdict: "review", message: resized(before.size, after.size) };
  },
};
