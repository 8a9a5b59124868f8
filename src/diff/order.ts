import { compareText } from "../collections/order.js";
import { entryKinds } from "../model/kinds.js";
import type { Change } from "./diff.js";
import { severity } from "./verdict.js";

const kindOrder = ["header", ...entryKinds];

/** Worst first, then by header, with types before the ioctls that they affect. */
export function compareChanges(a: Change, b: Change): number {
  return (
    severity(b.verdict) - severity(a.verdict) ||
    compareText(a.header ?? "", b.header ?? "") ||
    kindOrder.indexOf(a.kind) - kindOrder.indexOf(b.kind) ||
    compareText(a.name, b.name)
  );
}
