import { causeOfMeaning, describeEdit, meanAlike } from "../code.js";
import { differingResult } from "../results.js";
import { roleOf } from "../roles/index.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const codeChanged: Rule = {
  name: "code-changed",
  explanation:
    "The code of a macro, function or variable changed in more than spelling, and old binaries " +
    "keep the old code: `review`. It is an `abi-break` if kerndoc finds a call of the macro, or " +
    "a number in an initializer, whose value changed. Sizes, masks, versions and truth values " +
    "stay at `review`. If the code changed only because it uses another changed definition, it " +
    "is `compatible`, or for `review` if a changed value is found.",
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
