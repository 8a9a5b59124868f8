import type { ApiRecord, Constant, Entry, EntryKind, Enum } from "../model/model.js";
import { type Api, type Definition, type EntryOf, enumeratorsOf, type Pair } from "./api.js";
import { ceilingFor } from "./basis.js";
import type { Change, Detail } from "./diff.js";
import { judge } from "./judge.js";
import { compareLayouts } from "./layout/compare.js";
import type { Member } from "./layout/members.js";
import { memberRows } from "./layout/rows.js";
import { pairEntries, valueSuccessorOf } from "./pairing.js";
import { isSame } from "./sameness.js";
import { atMost, severity, type Verdict, worstOf } from "./verdict.js";

type Judgement = Pick<Change, "details" | "members">;

const comparers: { [K in EntryKind]: (pair: Pair<EntryOf[K]>, apis: Pair<Api>) => Judgement } = {
  record: compareRecords,
  ioctl: (pair, apis) => ({ details: judge("ioctl", pair, apis) }),
  enum: (pair, apis) => ({
    details: [...judge("enum", pair, apis), ...compareEnumerators(pair.before, apis)],
  }),
  constant: (pair, apis) => ({ details: judge("value", pair, apis) }),
  typedef: (pair, apis) => ({ details: judge("typedef", pair, apis) }),
};

/** The changes among the entries of one kind. */
export function diffEntries<K extends EntryKind>(kind: K, apis: Pair<Api>): Change[] {
  const { kept, removed, added } = pairEntries(kind, apis);
  const changes: Change[] = [];
  const add = (entries: Entry[], change: Change["change"], judgement: Judgement): void => {
    const [entry] = entries;
    if (!entry || judgement.details.length === 0) return;
    const header = entries.find((version) => version.header !== null)?.header ?? null;
    changes.push(
      changeOf(kind, { ...entry, header }, change, judgement, ceilingFor(entries, apis)),
    );
  };

  for (const pair of kept) {
    const judgement = comparers[kind](pair, apis);
    judgement.details.push(...judge("entry", pair, apis));
    add([pair.after, pair.before], "changed", judgement);
  }
  for (const entry of removed) {
    const definition = { kind, entry } as Definition;
    const redeclared = asAnotherKind(definition, apis);
    if (redeclared) {
      add([redeclared.after, entry], "changed", { details: judge("value", redeclared, apis) });
      continue;
    }
    const survivors = definition.kind === "enum" ? compareEnumerators(definition.entry, apis) : [];
    add([entry], "removed", { details: [...judge("removed", definition, apis), ...survivors] });
  }
  for (const entry of added) {
    const definition = { kind, entry } as Definition;
    if (asAnotherKind(definition, { before: apis.after, after: apis.before })) continue;
    add([entry], "added", { details: judge("added", definition, apis) });
  }
  return changes;
}

function compareRecords(pair: Pair<ApiRecord>, apis: Pair<Api>): Judgement {
  const layout = compareLayouts(pair, apis);
  const isEdited = ({ before, after }: Pair<Member>): boolean =>
    before.path !== after.path || !isSame(before.field, after.field);
  const details = [
    ...layout.kept
      .filter(isEdited)
      .flatMap((kept) => judge("field", { ...kept, layout }, apis, kept.after.path)),
    ...judge("record", layout, apis),
  ];
  return worstOf(details) === "docs" ? { details } : { details, members: memberRows(layout) };
}

/** An enumerator keeps its meaning in another enum or as a macro, so it is followed there. */
function compareEnumerators(old: Enum, apis: Pair<Api>): Detail[] {
  return [...enumeratorsOf(old).values()].flatMap((before) => {
    const after = valueSuccessorOf(before, apis);
    const details = after ? judge("value", { before, after }, apis, before.name) : [];
    return details.map((detail) => ({ ...detail, message: `${before.name} ${detail.message}` }));
  });
}

/** A macro that became an enumerator, or the like, was not removed. */
function asAnotherKind({ kind, entry }: Definition, apis: Pair<Api>): Pair<Constant> | undefined {
  if (kind !== "constant" && kind !== "ioctl") return undefined;
  const after = valueSuccessorOf(entry, apis);
  return after && { before: kind === "ioctl" ? { ...entry, value: entry.number } : entry, after };
}

function changeOf(
  kind: EntryKind,
  { name, header, defined, documented }: Entry,
  change: Change["change"],
  judgement: Judgement,
  ceiling: Verdict,
): Change {
  const details = judgement.details
    .map((detail) => ({ ...detail, verdict: atMost(detail.verdict, ceiling) }))
    .sort((a, b) => severity(b.verdict) - severity(a.verdict));
  const verdict = worstOf(details);
  const place = verdict === "docs" ? (documented ?? defined) : (defined ?? documented);
  const at = place && { at: { file: place.file, line: place.line } };
  return { kind, name, header, change, verdict, ...judgement, details, ...at };
}
