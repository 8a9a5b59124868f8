import picocolors from "picocolors";
import type { Detail } from "../diff/diff.js";
import { cellText } from "../diff/report/members.js";
import {
  type Colors,
  detailLine,
  indented,
  memberTable,
  paintVerdict,
} from "../diff/report/text.js";
import { formatValue } from "../diff/values.js";
import { isInterfaceKind, kinds } from "../model/kinds.js";
import type { EntryKind } from "../model/model.js";
import { printableLine } from "../text/printable.js";
import { isOnlyDocumented, whenText } from "./history.js";
import type { History, Step, SymbolHistory } from "./symbol.js";

/**
 * A line for each run of releases in which a symbol stayed the same. It is shown whole where it
 * first appears, and then by change.
 */
export function historyAsText({ symbols, arch }: History, { color }: { color: boolean }): string {
  const colors = picocolors.createColors(color);
  return symbols
    .flatMap((symbol) => [symbol, ...(symbol.otherNames ?? [])])
    .map((symbol) => `${symbolLines(symbol, arch, colors).join("\n")}\n`)
    .join("\n");
}

interface Run {
  readonly first: Step;
  last: Step;
}

function runsOf(steps: readonly Step[]): Run[] {
  const runs: Run[] = [];
  for (const step of steps) {
    const run = runs.at(-1);
    const { presence, reason, summary } = run?.last ?? {};
    const isAlike =
      step.presence === presence && step.reason === reason && step.summary === summary;
    if (run && isAlike && step.change === null) run.last = step;
    else runs.push({ first: step, last: step });
  }
  return runs;
}

/** `6.1`, or `6.1..6.4` for a run of several releases. */
function labelOf({ first, last }: Run): string {
  return printableLine(first === last ? first.release : `${first.release}..${last.release}`);
}

function symbolLines(symbol: SymbolHistory, arch: string, colors: Colors): string[] {
  const { kind, name, member, header } = symbol;
  const noun = isInterfaceKind(kind) ? kinds[kind].noun : kind;
  const subject = member === undefined ? `${noun} ${name}` : `member ${name}.${member}`;
  const title = `${subject}${header ? ` in ${header}` : ""}, on ${arch}`;
  const runs = runsOf(symbol.releases);
  const width = Math.max(...runs.map((run) => labelOf(run).length));
  let previous: Step | undefined;
  const lines = runs.flatMap((run) => {
    const step = run.first;
    const facts = [statusOf(step, previous, kind, colors), printableLine(step.summary ?? "")];
    const isWhole = previous?.presence !== "present" && member === undefined;
    const below = [
      ...commitLines(step, colors),
      ...(isWhole ? contents(step) : changes(step, previous, colors)),
    ];
    if (step.presence !== "unknown") previous = run.last;
    const label = colors.bold(labelOf(run).padEnd(width));
    return [`${label}  ${facts.filter(Boolean).join(", ")}`, ...indented(below, width + 2)];
  });
  return [colors.bold(printableLine(title)), "", ...lines];
}

function statusOf(step: Step, previous: Step | undefined, kind: EntryKind, colors: Colors): string {
  const { release, presence, change, verdict, after, renamedFrom, renamedTo } = step;
  if (change && verdict) {
    const renamed = renamedFrom
      ? `renamed from ${renamedFrom}`
      : renamedTo && `renamed to ${renamedTo}`;
    const when = after === undefined ? `in ${release}` : whenText(after, release);
    const verb = change === "added" && isOnlyDocumented(kind) ? "documented" : change;
    const what = printableLine(`${renamed ?? verb} ${when}`);
    // The verdict on a rename goes with the name that is gone.
    return renamedFrom ? what : `${what}: ${paintVerdict(verdict, colors)}`;
  }
  if (presence === "unknown") return `unknown: ${printableLine(step.reason ?? "")}`;
  if (presence === "absent") return isOnlyDocumented(kind) ? "not documented" : "absent";
  return previous ? "no change for programs" : `present at or before ${printableLine(release)}`;
}

/** Where several commits made one change, each has its own part of it below. */
function commitLines({ commits = [], commitsNote }: Step, colors: Colors): string[] {
  const lines = commits.flatMap(({ hash, subject, author, date, details }) => [
    `${colors.yellow(hash.slice(0, 12))} ${printableLine(`${subject} (${author}, ${date.slice(0, 10)})`)}`,
    ...(commits.length > 1 ? withProseFolded(details) : []).map(({ message }) =>
      colors.dim(`  ${printableLine(message)}`),
    ),
  ]);
  return commitsNote === undefined ? lines : [...lines, printableLine(commitsNote)];
}

function changes(step: Step, previous: Step | undefined, colors: Colors): string[] {
  const { release, details, members = [] } = step;
  return [
    ...withProseFolded(details).map((detail) => detailLine(detail, { arches: [] }, colors)),
    ...memberTable(members, [previous?.release ?? "", release], colors),
  ];
}

/** Over many releases, reworded descriptions would bury the changes to the API. */
function withProseFolded(details: readonly Detail[]): readonly Detail[] {
  const [first, ...more] = details.filter(({ rule }) => rule === "description-changed");
  if (!first || more.length === 0) return details;
  const message = `${more.length + 1} descriptions changed`;
  return [...details.filter(({ rule }) => rule !== first.rule), { ...first, message }];
}

function contents({ fields = [], enumerators = [] }: Step): string[] {
  return [
    ...fields.map((field) => `  ${cellText(field)}`),
    ...enumerators.map(({ name, value }) =>
      printableLine(value === null ? name : `${name} = ${formatValue(value)}`),
    ),
  ];
}
