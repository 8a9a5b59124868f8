import { netlinkKey } from "../interfaces/pairing.js";
import type { Rule } from "./rule.js";

export const netlinkRenamed: Rule = {
  name: "netlink-renamed",
  explanation:
    "A member of a netlink family has a new name and the same number. Messages carry only the " +
    "number: `compatible`. A change from `_` to `-` is not reported.",
  netlinkMember({ before, after, inSubset }) {
    if (!before || !after || inSubset || netlinkKey(before.name) === netlinkKey(after.name)) {
      return undefined;
    }
    return { verdict: "compatible", message: `was called ${before.name}` };
  },
};
