import { isMixed } from "../basis.js";
import { displacesOthers } from "../layout/compare.js";
import { elementResize, sharedType } from "../layout/storage.js";
import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const nestedChange: Rule = {
  name: "nested-change",
  explanation:
    "The record, enum or typedef that a field holds changed its size. The change is explained " +
    "there. Here it is an `abi-break` if it moves fields or array elements, and otherwise for " +
    "`review`.",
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
