import { isMixed } from "../basis.js";
import { displacesOthers } from "../layout/compare.js";
import { elementResize, sharedType } from "../layout/storage.js";
import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const nestedChange: Rule = {
  name: "nested-change",
  explanation:
    "The type of a field changed its size; the finding for that type says why. This is an " +
    "`abi-break`. It is for `review` if the type is a record, and no other field or array " +
    "element moves.",
  field({ before, after, layout }, apis) {
    const fields = { before: before.field, after: after.field };
    const sizes = elementResize(fields);
    const cause = sizes && sharedType(fields, apis.after);
    if (!sizes || !cause || isMixed(layout)) return undefined;
    const isArray = after.field.dimensions.some((length) => length !== 1);
    const breaks = isArray || cause.kind !== "record" || displacesOthers(layout, before);
    return {
      verdict: breaks ? "abi-break" : "review",
      message: `${after.path} holds ${after.field.type}, which ${resized(sizes.before, sizes.after)}`,
      cause,
    };
  },
};
