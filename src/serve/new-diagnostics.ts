import { groupBy } from "../collections/order.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** The diagnostics that were not there before. One that an edit above it has moved is not new. */
export function newDiagnostics(
  before: readonly Diagnostic[],
  after: readonly Diagnostic[],
): Diagnostic[] {
  const earlier = groupBy(before, wording);
  const fresh = new Set(
    [...groupBy(after, wording)].flatMap(([key, now]) => {
      const then = earlier.get(key) ?? [];
      const lines = new Set(then.map(({ line }) => line));
      const added = now.length - then.length;
      return added > 0 ? now.filter(({ line }) => !lines.has(line)).slice(0, added) : [];
    }),
  );
  return after.filter((diagnostic) => fresh.has(diagnostic));
}

function wording({ file, code, message }: Diagnostic): string {
  return JSON.stringify([file, code, message]);
}
