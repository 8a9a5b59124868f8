import { counted } from "../../tree/counted.js";
import { entryKinds } from "../api.js";
import type { Change } from "../diff.js";
import { listed } from "../words.js";

/** ", with 1 record and 6 ioctls"; "" for nothing. */
export function describeContents(contents: readonly Change[]): string {
  const counts = entryKinds.flatMap((kind) => {
    const count = contents.filter((change) => change.kind === kind).length;
    return count > 0 ? [counted(count, kind)] : [];
  });
  return counts.length > 0 ? `, with ${listed(counts)}` : "";
}
