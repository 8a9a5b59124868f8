import { causeOfMeaning, describeEdit, meanAlike } from "../code.js";
import { differingResult } from "../results.js";
import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const codeChanged: Rule = {
  name: "code-changed",
  explanation:
    "A macro, function or variable means something else, and old binaries keep the old code: " +
    "`review`. It is an `abi-break` if a call of the macro, or a number in an initializer, is " +
    "shown to have another value, unless that is a size, mask, version or truth value. A change " +
    "that only follows from another definition's names that cause, and is `compatible` unless " +
    "such a value is shown. Spelling does not count.",
  code(pair, apis) {
    const { meaning: old, body: oldBody = "" } = pair.before;
    const { meaning: now, body: newBody = "" } = pair.after;
    if (old === undefined || now === undefined || meanAlike(old, now)) return undefined;
    const result = differingResult(pair, apis.after);
    const proof = result ? `, so ${result.part} ${describeValueChange(result)}` : "";
    const cause = causeOfMeaning(pair, apis);
    if (cause) {
      const message = `follows the change of ${cause.name}${proof}`;
      return { verdict: result ? "review" : "compatible", message, cause };
    }
    const edit = oldBody === newBody ? describeEdit(old, now) : describeEdit(oldBody, newBody);
    const verdict = result && roleOf(result, apis) === "code" ? "abi-break" : "review";
    return { verdict, message: `changed ${edit}${proof}` };
  },
  function({ before, after }) {
    if ((before.body === undefined) === (after.body === undefined)) return undefined;
    const message =
      after.body === undefined ? "is now only declared" : "is now defined in the header";
    return { verdict: "review", message };
  },
};
