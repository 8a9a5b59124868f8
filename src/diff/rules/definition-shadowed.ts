import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const definitionShadowed: Rule = {
  name: "definition-shadowed",
  explanation:
    "A header now defines a name that it had from one of its includes, and differently. Another " +
    "value is an `abi-break`, and other code is for `review`.",
  added({ kind, entry }, { before: api }) {
    const { name, header } = entry;
    if (kind === "macro") {
      const old = api.named("macro", name).find((one) => api.sees(header, one));
      if (!old || old.meaning === entry.meaning) return undefined;
      return { verdict: "review", message: `replaces the macro of ${old.header}` };
    }
    if (kind !== "constant" && kind !== "ioctl") return undefined;
    const before = api.valuesNamed(name).find((one) => api.sees(header, one));
    const after = kind === "ioctl" ? { ...entry, value: entry.number } : entry;
    const change = before && describeValueChange({ before, after });
    if (!change) return undefined;
    return { verdict: "abi-break", message: `replaces that of ${before.header}, and so ${change}` };
  },
};
