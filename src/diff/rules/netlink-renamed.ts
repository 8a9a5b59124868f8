import { netlinkKey } from "../interfaces/pairing.js";
import type { Rule } from "./rule.js";

export const netlinkRenamed: Rule = {
  name: "netlink-renamed",
  explanation:
    "A member of a netlink family has a new name and its old number. No message carries the " +
    "name: `compatible`. A change from `_` to `-` is no change.",
  netlinkMember({ before, after, inSubset }) {
    if (!before || !after || inSubset || netlinkKey(before.name) === netlinkKey(after.name)) {
      return undefined;
    }
    return { verdict: "compatible", message: `was called ${before.name}` };
  },
};
