import { causeOfMeaning, describeEdit } from "../code.js";
import type { Rule } from "./rule.js";

export const codeChanged: Rule = {
  name: "code-changed",
  explanation:
    "A macro, function or variable means something else, and old binaries keep the old code: " +
    "`review`. If that only follows from another definition's change, it is `compatible` and " +
    "names the cause. Spelling does not count.",
  code(pair, apis) {
    const { meaning: old, body: oldBody = "" } = pair.before;
    const { meaning: now, body: newBody = "" } = pair.after;
    if (old === undefined || now === undefined || old === now) return undefined;
    const cause = causeOfMeaning(pair, apis);
    if (cause)
      return { verdict: "compatible", message: `follows the change of ${cause.name}`, cause };
    const edit = oldBody === newBody ? describeEdit(old, now) : describeEdit(oldBody, newBody);
    return { verdict: "review", message: `changed ${edit}` };
  },
  function({ before, after }) {
    if ((before.body === undefined) === (after.body === undefined)) return undefined;
    const message =
      after.body === undefined ? "is now only declared" : "is now defined in the header";
    return { verdict: "review", message };
  },
};
