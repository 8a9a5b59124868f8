import { listed } from "../words.js";
import type { Rule } from "./rule.js";

export const breaksUsers: Rule = {
  name: "breaks-users",
  explanation:
    "A change that may look safe by itself moves the fields of a record that holds it, or " +
    "renumbers an ioctl that passes it: `abi-break`.",
  effects(broken) {
    const names = broken.map(({ name }) => name);
    return { verdict: "abi-break", message: `this breaks ${listed(names, 6)}` };
  },
};
