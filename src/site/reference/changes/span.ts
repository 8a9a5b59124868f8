// The changes between any two releases are put together in the browser from those of the steps
// between them. A file for each pair would make a site of 49 releases have 1,176 of them.
import { groupBy } from "../../../collections/order.js";
import { worstFirst, worstOf } from "../../../diff/verdict.js";
import type { ChangeLine, Changes } from "./view.js";

/** Between two releases, by their positions. */
export interface Step {
  readonly from: number;
  readonly to: number;
}

/**
 * From each release to the next. A release without headers cannot say what came or went, so there
 * is also a step across it, between the releases on either side that have them.
 */
export function stepsAmong(haveHeaders: readonly boolean[]): Step[] {
  return haveHeaders.flatMap((hasHeaders, to) => {
    if (to === 0) return [];
    const from = hasHeaders ? haveHeaders.lastIndexOf(true, to - 1) : -1;
    return [{ from: to - 1, to }, ...(from >= 0 && from < to - 1 ? [{ from, to }] : [])];
  });
}

/** The fewest of `steps` that lead from one release to a later one. */
export function stepsWithin<S extends Step>({ from, to }: Step, steps: readonly S[]): S[] {
  const [longest] = steps
    .filter((one) => one.from === from && one.to <= to)
    .sort((a, b) => b.to - a.to);
  return longest ? [longest, ...stepsWithin({ from: longest.to, to }, steps)] : [];
}

/** Each of `steps` starts where the one before it ends. */
export function joinSteps(steps: readonly [Changes, ...Changes[]]): Changes {
  const [first] = steps;
  if (steps.length === 1) return first;
  const dated = steps.flatMap(({ lines, to }) =>
    lines.map((line) => ({ ...line, releases: [to] })),
  );
  const byEntry = groupBy(
    withoutInterimChanges(dated),
    ({ group, kind, name }) => `${group} ${kind} ${name}`,
  );
  const scopes = steps.flatMap(({ scope }) => (scope ? [scope] : []));
  return {
    from: first.from,
    to: steps.at(-1)?.to ?? first.to,
    arches: first.arches.filter((arch) => steps.every(({ arches }) => arches.includes(arch))),
    notes: [...new Set(steps.flatMap(({ notes }) => notes))],
    gaps: [...new Set(steps.flatMap(({ gaps }) => gaps))],
    scope: scopes[0]?.filter((header) => scopes.every((scope) => scope.includes(header))),
    lines: [...byEntry.values()].flatMap(netOf).sort(worstFirst),
  };
}

/**
 * Leaves out the changes within a header that the first release lacks, and the additions to one that
 * the last release lacks. Neither is a difference between those two.
 */
function withoutInterimChanges(lines: readonly ChangeLine[]): ChangeLine[] {
  const byGroup = groupBy(lines, ({ group }) => group);
  return [...byGroup.values()].flatMap((own) => {
    const ofHeader = own.filter(({ kind }) => kind === "header");
    const arrival = ofHeader[0]?.change === "added" ? ofHeader[0] : undefined;
    const isAllNew = arrival && arrival.releases?.[0] === own[0]?.releases?.[0];
    if (!isAllNew && ofHeader.at(-1)?.change === "removed") {
      const nameOf = ({ kind, name }: ChangeLine): string => `${kind} ${name}`;
      const byEntry = [...groupBy(own, nameOf).values()];
      return byEntry.flatMap((one) => (one[0]?.change === "added" ? [] : one));
    }
    return isAllNew && !own.some(({ moved }) => moved) ? ofHeader : own;
  });
}

/** One entry's lines, oldest first, as one line. None if neither end has the entry. */
function netOf(lines: readonly ChangeLine[]): ChangeLine[] {
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return [];
  if (first.change === "added") return last.change === "removed" ? [] : [first];
  if (last.change === "removed" || first === last) return [last];
  const remarks = lines.flatMap(({ releases, change, remarks: own }) =>
    (own.length > 0 ? own : [change]).map((remark) =>
      change === "differs"
        ? `${releases}, table against header: ${remark}`
        : `${releases}: ${remark}`,
    ),
  );
  const releases = lines.flatMap((line) => line.releases ?? []);
  // Where a table and a header differ, the table may be at fault, so that is no change.
  const changes = lines.filter(({ change }) => change !== "differs");
  const change = changes.length > 0 ? "changed" : "differs";
  const verdict = worstOf(changes.length > 0 ? changes : lines);
  return [{ ...last, verdict, change, remarks, releases }];
}
