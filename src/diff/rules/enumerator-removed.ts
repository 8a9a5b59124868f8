import { enumeratorsOf } from "../api.js";
import { isAbsentFrom } from "../basis.js";
import type { Finding, Rule } from "./rule.js";

export const enumeratorRemoved: Rule = {
  name: "enumerator-removed",
  explanation:
    "An enum has lost a member, so source that uses it no longer compiles: `source-break`.",
  enum: ({ before }, apis) =>
    [...enumeratorsOf(before).values()]
      .filter((member) => isAbsentFrom(apis.after, member))
      .map(({ name, header }): Finding => {
        if (header !== null)
          return { verdict: "source-break", field: name, message: `${name} is gone` };
        return { verdict: "review", field: name, message: `${name} is no longer documented` };
      }),
};
