import { groupBy } from "../collections/order.js";
import { type Diagnostic, reportInto } from "../diagnostics/diagnostic.js";
import type { Acceptance, Change, ChangeName, Detail, Diff } from "./diff.js";
import { outstandingVerdict } from "./findings.js";
import { rules } from "./rules/index.js";
import { severity, type Verdict } from "./verdict.js";

const formerRules = new Map(rules.map(({ name, formerly }) => [name, formerly]));
const inconclusiveRules = new Set(
  rules.filter((rule) => rule.inconclusive).map(({ name }) => name),
);

/** Marks each detail that an entry covers with its reason, and lists the entries that cover none. */
export function accept(diff: Diff, acceptances: readonly Acceptance[]): Diff {
  const byName = groupBy(acceptances, ({ name }) => name);
  const used = new Set<Acceptance>();
  const mark = (change: Change, detail: Detail): Detail => {
    const { name, withHeader, foldedInto } = change;
    const named = (name: string | undefined): Acceptance[] => (name && byName.get(name)) || [];
    const covering = [
      ...named(name).filter((entry) => covers(entry, change, detail)),
      ...named(withHeader).filter((entry) => isWithin(entry, detail)),
      ...named(foldedInto?.name).filter((entry) => foldedInto && covers(entry, foldedInto, detail)),
    ];
    for (const entry of covering) used.add(entry);
    return covering[0] ? { ...detail, accepted: covering[0].reason } : detail;
  };
  const changes = diff.changes.map((change) => ({
    ...change,
    details: change.details.map((detail) => mark(change, detail)),
  }));
  return { ...diff, changes, stale: acceptances.filter((entry) => !used.has(entry)) };
}

function covers(entry: Acceptance, change: ChangeName, detail: Detail): boolean {
  const { kind = change.kind, header = change.header } = entry;
  const { rule = detail.rule, field = detail.field } = entry;
  const isThisChange = kind === change.kind && header === change.header;
  const isThisRule = rule === detail.rule || (formerRules.get(detail.rule) ?? []).includes(rule);
  return isThisChange && isThisRule && field === detail.field && isWithin(entry, detail);
}

function isWithin({ verdict = "abi-break" }: Acceptance, detail: Detail): boolean {
  return severity(detail.verdict) <= severity(verdict);
}

/** Whether anything at `threshold` or worse has not been accepted. */
export function failsAt({ changes }: Diff, threshold: Verdict): boolean {
  return changes.some((change) => {
    const verdict = outstandingVerdict(change);
    return verdict !== undefined && severity(verdict) >= severity(threshold);
  });
}

/** The names of the changes that may be worse than their verdicts, and that nobody has accepted. */
export function inconclusiveIn({ changes }: Diff): string[] {
  const isOpen = ({ rule, accepted }: Detail): boolean =>
    accepted === undefined && inconclusiveRules.has(rule);
  return changes.filter(({ details }) => details.some(isOpen)).map(({ name }) => name);
}

/** A warning for each stale entry of `file`. */
export function staleDiagnostics({ stale = [], changes }: Diff, file: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const changed = new Set(changes.map(({ name }) => name));
  for (const { name } of stale) {
    const why = changed.has(name)
      ? "changed in another way than this entry says"
      : "has not changed";
    report("stale-acceptance", { file, line: 0 }, `${name} is accepted, but ${why}`);
  }
  return diagnostics;
}
