import { worstOf } from "../verdict.js";
import { describeContents } from "./contents.js";
import type { Rule } from "./rule.js";

export const headerRemoved: Rule = {
  name: "header-removed",
  explanation:
    "A header that is gone is one finding, with all that it defined: an `abi-break` if ioctls " +
    "went with it, and otherwise a `source-break`.",
  header({ change, contents }) {
    if (change !== "removed") return undefined;
    const verdict = worstOf([...contents, { verdict: "source-break" }]);
    return { verdict, message: `removed${describeContents(contents)}` };
  },
};
