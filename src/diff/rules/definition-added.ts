import type { Definition } from "../api.js";
import { formatValue } from "../values.js";
import type { Rule } from "./rule.js";

export const definitionAdded: Rule = {
  name: "definition-added",
  explanation: "A new definition of any kind: `compatible`.",
  added(definition, apis) {
    const isProven = apis.before.model.basis.headers;
    const message = `${isProven ? "added" : "newly documented"}${particulars(definition)}`;
    return { verdict: "compatible", message };
  },
};

function particulars({ kind, entry }: Definition): string {
  if (kind === "record" && entry.size !== null) return `, ${entry.size} bytes`;
  if (kind === "ioctl" && entry.argument !== null) return `, passing ${entry.argument}`;
  if (kind === "constant" && entry.value !== null) return ` as ${formatValue(entry.value)}`;
  return "";
}
