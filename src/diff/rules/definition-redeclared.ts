import { kinds } from "../../model/kinds.js";
import type { Definition } from "../api.js";
import type { Rule } from "./rule.js";

export const definitionRedeclared: Rule = {
  name: "definition-redeclared",
  explanation:
    "A name is another kind of thing, as when a macro becomes a function: `review`. It is a " +
    "`source-break` if it had a value and has none now.",
  redeclared({ before, after }) {
    const hadValue =
      before.kind === "constant"
        ? before.entry.value !== null
        : before.kind === "ioctl" && before.entry.number !== null;
    const why = hadValue && after.entry.unknown;
    if (why) {
      const message = `is still defined, but its value is now unknown: ${why.reason}`;
      return { verdict: "source-break", message };
    }
    const message = `was ${inWords(before)}, and is now ${inWords(after)}`;
    return { verdict: hadValue ? "source-break" : "review", message };
  },
};

function inWords({ kind, entry }: Definition): string {
  const code = "body" in entry ? entry.body : "expression" in entry ? entry.expression : undefined;
  const noun = `${kind === "ioctl" ? "an" : "a"} ${kinds[kind].noun}`;
  return code && code.length <= 60 ? `${noun} (\`${code}\`)` : noun;
}
