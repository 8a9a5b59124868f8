import type { Rule } from "./rule.js";

export const syscallRenumbered: Rule = {
  name: "syscall-renumbered",
  explanation: "A system call has another number, so old binaries make another call: `abi-break`.",
  syscall({ before: { number: old }, after: { number: now } }) {
    if (old === null || now === null || old === now) return undefined;
    return { verdict: "abi-break", message: `renumbered from ${old} to ${now}` };
  },
};
