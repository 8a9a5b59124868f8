// Advice on what a change adds: the mistakes that cost nothing to mend before an interface is
// released, and cannot be mended after. It is laid over a finished diff, as more details.
import { counted } from "../../text/counted.js";
import { listed } from "../../text/listed.js";
import type { Change, Detail, Diff } from "../diff.js";
import { compareChanges } from "../order.js";
import { worstFirst, worstOf } from "../verdict.js";
import type { Addition } from "./additions.js";
import { versionsOf } from "./compat.js";
import { numberOf } from "./numbers.js";
import type { AdviceContext } from "./rule.js";
import { adviceRules } from "./rules.js";

export function advise(
  diff: Diff,
  additions: ReadonlyMap<Change, Addition>,
  context: AdviceContext,
): Diff {
  const changes = diff.changes.map((change) => {
    const addition = additions.get(change);
    if (!addition) return change;
    const details = [...change.details, ...adviceOn(addition, context)];
    details.sort(worstFirst);
    return { ...change, details, verdict: worstOf(details) };
  });
  const unchecked = [...additions]
    .filter(([, addition]) => !isComparable(addition, context))
    .map(([{ name }]) => name);
  const notes = unchecked.length > 0 ? [...diff.notes, uncheckedNote(unchecked)] : diff.notes;
  return { ...diff, notes, changes: changes.sort(compareChanges) };
}

function adviceOn(addition: Addition, context: AdviceContext): Detail[] {
  return adviceRules.flatMap((rule) => {
    const found =
      addition.kind === "record"
        ? rule.record?.(addition, context)
        : rule.ioctl?.(addition.ioctl, context);
    return (found ?? []).map((one): Detail => ({ rule: rule.name, verdict: "review", ...one }));
  });
}

/** Whether its layout or number is known on each pair of architectures that has it, and some does. */
function isComparable(addition: Addition, { compat }: AdviceContext): boolean {
  const known =
    addition.kind === "record"
      ? versionsOf("record", addition.record, compat).map(
          ({ kernel, programs }) => kernel.size !== null && programs.size !== null,
        )
      : versionsOf("ioctl", addition.ioctl, compat).map(
          ({ kernel, programs }) =>
            numberOf(kernel) !== undefined && numberOf(programs) !== undefined,
        );
  return known.length > 0 && !known.includes(false);
}

function uncheckedNote(names: readonly string[]): string {
  return (
    `The advice is incomplete for ${counted(names.length, "definition")}, whose layout or number ` +
    `is not known for both a 64-bit kernel and its 32-bit programs: ${listed(names, 5)}.`
  );
}
