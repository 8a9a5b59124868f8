import { elementResize, sharedType } from "../layout/storage.js";
import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const elementResized: Rule = {
  name: "element-resized",
  explanation:
    "The elements of a flexible array have another size, so every element after the first moves: " +
    "`abi-break`. It is for `review` if the old or the new elements are single bytes.",
  field({ before, after }, apis) {
    const fields = { before: before.field, after: after.field };
    const sizes = elementResize(fields);
    const isOpen =
      before.field.size === 0 && after.field.size === 0 && after.field.dimensions.length > 0;
    if (!sizes || !isOpen || sharedType(fields, apis.after)) return undefined;
    const message = `each element of ${after.path} ${resized(sizes.before, sizes.after)}`;
    return { verdict: sizes.before === 1 || sizes.after === 1 ? "review" : "abi-break", message };
  },
};
