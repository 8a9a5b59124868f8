import type { Rule } from "./rule.js";

export const syscallRemoved: Rule = {
  name: "syscall-removed",
  explanation:
    "A system call is gone, or is no longer implemented: `abi-break`. It is a `source-break` if " +
    "the call was never implemented, or still exists under another name.",
  interfaceRemoved({ kind, entry }, apis) {
    if (kind !== "syscall") return undefined;
    if (entry.unimplemented) {
      return { verdict: "source-break", message: "removed, though it was not implemented" };
    }
    const types = JSON.stringify(entry.parameters?.map(({ type }) => type));
    const successor = apis.after.model.syscalls?.find(
      ({ name, number, parameters }) =>
        number !== null &&
        number === entry.number &&
        parameters !== undefined &&
        JSON.stringify(parameters.map(({ type }) => type)) === types &&
        apis.before.named(kind, name).every((old) => old.number === number),
    );
    if (!successor) return { verdict: "abi-break", message: "removed" };
    return {
      verdict: "source-break",
      message: `removed, but its number lives on as ${successor.name}`,
    };
  },
  syscall({ before, after }) {
    if (before.unimplemented || !after.unimplemented) return undefined;
    return { verdict: "abi-break", message: "is no longer implemented" };
  },
};
