import { haveSameMembers } from "../layout/compare.js";
import { areNamedAlike, readsAlike } from "../layout/storage.js";
import type { Rule } from "./rule.js";

export const argumentChanged: Rule = {
  name: "argument-changed",
  explanation:
    "An ioctl passes another type, but its number is the same or unknown. The kernel cannot tell " +
    "which type a program means: `review`.",
  ioctl({ before, after }, apis) {
    const isRenumbered =
      before.number !== null && after.number !== null && before.number !== after.number;
    if (isRenumbered || before.argument === null || after.argument === null) return undefined;
    if (areNamedAlike(before.argument, after.argument)) return undefined;
    const { argumentStorage: old } = before;
    const { argumentStorage: now } = after;
    if (old && now && readsAlike({ before: old, after: now }, apis.after.model.byteOrder)) {
      return undefined;
    }
    if (haveSameMembers({ before: old, after: now }, apis)) return undefined;
    const message = `its argument changed from ${before.argument} to ${after.argument}`;
    return { verdict: "review", message };
  },
};
