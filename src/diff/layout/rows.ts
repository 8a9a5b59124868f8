import type { MemberCell, MemberRow } from "../diff.js";
import type { LayoutChange } from "./compare.js";
import { declarationOf, isLeaf, type Member } from "./members.js";

/** The members side by side, in the new order, with each removed one near where it stood. */
export function memberRows({ members, kept, reserved }: LayoutChange): MemberRow[] {
  const before = members.before.filter(isShown);
  const after = members.after.filter(isShown);

  const partners = new Map(kept.map((pair) => [pair.after, pair.before]));
  const spaceKey = (member: Member): string => member.path || `${member.start}`;
  const spaces = new Map(
    before.filter((old) => reserved.has(old)).map((old) => [spaceKey(old), old]),
  );
  for (const member of after) {
    const space = reserved.has(member) ? spaces.get(spaceKey(member)) : undefined;
    if (space) partners.set(member, space);
  }

  const paired = new Set(partners.values());
  const indexes = new Map(before.map((member, index) => [member, index]));
  const rows: MemberRow[] = [];
  let next = 0;
  const addGone = (upTo: number): void => {
    for (const old of before.slice(next, upTo)) if (!paired.has(old)) rows.push(rowOf(old));
    next = Math.max(next, upTo);
  };
  for (const member of after) {
    const old = partners.get(member);
    const following = before[next];
    if (old) addGone((indexes.get(old) ?? 0) + 1);
    else if (following && !paired.has(following)) addGone(next + 1);
    rows.push(rowOf(old, member));
  }
  addGone(before.length);
  return rows;
}

/** An anonymous struct or union has no row: its members stand for it. */
export function isShown(member: Member): boolean {
  return member.path !== "" || isLeaf(member);
}

function rowOf(before: Member | undefined, after?: Member): MemberRow {
  const old = before ? cellOf(before) : null;
  const now = after ? cellOf(after) : null;
  const isPlaced = old?.offset !== null && now?.offset !== null;
  const moved = isPlaced && (old?.offset !== now?.offset || old?.bitOffset !== now?.bitOffset);
  const isSized = before?.field.size !== null && after?.field.size !== null;
  const resized = isSized && before?.field.size !== after?.field.size;
  return { old, new: now, changed: moved || resized || old?.declaration !== now?.declaration };
}

export function cellOf(member: Member): MemberCell {
  const { bitOffset } = member.field;
  const cell = { declaration: declarationOf(member), offset: member.offset };
  return bitOffset === undefined ? cell : { ...cell, bitOffset };
}
