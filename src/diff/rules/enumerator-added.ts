import { enumeratorsOf } from "../api.js";
import { isAbsentFrom } from "../basis.js";
import { formatValue } from "../values.js";
import type { Finding, Rule } from "./rule.js";

export const enumeratorAdded: Rule = {
  name: "enumerator-added",
  explanation:
    "An enum has a new member: `compatible`. If later members get new values, they are reported " +
    "separately.",
  enum: ({ after }, apis) =>
    [...enumeratorsOf(after).values()]
      .filter((member) => isAbsentFrom(apis.before, member))
      .map(({ name, value }): Finding => {
        const message = `${name}${value === null ? "" : ` = ${formatValue(value)}`} is new`;
        return { verdict: "compatible", field: name, message };
      }),
};
