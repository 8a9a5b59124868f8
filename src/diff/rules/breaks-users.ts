import { listed } from "../../text/listed.js";
import type { Rule } from "./rule.js";

export const breaksUsers: Rule = {
  name: "breaks-users",
  explanation:
    "A change may look safe by itself, but it moves fields in a record that contains the type, " +
    "or changes the number of an ioctl that passes it: `abi-break`.",
  effects(broken) {
    const names = broken.map(({ name }) => name);
    return { verdict: "abi-break", message: `this breaks ${listed(names, 6)}` };
  },
};
