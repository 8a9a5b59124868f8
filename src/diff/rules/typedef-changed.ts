import type { Typedef } from "../../model/model.js";
import { haveSameMembers } from "../layout/compare.js";
import { areSpelledAlike } from "../layout/spelling.js";
import { readsAlike, sharedType } from "../layout/storage.js";
import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const typedefChanged: Rule = {
  name: "typedef-changed",
  explanation:
    "A typedef stands for another type. It is an `abi-break` if the size differs, for `review` " +
    "if the bytes mean something else, and otherwise `compatible`.",
  typedef(pair, apis) {
    const { before, after } = pair;
    if (!before.storage || !after.storage || sharedType(pair, apis.after)) return undefined;
    const types = `${spelling(before)} to ${spelling(after)}`;
    const message = `changed from ${types}`;
    const { size: old } = before.storage;
    const { size: now } = after.storage;
    if (old !== null && now !== null && old !== now) {
      return {
        verdict: "abi-break",
        message: `${resized(old, now)} (${types})`,
      };
    }
    const storages = { before: before.storage, after: after.storage };
    const isAlike =
      readsAlike(storages, apis.after.model.byteOrder) || haveSameMembers(storages, apis);
    if (!isAlike) return { verdict: "review", message };
    if (areSpelledAlike(before.type, after.type)) return undefined;
    return { verdict: "compatible", message: `${message}, the same bytes` };
  },
};

function spelling({ type }: Typedef): string {
  return /^(struct|union|enum)$/.test(type) ? `an untagged ${type}` : type;
}
