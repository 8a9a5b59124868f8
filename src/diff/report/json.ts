import type { Diff } from "../diff.js";
import { findingsOf } from "../findings.js";
import { totalsByHeader, totalsOf } from "./sections.js";

/** The diff with its totals first. A summary has the totals of each header in place of `changes`. */
export function diffAsJson(diff: Diff, { summary = false } = {}): string {
  const { schema, changes, ...rest } = diff;
  const totals = totalsOf(findingsOf(changes));
  const body = summary ? { headers: totalsByHeader(diff) } : { changes };
  return JSON.stringify({ schema, totals, ...rest, ...body }, null, 2);
}
