// Finds the changes that have one cause, and lets the worst of them stand for the rest in reports.

import { groupBy } from "../collections/order.js";
import type { Constant, Entry } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import type { Change } from "./diff.js";
import { seenInHeaders } from "./interfaces/folding.js";
import { findRenames } from "./renames.js";
import { operandsOf, siblingsIn } from "./siblings.js";
import { severity } from "./verdict.js";

/** Changes with one cause. The first is the nearest to that cause. */
type Group = readonly Change[];

/** Sets `foldedInto` and `movedFrom`. What came or went with a header is folded already. */
export function foldChanges(all: readonly Change[], apis: Pair<Api>): void {
  for (const change of all) noteMove(change, apis);
  const changes = all.filter(({ withHeader }) => !withHeader);
  const renames = findRenames(changes, apis).map(({ before, after }) => [before, after]);
  const groups = [
    ...seenInHeaders(changes, apis),
    ...movedTogether(changes),
    ...renumberedEnums(changes, apis),
    ...renumberedIoctls(changes, apis),
    ...definedFromChanged(changes, apis),
    ...unknownAlike(changes, apis),
    ...renames,
    ...typedefsWithTheirTypes(changes),
  ];
  for (const group of joined(groups)) {
    const leader = group.reduce((worst, one) =>
      severity(one.verdict) > severity(worst.verdict) ? one : worst,
    );
    const { kind, name, header } = leader;
    for (const one of group) if (one !== leader) one.foldedInto = { kind, name, header };
  }
}

/** Joins the groups that share a change. In each result, the cause of the others comes first. */
function joined(groups: readonly Group[]): Group[] {
  const parents = new Map<Change, Change>();
  const rootOf = (change: Change): Change => {
    const path: Change[] = [];
    let root = change;
    for (let up = parents.get(root); up; up = parents.get(root)) {
      path.push(root);
      root = up;
    }
    for (const step of path) parents.set(step, root);
    return root;
  };
  for (const [first, ...rest] of groups) {
    for (const other of rest) {
      if (first && rootOf(other) !== rootOf(first)) parents.set(rootOf(other), rootOf(first));
    }
  }
  return [...groupBy([...parents.keys()], rootOf)].map(([root, rest]) => [root, ...rest]);
}

function noteMove(change: Change, { before, after }: Pair<Api>): void {
  if (!change.details.some(({ rule }) => rule === "definition-moved")) return;
  const staying = after.headersDefining(change.name);
  const former = before.headersDefining(change.name).filter((one) => one !== change.header);
  const from = former.find((one) => !staying.includes(one)) ?? former[0];
  if (from !== undefined) change.movedFrom = from;
}

/** A header that is split: all that only moved, from one header to one other. */
function movedTogether(changes: readonly Change[]): Group[] {
  const newHeaders = new Map(
    changes
      .filter(({ kind, change }) => kind === "header" && change === "added")
      .map((change) => [change.header, change]),
  );
  const moved = changes.filter(({ movedFrom, details }) => movedFrom && details.length === 1);
  return [...groupBy(moved, ({ movedFrom, header }) => `${movedFrom} ${header}`).values()].map(
    (group) => {
      const header = newHeaders.get(group[0]?.header ?? null);
      return header ? [header, ...group] : group;
    },
  );
}

/** `typedef struct { … } guid_t` is a record and a typedef, which come and go together. */
function typedefsWithTheirTypes(changes: readonly Change[]): Group[] {
  const types = changes.filter(
    ({ kind, change }) => change !== "changed" && ["record", "enum", "typedef"].includes(kind),
  );
  return [...groupBy(types, ({ change, name, header }) => `${change} ${name} ${header}`).values()];
}

/** The members of a nameless enum are one finding once any is renumbered, as a named enum's are. */
function renumberedEnums(changes: readonly Change[], apis: Pair<Api>): Group[] {
  const constants = changes.filter(({ kind }) => kind === "constant");
  return [apis.after, apis.before].flatMap((api) => {
    const siblingsOf = (change: Change) => siblingsIn(api, change.header);
    const members = constants.filter(
      (change) => entryOf(change, api.named("constant", change.name))?.enumerator,
    );
    const enums = [...groupBy(members, (change) => siblingsOf(change).runOf(change)).values()];
    return enums.flatMap((group) => {
      const pushed = group.filter(isRenumbered);
      pushed.sort((a, b) => siblingsOf(a).indexOf(a) - siblingsOf(b).indexOf(b));
      if (!pushed.some(({ verdict }) => severity(verdict) >= severity("review"))) return [];
      return [[...pushed, ...group.filter(({ change }) => change !== "changed")]];
    });
  });
}

/** Ioctls of one header whose numbers all moved alike, with the base or type that moved them. */
function renumberedIoctls(changes: readonly Change[], apis: Pair<Api>): Group[] {
  const keyOf = ({ header }: Change, shift: number): string => `${header} ${shift}`;
  const bases = new Map<string, Change>();
  const shifted: { change: Change; key: string }[] = [];
  for (const change of changes.filter(isRenumbered)) {
    const [old, now] = [apis.before, apis.after].map((api) => constantOf(change, api)?.value);
    const shift = Number(now ?? Number.NaN) - Number(old ?? Number.NaN);
    if (change.kind === "constant" && shift) {
      // An ioctl has its own number in the lowest byte, and its type in the next.
      for (const unit of [1, 256]) bases.set(keyOf(change, shift * unit), change);
    } else if (change.kind === "ioctl" && Math.abs(shift) < 2 ** 16) {
      shifted.push({ change, key: keyOf(change, shift) });
    }
  }
  return [...groupBy(shifted, ({ key }) => key)].map(([key, group]) => {
    const base = group.length > 1 ? bases.get(key) : undefined;
    return [...(base ? [base] : []), ...group.map(({ change }) => change)];
  });
}

/** A constant or macro that is written as before, and changed only because a name in it did. */
function definedFromChanged(changes: readonly Change[], apis: Pair<Api>): Group[] {
  const edited = changes.filter(({ change }) => change === "changed");
  const byName = new Map<string, Change>();
  for (const change of edited) {
    for (const { field } of change.details.filter(({ rule }) => !rulesOfForm.has(rule))) {
      byName.set(change.name, change);
      if (change.kind === "enum" && field) byName.set(field, change);
    }
  }
  // Where the changed name is in another header, each header that uses it keeps one finding, or the
  // counts by header would leave that header out.
  const firsts = new Map<string, Change>();
  return edited.flatMap((change) => {
    const base = basesOf(change, apis).find((name) => name !== change.name && byName.has(name));
    const cause = base === undefined ? undefined : byName.get(base);
    if (!cause) return [];
    if (cause.header === change.header) return [[cause, change]];
    const key = `${base} ${change.header}`;
    if (!firsts.has(key)) firsts.set(key, change);
    return [[firsts.get(key) ?? change, change]];
  });
}

/** The names whose change would explain this one. */
function basesOf(change: Change, apis: Pair<Api>): string[] {
  const [only, ...more] = change.details;
  if (only?.rule === "code-changed") return only.cause && !more[0] ? [only.cause.name] : [];
  if (!isRenumbered(change)) return [];
  const [old, now] = [apis.before, apis.after].map((api) => constantOf(change, api));
  return old && now && old.expression === now.expression ? operandsOf(now) : [];
}

/** What one header can no longer evaluate or lay out, for one reason. */
function unknownAlike(changes: readonly Change[], { after }: Pair<Api>): Group[] {
  const lost = changes.flatMap((change) => {
    if (!change.details.every(({ rule }) => rule === "became-unknown")) return [];
    const namesakes = after.definitionsNamed(change.name).map(({ entry }): Entry => entry);
    const reason = entryOf(change, namesakes)?.unknown?.reason;
    return reason === undefined ? [] : [{ change, key: `${change.header} ${reason}` }];
  });
  return [...groupBy(lost, ({ key }) => key).values()].map((all) => all.map((one) => one.change));
}

/** The rules that find a move or a rewording, and no change in what a name stands for. */
const rulesOfForm = new Set(["definition-moved", "description-changed", "errors-changed"]);

function isRenumbered({ kind, change, details }: Change): boolean {
  const hasNumber = kind === "constant" || kind === "ioctl";
  return hasNumber && change === "changed" && details.some(({ rule }) => !rulesOfForm.has(rule));
}

function constantOf(change: Change, api: Api): Constant | undefined {
  return entryOf(change, api.valuesNamed(change.name));
}

function entryOf<T extends Entry>(change: Change, namesakes: readonly T[]): T | undefined {
  return namesakes.find(({ header }) => header === change.header || header === change.movedFrom);
}
