import type { EntryOf } from "../model/kinds.js";
import type {
  ApiRecord,
  Constant,
  Entry,
  EntryKind,
  Enum,
  HeaderKind,
  Ioctl,
} from "../model/model.js";
import { type Api, type Definition, enumeratorsOf, isSelfDefined, type Pair } from "./api.js";
import { ceilingFor } from "./basis.js";
import { differingUse } from "./code.js";
import type { Change, Detail } from "./diff.js";
import { aboutPart, judge } from "./judge.js";
import { compareLayouts, type LayoutChange } from "./layout/compare.js";
import type { Member } from "./layout/members.js";
import { memberRows } from "./layout/rows.js";
import { otherKindOf, pairEntries, valueSuccessorOf } from "./pairing.js";
import { isSame } from "./sameness.js";
import { atMost, type Verdict, worstFirst, worstOf } from "./verdict.js";

type Judgement = Pick<Change, "details" | "members">;

const comparers: { [K in HeaderKind]: (pair: Pair<EntryOf[K]>, apis: Pair<Api>) => Judgement } = {
  record: compareRecords,
  ioctl: (pair, apis) => ({ details: compareIoctls(pair, apis) }),
  enum: (pair, apis) => ({
    details: [...judge("enum", pair, apis), ...compareEnumerators(pair.before, apis)],
  }),
  constant: (pair, apis) => ({ details: judge("value", pair, apis) }),
  typedef: (pair, apis) => ({ details: judge("typedef", pair, apis) }),
  macro: (pair, apis) => ({ details: judge("code", pair, apis) }),
  variable: (pair, apis) => ({ details: judge("code", pair, apis) }),
  function: (pair, apis) => ({
    details: [...judge("function", pair, apis), ...judge("code", pair, apis)],
  }),
};

/** The changes among the entries of one kind, or `among` only some of them. */
export function diffEntries<K extends HeaderKind>(
  kind: K,
  apis: Pair<Api>,
  among?: Pair<EntryOf[K][]>,
): Change[] {
  const { kept, removed, added } = pairEntries(kind, apis, among);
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
      add([redeclared.after.entry, entry], "changed", { details: compareKinds(redeclared, apis) });
      continue;
    }
    const aliased = compareWithAlias(kind, entry, apis);
    if (aliased) {
      add([entry], "changed", aliased);
      continue;
    }
    const survivors = definition.kind === "enum" ? compareEnumerators(definition.entry, apis) : [];
    add([entry], "removed", { details: [...judge("removed", definition, apis), ...survivors] });
  }
  for (const entry of added) {
    const definition = { kind, entry } as Definition;
    if (wasAnotherKind(definition, apis)) continue;
    add([entry], "added", { details: judge("added", definition, apis) });
  }
  return changes;
}

function compareRecords(pair: Pair<ApiRecord>, apis: Pair<Api>): Judgement {
  const layout = compareLayouts(pair, apis);
  const isEdited = ({ before, after }: Pair<Member>): boolean =>
    before.path !== after.path || !isSame(before.field, after.field);
  const details = [
    ...layout.kept.filter(isEdited).flatMap((kept) => compareFields(kept, layout, apis)),
    ...judge("record", layout, apis),
  ];
  return worstOf(details) === "docs" ? { details } : { details, members: memberRows(layout) };
}

/** An enumerator keeps its meaning in another enum or as a macro, so it is followed there. */
function compareEnumerators(old: Enum, apis: Pair<Api>): Detail[] {
  return [...enumeratorsOf(old).values()].flatMap((before) => {
    const after = valueSuccessorOf(before, apis);
    if (!after) return [];
    return aboutPart(before.name, judge("value", { before, after }, apis, before.name));
  });
}

/** A field is judged as old source sees it: with the macros that keep its old names alive. */
function compareFields(kept: Pair<Member>, layout: LayoutChange, apis: Pair<Api>): Detail[] {
  const { before, after } = kept;
  const aliasOf = (name: string) => apis.after.aliasOf(name, layout.before.header);
  const { name, type, storage } = before.field;
  const alias = before.path !== after.path && name !== null ? aliasOf(name) : undefined;
  const isAliased = alias && before.path.replace(/\w+$/, () => alias) === after.path;
  const typeNow = type.replace(/\w+/g, (word) => aliasOf(word) ?? word);
  const isTypeAliased =
    type !== typeNow && typeNow === after.field.type && storage?.size === after.field.storage?.size;
  const seen: Member = {
    ...before,
    ...(isAliased && { path: after.path }),
    ...(isTypeAliased && {
      field: { ...before.field, type: typeNow, storage: after.field.storage },
    }),
  };
  return [
    ...judge("field", { before: seen, after, layout }, apis, after.path),
    ...(isAliased
      ? judge("alias", { before: before.path, after: after.path }, apis, after.path)
      : []),
  ];
}

/** One with parameters has no number of its own, so a use of it is judged in its place. */
function compareIoctls(pair: Pair<Ioctl>, apis: Pair<Api>): Detail[] {
  const differing = differingUse(pair);
  if (!differing) return [...judge("ioctl", pair, apis), ...judge("code", pair, apis)];
  return aboutPart(differing.use, judge("ioctl", differing.pair, apis));
}

/** A macro that became an enumerator or a function, or the like, was not removed. */
function asAnotherKind(before: Definition, apis: Pair<Api>): Pair<Definition> | undefined {
  if (isSelfDefined(before)) {
    // All that it did was to pass an `#ifdef`, which any macro does.
    const after = otherKindOf(before, apis);
    return after?.kind === "constant" && !after.entry.enumerator ? { before, after } : undefined;
  }
  const value = asValue(before) && valueSuccessorOf(before.entry, apis);
  const isPlain = value && !("parameters" in value);
  const after: Definition | undefined = isPlain
    ? { kind: "constant", entry: value }
    : otherKindOf(before, apis);
  return after && { before, after };
}

/**
 * Whether an added definition is an old one of another kind. It is not if the old one is still there,
 * in another header or hidden by a new macro.
 */
function wasAnotherKind(now: Definition, apis: Pair<Api>): boolean {
  const old = asAnotherKind(now, { before: apis.after, after: apis.before })?.after.entry;
  if (!old) return false;
  const { name, header } = old;
  if (header === null || isSelfDefined(now)) return true;
  if (header !== now.entry.header) return !apis.after.headersDefining(name).includes(header);
  const hidden = [...apis.after.enumsListing(name), ...apis.after.named("function", name)];
  return !hidden.some((one) => one.header === header && one !== now.entry);
}

function compareKinds(pair: Pair<Definition>, apis: Pair<Api>): Detail[] {
  const [before, after] = [pair.before, pair.after].map(asValue);
  if (before && after) return judge("value", { before, after }, apis);
  if (isSelfDefined(pair.before)) return [];
  // A page cannot tell a constant from another macro.
  if (pair.before.entry.header === null || pair.after.entry.header === null) return [];
  return judge("redeclared", pair, apis);
}

function asValue({ kind, entry }: Definition): Constant | undefined {
  if (kind === "ioctl" && !entry.parameters) return { ...entry, value: entry.number };
  return kind === "constant" ? entry : undefined;
}

/** Compares a type that is gone with the one that a macro of its name stands for. */
function compareWithAlias<K extends HeaderKind>(
  kind: K,
  before: EntryOf[K],
  apis: Pair<Api>,
): Judgement | undefined {
  const alias = apis.after.aliasOf(before.name, before.header);
  if (alias === undefined || alias === before.name) return undefined;
  const after = apis.after.named(kind, alias).find((one) => apis.after.sees(before.header, one));
  if (!after) return undefined;
  const judgement = comparers[kind]({ before, after }, apis);
  judgement.details.push(...judge("alias", { before: before.name, after: alias }, apis));
  return judgement;
}

export function changeOf(
  kind: EntryKind,
  { name, header, defined, documented }: Entry,
  change: Change["change"],
  judgement: Judgement,
  ceiling: Verdict,
): Change {
  const details = judgement.details
    .map((detail) => ({ ...detail, verdict: atMost(detail.verdict, ceiling) }))
    .sort(worstFirst);
  const verdict = worstOf(details);
  const place = verdict === "docs" ? (documented ?? defined) : (defined ?? documented);
  const at = place && { at: { file: place.file, line: place.line } };
  return { kind, name, header, change, verdict, ...judgement, details, ...at };
}
