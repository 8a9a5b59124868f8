import { describeContents } from "./contents.js";
import type { Rule } from "./rule.js";

export const headerAdded: Rule = {
  name: "header-added",
  explanation: "A new header is one `compatible` finding, with all that it defines.",
  header({ change, contents }) {
    if (change !== "added") return undefined;
    return { verdict: "compatible", message: `added${describeContents(contents)}` };
  },
};
