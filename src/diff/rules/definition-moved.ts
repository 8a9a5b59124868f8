import type { Rule } from "./rule.js";

export const definitionMoved: Rule = {
  name: "definition-moved",
  explanation:
    "A definition moved to another header: `compatible` if the old header includes the new one, " +
    "and a `source-break` if programs must change their includes.",
  entry({ before: { header: from }, after: { header: to } }, apis) {
    if (from === null || to === null || from === to) return undefined;
    // The C library's records are listed under headers that are not the release's own.
    if (!apis.before.header(from) || !apis.after.header(to)) return undefined;
    const message = `moved from ${from} to ${to}`;
    if (apis.after.includes(from, to)) return { verdict: "compatible", message };
    return { verdict: "source-break", message: `${message}, which programs must now include` };
  },
};
