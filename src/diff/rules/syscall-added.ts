import type { Rule } from "./rule.js";

export const syscallAdded: Rule = {
  name: "syscall-added",
  explanation: "A new system call, or a reserved number that gained its function: `compatible`.",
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
