import { kinds } from "../../model/kinds.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const definitionShadowed: Rule = {
  name: "definition-shadowed",
  explanation:
    "A header now defines a name that it had from an include or an enum, and differently. Another " +
    "value is an `abi-break`, and other code is for `review`.",
  added({ kind, entry }, { before: api }) {
    const { name, header } = entry;
    if (kind === "macro") {
      const old = api
        .definitionsNamed(name)
        .find((one) => kinds[one.kind].namespace === "ordinary" && api.sees(header, one.entry));
      const isSame = old?.kind === "macro" && old.entry.meaning === entry.meaning;
      if (!old || isSame || entry.body === name) return undefined;
      const message = `replaces the ${kinds[old.kind].noun} of ${old.entry.header}`;
      return { verdict: "review", message };
    }
    if (kind !== "constant" && kind !== "ioctl") return undefined;
    const before = api.valuesNamed(name).find((one) => api.sees(header, one));
    const after = kind === "ioctl" ? { ...entry, value: entry.number } : entry;
    const change = before && describeValueChange({ before, after });
    if (!change) return undefined;
    return { verdict: "abi-break", message: `replaces that of ${before.header}, and so ${change}` };
  },
};
