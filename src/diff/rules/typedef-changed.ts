import { readsAlike, sharedType } from "../layout/storage.js";
import { resized } from "../words.js";
import type { Rule } from "./rule.js";

export const typedefChanged: Rule = {
  name: "typedef-changed",
  explanation:
    "A typedef stands for another type: an `abi-break` if its size differs, for `review` if its " +
    "bytes are read differently, and otherwise `compatible`.",
  typedef(pair, apis) {
    const { before, after } = pair;
    if (!before.storage || !after.storage || sharedType(pair, apis.after)) return undefined;
    const message = `changed from ${before.type} to ${after.type}`;
    const { size: old } = before.storage;
    const { size: now } = after.storage;
    if (old !== null && now !== null && old !== now) {
      return {
        verdict: "abi-break",
        message: `${resized(old, now)} (${before.type} to ${after.type})`,
      };
    }
    const storages = { before: before.storage, after: after.storage };
    if (!readsAlike(storages, apis.after.model.byteOrder)) return { verdict: "review", message };
    if (before.type === after.type) return undefined;
    return { verdict: "compatible", message: `${message}, the same bytes` };
  },
};
