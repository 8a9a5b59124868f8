import type { SyscallParameter } from "../../model/model.js";
import type { Rule } from "./rule.js";

export const syscallParametersChanged: Rule = {
  name: "syscall-parameters-changed",
  explanation:
    "A system call has more or fewer parameters, or a parameter has another type. Only its code " +
    "can show whether old binaries still work: `review`. The same goes if its parameters are no " +
    "longer known. Names and `const` are ignored.",
  syscall({ before, after }) {
    if (!before.parameters || after.unimplemented) return undefined;
    const old = typesOf(before.parameters);
    if (!after.parameters) {
      return { verdict: "review", message: `took (${old}), and what it takes now is unknown` };
    }
    const now = typesOf(after.parameters);
    return old === now
      ? undefined
      : { verdict: "review", message: `took (${old}), and now takes (${now})` };
  },
};

function typesOf(parameters: readonly SyscallParameter[]): string {
  const plain = (type: string): string =>
    type
      .replace(/\bconst\b ?/g, "")
      .replace(/\bunsigned\b(?! \w)/, "unsigned int")
      .trim();
  return parameters.map(({ type }) => plain(type)).join(", ");
}
