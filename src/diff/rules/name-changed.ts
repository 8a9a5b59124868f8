import type { Rule } from "./rule.js";

export const nameChanged: Rule = {
  name: "name-changed",
  explanation:
    "A definition or enumerator is gone, and a new one in the same place has the same layout or " +
    "value. Old binaries work if it means the same, but old source does not compile: " +
    "`source-break`.",
  formerly: ["definition-removed", "enumerator-removed", "ioctl-removed"],
  renamed: ({ after }) => ({
    verdict: "source-break",
    message: `is now called ${after}`,
    renamedTo: after,
  }),
};
