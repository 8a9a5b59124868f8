// What is new in a change. What was only moved, renamed or regrouped can no longer be mended.
import type { ApiRecord, Ioctl } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import type { Change } from "../diff.js";
import { compareLayouts } from "../layout/compare.js";
import { type Member, membersOf } from "../layout/members.js";
import { reservationOf } from "../layout/reserved.js";
import type { RecordAddition } from "./rule.js";

export type Addition =
  | ({ readonly kind: "record" } & RecordAddition)
  | { readonly kind: "ioctl"; readonly ioctl: Ioctl };

export function additionsIn(changes: readonly Change[], apis: Pair<Api>): Map<Change, Addition> {
  const additions = new Map<Change, Addition>();
  // Without headers in the old release, nothing is known to be new.
  if (!apis.before.model.basis.headers) return additions;
  const oldUnderNewNames = new Set(
    changes.flatMap(({ details }) => details.flatMap(({ renamedTo }) => renamedTo ?? [])),
  );
  // Old records go first: one of them may show that a new struct only groups its old members.
  const candidates = changes.filter(mayAdd);
  for (const change of candidates.filter((one) => one.change === "changed")) {
    const grown = grownRecord(change, apis);
    for (const name of grown?.groups ?? []) oldUnderNewNames.add(name);
    if (grown && grown.added.size > 0) additions.set(change, { kind: "record", ...grown });
  }
  for (const change of candidates.filter((one) => one.change === "added")) {
    const addition = oldUnderNewNames.has(change.name) ? undefined : newEntry(change, apis.after);
    if (addition) additions.set(change, addition);
  }
  return additions;
}

/** A test that needs no model, and that most changes fail. */
export function mayAdd({ kind, change, header, members }: Change): boolean {
  if (header === null) return false;
  return change === "added" ? kind === "record" || kind === "ioctl" : members !== undefined;
}

function newEntry({ kind, name, header }: Change, api: Api): Addition | undefined {
  if (kind === "ioctl") {
    const ioctl = api.entriesIn(header, kind).find((one) => one.name === name);
    return ioctl && !ioctl.aliasOf ? { kind, ioctl } : undefined;
  }
  const record = recordIn(api, header, name);
  if (!record) return undefined;
  const members = membersOf(record);
  return { kind: "record", record, old: undefined, members, added: new Set(members) };
}

/** `groups` names the structs that `__struct_group` has made of its old members. */
function grownRecord(
  { name, header, movedFrom }: Change,
  apis: Pair<Api>,
): (RecordAddition & { groups: string[] }) | undefined {
  const old = recordIn(apis.before, movedFrom ?? header, name);
  const record = recordIn(apis.after, header, name);
  if (!old || !record) return undefined;
  const layout = compareLayouts({ before: old, after: record }, apis);
  const mirrors = layout.added.filter(({ origin }) => origin === "mirrored");
  const fields = new Set([
    ...layout.added.filter((one) => !mirrors.includes(one)).map(({ member }) => member.field),
    ...layout.kept.filter(takesReserved).map(({ after }) => after.field),
  ]);
  const members = membersOf(record);
  const added = new Set<Member>();
  for (const member of members) {
    if (fields.has(member.field) || (member.parent && added.has(member.parent))) added.add(member);
  }
  const groups = [...mirrors.map(({ member }) => member), ...layout.wrappers].flatMap(
    ({ field: { storage } }) => (storage?.kind === "record" ? storage.name : []),
  );
  return { record, old, members, added, groups };
}

function takesReserved({ before, after }: Pair<Member>): boolean {
  return reservationOf(before.field) !== "no" && before.field.name !== after.field.name;
}

function recordIn(api: Api, header: string | null, name: string): ApiRecord | undefined {
  return api.entriesIn(header, "record").find((record) => record.name === name);
}
