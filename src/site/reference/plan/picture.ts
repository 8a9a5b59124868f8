import { declaredBits } from "../../../diff/layout/members.js";
import { reservationOf } from "../../../diff/layout/reserved.js";
import type { ApiRecord, Field } from "../../../model/model.js";
import type { Block, Lane, Use } from "../views.js";

/** What each bit of a record is for. None if any part of the layout is unknown. */
export function pictureOf({ kind, size, fields }: ApiRecord): Lane[] {
  if (size === null) return [];
  const alternatives = kind === "union" ? fields.map((field) => [field]) : [fields];
  const lanes = alternatives.map((members) => laneOf(members, size * 8));
  return lanes.every((lane) => lane !== undefined) ? lanes.filter((lane) => lane.length > 0) : [];
}

function laneOf(fields: readonly Field[], bits: number): Lane | undefined {
  const blocks: Block[] = [];
  let end = 0;
  const padTo = (bit: number): void => {
    if (bit > end) blocks.push(["padding", "", bit - end]);
    end = Math.max(end, bit);
  };
  for (const [field, path] of leavesOf(fields, "")) {
    const isTail = field.flexible === true || field.dimensions[0] === 0;
    const width = isTail ? 0 : declaredBits(field);
    if (field.offset === null || width === null) return undefined;
    const start = field.offset * 8 + (field.bitOffset ?? 0);
    // A bit-field without a name is padding, and an empty array within a record a mere marker.
    if (width === 0 ? !isTail : field.name === null && !field.fields) continue;
    if (isTail && field !== fields.at(-1)) continue;
    if (start < end) return undefined;
    padTo(start);
    blocks.push([isTail ? "flexible" : useOf(field), path, width]);
    end += width;
  }
  padTo(bits);
  return blocks;
}

/** Inline structs are opened. The members of an inline union overlap, so it stays one block. */
function leavesOf(fields: readonly Field[], prefix: string): [Field, string][] {
  return fields.flatMap((field): [Field, string][] => {
    const { name, fields: inner, dimensions } = field;
    if (inner && field.type !== "union" && dimensions.length === 0) {
      return leavesOf(inner, name === null ? prefix : `${prefix}${name}.`);
    }
    return [[field, prefix + labelOf(field)]];
  });
}

function labelOf({ name, type, fields = [] }: Field): string {
  return name ?? fields.map(labelOf).join(type === "union" ? " | " : ", ");
}

function useOf(field: Field): Use {
  if (reservationOf(field) === "yes") return "reserved";
  return field.type === "union" ? "union" : "field";
}
