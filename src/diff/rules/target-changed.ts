import type { Storage } from "../../model/model.js";
import type { Pair } from "../api.js";
import { areSpelledAlike } from "../layout/spelling.js";
import type { Finding, Rule } from "./rule.js";

interface Typed {
  readonly type: string;
  readonly storage: Storage | null;
}

export const targetChanged: Rule = {
  name: "target-changed",
  explanation:
    "A pointer in a field or typedef points to another type: `review`. The same goes for a " +
    "changed typedef of a type that has no size, such as a function type.",
  field({ before, after, layout }) {
    if (layout.before.header === null || layout.after.header === null) return undefined;
    return retargeting({ before: before.field, after: after.field }, `${after.path} `);
  },
  typedef({ before, after }) {
    if (before.header === null || after.header === null) return undefined;
    if (before.storage && after.storage) return retargeting({ before, after }, "");
    const isRespelled = areSpelledAlike(before.type, after.type);
    if (isRespelled || before.unknown || after.unknown) return undefined;
    return { verdict: "review", message: `changed from ${before.type} to ${after.type}` };
  },
};

function retargeting({ before, after }: Pair<Typed>, subject: string): Finding | undefined {
  const { storage: old } = before;
  const { storage: now } = after;
  if (old?.kind !== "pointer" || now?.kind !== "pointer") return undefined;
  // Arrays whose lengths are unknown are all spelled alike.
  const isSameType = before.type === after.type && !after.type.includes("[?]");
  // A typedef answers for its own change, and other rules tell one record from another.
  const isToldElsewhere = isSameType || (old.to && now.to && old.to.name !== now.to.name);
  if (isToldElsewhere || !old.target || !now.target || old.target === now.target) return undefined;
  const message = `${subject}pointed to ${old.target}, and now points to ${now.target}`;
  return { verdict: "review", message };
}
