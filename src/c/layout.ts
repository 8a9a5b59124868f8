// Where the members of a struct or union go: the System V rules, with GNU C's `packed`,
// `aligned` and `#pragma pack`. Positions count bits in allocation order, so byte order has no
// part in them.
import type { Arch } from "./arch.js";

/** In bytes. */
export interface Extent {
  readonly size: number;
  readonly align: number;
}

export interface LayoutAttributes {
  readonly packed?: boolean | undefined;
  /** What an `aligned` attribute asks for. */
  readonly aligned?: number | undefined;
}

/** `size` and `align` are those of its type, every element of an array included. */
export interface MemberShape extends Extent, LayoutAttributes {
  readonly bitWidth?: number | undefined;
  /** Set for a bit-field without a name. */
  readonly padding?: boolean;
}

export interface RecordShape extends LayoutAttributes {
  readonly kind: "struct" | "union";
  readonly members: readonly MemberShape[];
  /** The `#pragma pack` in force. */
  readonly pack?: number | undefined;
}

export interface Layout extends Extent {
  /** One for each member. */
  readonly bitOffsets: readonly number[];
}

interface Placement {
  readonly bitOffset: number;
  /** What the member asks of its record's alignment. */
  readonly align: number;
}

export function layOutRecord(record: RecordShape, arch: Arch): Layout {
  const bitOffsets: number[] = [];
  let end = 0;
  let align = record.aligned ?? 1;
  for (const member of record.members) {
    const free = record.kind === "union" ? 0 : end;
    const placed =
      member.bitWidth === undefined
        ? placeMember(member, free, record)
        : placeBitField(member, member.bitWidth, free, record);
    bitOffsets.push(placed.bitOffset);
    end = Math.max(end, placed.bitOffset + (member.bitWidth ?? member.size * 8));
    if (!member.padding || arch.paddingBitsAlign) align = Math.max(align, placed.align);
  }
  return { size: roundUp(end, align * 8) / 8, align, bitOffsets };
}

/** `packed` yields to the member's own `aligned`, and both yield to `#pragma pack`. */
function placeMember(member: MemberShape, free: number, record: RecordShape): Placement {
  const natural = member.packed || record.packed ? 1 : member.align;
  const align = Math.min(Math.max(natural, member.aligned ?? 1), record.pack ?? Infinity);
  return { bitOffset: roundUp(free, align * 8), align };
}

/** A bit-field takes the next free bit, unless it would then overrun a unit of its type. */
function placeBitField(
  member: MemberShape,
  width: number,
  free: number,
  record: RecordShape,
): Placement {
  const { aligned } = member;
  const unit = Math.max(member.align, aligned ?? 1);
  // A width of zero closes the unit, whatever the packing.
  if (width === 0) return { bitOffset: roundUp(free, unit * 8), align: unit };
  const asked = aligned && aligned <= (record.pack ?? Infinity) ? roundUp(free, aligned * 8) : free;
  if (record.pack) return { bitOffset: asked, align: Math.min(unit, record.pack) };
  if (member.packed || record.packed) return { bitOffset: asked, align: aligned ?? 1 };
  const overruns = (free % (unit * 8)) + width > member.size * 8;
  return { bitOffset: overruns ? roundUp(free, unit * 8) : asked, align: unit };
}

function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
