import type { Constant } from "../../model/model.js";
import { counted } from "../../text/counted.js";
import { type Definition, enumeratorsOf, isSelfDefined } from "../api.js";
import { isLostRequest } from "../ioctls.js";
import type { Rule } from "./rule.js";

export const definitionRemoved: Rule = {
  name: "definition-removed",
  explanation:
    "A type, constant, macro or function is gone: `source-break`, or `abi-break` if it was an " +
    "enum of ioctl numbers. If it was known only from a table in a document, perhaps only the " +
    "table is gone: `review`.",
  removed(definition, apis) {
    const { kind, entry } = definition;
    if (isSelfDefined(definition)) {
      return {
        verdict: "source-break",
        message: "is no longer a macro, so #ifdef does not find it",
      };
    }
    const lost = constantsIn(definition).filter((one) => isLostRequest(one, apis));
    if (lost.length > 0) {
      return { verdict: "abi-break", message: `removed, with ${counted(lost.length, "ioctl")}` };
    }
    if (entry.header !== null) {
      return kind === "ioctl" ? undefined : { verdict: "source-break", message: "removed" };
    }
    const what = apis.after.model.basis.headers ? "documented or defined" : "documented";
    return { verdict: "review", message: `no longer ${what}` };
  },
};

function constantsIn({ kind, entry }: Definition): Constant[] {
  if (kind === "enum") return [...enumeratorsOf(entry).values()];
  return kind === "constant" ? [entry] : [];
}
