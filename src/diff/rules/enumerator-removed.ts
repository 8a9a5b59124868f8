import { enumeratorsOf } from "../api.js";
import { isAbsentFrom } from "../basis.js";
import { isLostRequest } from "../ioctls.js";
import type { Finding, Rule } from "./rule.js";

export const enumeratorRemoved: Rule = {
  name: "enumerator-removed",
  explanation:
    "An enum has lost a member, so source that uses it no longer compiles: `source-break`. It is " +
    "an `abi-break` if the member was the number of an ioctl.",
  enum: ({ before }, apis) =>
    [...enumeratorsOf(before).values()]
      .filter((member) => isAbsentFrom(apis.after, member))
      .map((member): Finding => {
        const { name, header } = member;
        if (isLostRequest(member, apis))
          return { verdict: "abi-break", field: name, message: `the ioctl ${name} is gone` };
        if (header !== null)
          return { verdict: "source-break", field: name, message: `${name} is gone` };
        return { verdict: "review", field: name, message: `${name} is no longer documented` };
      }),
};
