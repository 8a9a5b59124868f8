import type { Rule } from "./rule.js";

export const syscallAdded: Rule = {
  name: "syscall-added",
  explanation: "A system call is new, or a reserved number is now implemented: `compatible`.",
  interfaceAdded({ kind, entry }) {
    if (kind !== "syscall") return undefined;
    const message = entry.number === null ? "added" : `added as number ${entry.number}`;
    return { verdict: "compatible", message };
  },
  syscall({ before, after }) {
    const isImplemented = before.unimplemented && after.parameters;
    return isImplemented ? { verdict: "compatible", message: "is now implemented" } : undefined;
  },
};
