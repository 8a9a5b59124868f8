// A shape is a C type as JavaScript holds it, with all that a codec needs to know. The interface,
// the reader and the writer of a record are three walks over one shape.
import type { ApiRecord, Field } from "../../model/model.js";

export type Shape = Scalar | Characters | ArrayShape | RecordShape | Group | { kind: "unknown" };

export type Scalar =
  | IntegerShape
  | { kind: "float"; size: number; little: boolean }
  | { kind: "boolean"; size: number; little: boolean }
  | BitField;

export interface IntegerShape {
  kind: "integer";
  size: number;
  signed: boolean;
  little: boolean;
  /** Set for a signed member that holds flags, such as `short ifru_flags`. */
  isFlags?: true;
  /** Set for a member that is declared as a pointer. It has the record that it points to, if any. */
  pointer?: { to: ApiRecord | undefined };
}

/** Also an integer that `DataView` has no method for, such as `__int128`. */
export interface BitField {
  kind: "bits";
  bit: number;
  width: number;
  signed: boolean;
  little: boolean;
  type: "number" | "bigint" | "boolean";
}

/** `flexible` takes what room there is after the record. */
export type Length = number | "flexible";

export interface Characters {
  kind: "text" | "bytes";
  length: Length;
}

export interface ArrayShape {
  kind: "array";
  length: Length;
  stride: number;
  element: Shape;
}

export interface RecordShape {
  kind: "record";
  record: ApiRecord;
  /** Set if its flexible array is that of the outer record too. */
  tail: Tail | undefined;
}

export interface Group {
  kind: "struct" | "union";
  size: number;
  members: Member[];
}

export interface Member {
  field: Field;
  /** Its property. Null for an anonymous group, whose members belong to the outer object. */
  key: string | null;
  /** From the start of its group. */
  offset: number;
  shape: Shape;
}

export interface NamedMember extends Member {
  key: string;
}

/** A flexible array. */
export interface Tail {
  offset: number;
  stride: number;
}

/** The properties of a group's object, with offsets from its start. */
export function propertiesOf(group: Group): NamedMember[] {
  return group.members.flatMap(({ key, ...member }) => {
    if (key !== null) return [{ ...member, key }];
    const inner = isGroup(member.shape) ? propertiesOf(member.shape) : [];
    return inner.map((one) => ({ ...one, offset: member.offset + one.offset }));
  });
}

export function isGroup(shape: Shape): shape is Group {
  return shape.kind === "struct" || shape.kind === "union";
}

/** The flexible array that `shape` ends in; of a union's, the first. */
export function tailOf(shape: Shape): Tail | undefined {
  if (shape.kind === "record") return shape.tail;
  if ("length" in shape && shape.length === "flexible") {
    return { offset: 0, stride: shape.kind === "array" ? shape.stride : 1 };
  }
  for (const member of isGroup(shape) ? shape.members : []) {
    const tail = tailOf(member.shape);
    if (tail) return { ...tail, offset: member.offset + tail.offset };
  }
  return undefined;
}

/** For a string or an array of them at any depth: the size of each, and how many there are. */
export function textRows(shape: Shape): { size: Length; rows: Length } | undefined {
  if (shape.kind === "text") return { size: shape.length, rows: 1 };
  if (shape.kind !== "array") return undefined;
  const inner = textRows(shape.element);
  if (!inner || inner.rows === "flexible") return undefined;
  return { ...inner, rows: shape.length === "flexible" ? "flexible" : shape.length * inner.rows };
}
