import { kinds } from "../../model/kinds.js";
import type { Definition } from "../api.js";
import { hasValue } from "./evaluations.js";
import type { Rule } from "./rule.js";

export const definitionRedeclared: Rule = {
  name: "definition-redeclared",
  explanation:
    "A name is now another kind of definition, as when a macro becomes a function: `review`. It " +
    "is a `source-break` if it had a value and has none now.",
  formerly: ["definition-removed", "ioctl-removed"],
  redeclared({ before, after }) {
    const hadValue = hasValue(before);
    if (hadValue && after.entry.unknown) return undefined;
    const message = `was ${inWords(before)}, and is now ${inWords(after)}`;
    return { verdict: hadValue ? "source-break" : "review", message };
  },
};

function inWords({ kind, entry }: Definition): string {
  const code = "body" in entry ? entry.body : "expression" in entry ? entry.expression : undefined;
  const noun = `${kind === "ioctl" ? "an" : "a"} ${kinds[kind].noun}`;
  return code && code.length <= 60 ? `${noun} (\`${code}\`)` : noun;
}
