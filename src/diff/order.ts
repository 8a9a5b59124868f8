import { compareText } from "../collections/order.js";
import { entryKinds } from "../model/kinds.js";
import type { Change } from "./diff.js";
import { worstFirst } from "./verdict.js";

const kindOrder = ["header", ...entryKinds];

/** Worst first, then by header, with types before the ioctls that they affect. */
export function compareChanges(a: Change, b: Change): number {
  return (
    worstFirst(a, b) ||
    compareText(a.header ?? "", b.header ?? "") ||
    kindOrder.indexOf(a.kind) - kindOrder.indexOf(b.kind) ||
    compareText(a.name, b.name)
  );
}
