import { spellMember, suffixOf } from "../../model/declaration.js";
import type { ApiRecord, Field } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import type { Extent } from "./extents.js";

/** A field at any depth of a record, with the bits that it takes. */
export interface Member extends Extent {
  /** As C writes it: `m.offset`. Empty for a field without a name. */
  readonly path: string;
  readonly field: Field;
  /** In bytes. Where it is null, `start` and `end` are estimates. */
  readonly offset: number | null;
  readonly parent: Member | undefined;
  /** Of an inline struct or union, or of a record that was opened. */
  readonly children: Member[];
  readonly isUnion: boolean;
}

/**
 * A record's members in the order of declaration, each before its children. With `open`, the
 * records that some of them hold are listed too.
 */
export function membersOf(
  record: ApiRecord,
  open?: { paths: ReadonlySet<string>; api: Api },
): Member[] {
  const members: Member[] = [];
  const add = (field: Field, prefix: string, base: number | null, parent?: Member): void => {
    const path = field.name === null ? "" : prefix + field.name;
    const nested = open?.paths.has(path) ? open.api.recordIn(field.storage) : undefined;
    const offset = base === null || field.offset === null ? null : base + field.offset;
    const start = (offset ?? 0) * 8 + (field.bitOffset ?? 0);
    const end = start + (declaredBits(field) ?? 0);
    const isUnion = (nested?.kind ?? field.type) === "union";
    const member: Member = { path, field, offset, start, end, parent, children: [], isUnion };
    members.push(member);
    parent?.children.push(member);
    for (const inner of nested?.fields ?? field.fields ?? []) {
      add(inner, path ? `${path}.` : prefix, nested ? offset : base, member);
    }
  };
  for (const field of record.fields) add(field, "", 0);
  return members;
}

export function declaredBits({ bitWidth, size }: Field): number | null {
  return bitWidth ?? (size === null ? null : size * 8);
}

export function isLeaf(member: Member): boolean {
  return member.children.length === 0;
}

/** Whether a pair is judged as a whole, and not through the members inside it. */
export function isBlock({ before, after }: Pair<Member>): boolean {
  return isLeaf(before) || isLeaf(after);
}

/** How many elements a field has: 1 for a scalar, null if a dimension is unknown. */
export function elementCount({ dimensions }: Field): number | null {
  let count = 1;
  for (const length of dimensions) {
    if (length === null) return null;
    count *= length;
  }
  return count;
}

/** `__u32[7]`, `__u8:3`. */
export function typeOf(field: Field): string {
  return field.type + suffixOf(field);
}

/** `__u32 reserved[7]`. */
export function declarationOf({ field, path }: Member): string {
  return spellMember(field, path);
}

/** "offset 32", "offset 4, bit 3", or undefined where it is only estimated. */
export function positionOf({ offset, field }: Member): string | undefined {
  if (offset === null) return undefined;
  return `offset ${offset}${field.bitOffset === undefined ? "" : `, bit ${field.bitOffset}`}`;
}

/** "stream (offset 32)". */
export function placed(member: Member): string {
  const position = positionOf(member);
  return position ? `${member.path} (${position})` : member.path;
}
