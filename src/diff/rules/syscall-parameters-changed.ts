import type { SyscallParameter } from "../../model/model.js";
import type { Rule } from "./rule.js";

export const syscallParametersChanged: Rule = {
  name: "syscall-parameters-changed",
  explanation:
    "A system call takes more or fewer parameters, or one of another type: `review`, since only " +
    "its code tells what old binaries get. So is a call whose parameters are no longer known. " +
    "Names and `const` do not count.",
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
