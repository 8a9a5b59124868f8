import { entriesOf } from "../../model/kinds.js";
import type { Attribute } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import type { Finding, Rule } from "./rule.js";

export const attributeRemoved: Rule = {
  name: "attribute-removed",
  explanation:
    "A `What:` is gone, or moved to `removed/`: an `abi-break` if it was `stable`, and for " +
    "`review` if it was `testing` or `obsolete`. If a new entry has the same description, the " +
    "message names it. Only the kernel's code can show whether the file was renamed or the " +
    "document was corrected.",
  interfaceRemoved({ kind, entry }, apis) {
    if (kind !== "attribute") return undefined;
    const { verdict, message } = removal(entry);
    const successor = successorOf(entry, apis);
    const hint = successor ? `; it may have been renamed or corrected to ${successor.name}` : "";
    return { verdict, message: message + hint };
  },
  attribute: ({ before, after }) =>
    after.stability === "removed" && before.stability !== "removed" ? removal(before) : undefined,
};

function removal({ stability }: Attribute): Finding {
  if (stability === "removed") return { verdict: "docs", message: "no longer listed as removed" };
  const verdict = stability === "stable" ? "abi-break" : "review";
  return { verdict, message: `removed, and was ${stability}` };
}

/** One description may serve many names, so it must have lost only this one, and gained one. */
function successorOf({ description }: Attribute, apis: Pair<Api>): Attribute | undefined {
  const onlyIn = (own: Api, other: Api): Attribute[] =>
    entriesOf(own.model, "attribute").filter(
      (one) => one.description === description && other.named("attribute", one.name).length === 0,
    );
  const [lost, gained] = [onlyIn(apis.before, apis.after), onlyIn(apis.after, apis.before)];
  return description !== "" && lost.length === 1 && gained.length === 1 ? gained[0] : undefined;
}
