import { entryKinds, kinds } from "../../model/kinds.js";
import { counted } from "../../text/counted.js";
import { listed } from "../../text/listed.js";
import type { Change } from "../diff.js";

/** ", with 1 record and 6 ioctls"; "" for nothing. */
export function describeContents(contents: readonly Change[]): string {
  const counts = entryKinds.flatMap((kind) => {
    const count = contents.filter((change) => change.kind === kind).length;
    return count > 0 ? [counted(count, kinds[kind].noun)] : [];
  });
  return counts.length > 0 ? `, with ${listed(counts)}` : "";
}
