import { describeEdit } from "../code.js";
import { unlistedChanges } from "../unlisted.js";
import type { Finding, Rule } from "./rule.js";

export const untaggedChanged: Rule = {
  name: "untagged-changed",
  explanation:
    "A struct or union without a name has other members or another layout: `review`. This covers " +
    "one behind a pointer, in an array typedef, in a variable or as an ioctl's argument.",
  keptHeader: (pair, apis) =>
    unlistedChanges("untagged", pair, apis).flatMap(({ name, before, after, where }): Finding[] => {
      // One that came or went is told with the definition that has it.
      if (!before[0] || !after[0]) return [];
      const edit = describeEdit(before[0].code, after[0].code);
      const message = `the untagged type of ${name} changed ${edit} (${where})`;
      return [{ verdict: "review", field: name, message }];
    }),
};
