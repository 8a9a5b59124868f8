// The tables of a record's fields and of an enum's values.
import { formatValue } from "../diff/values.js";
import { arrivalText, type Lifetime } from "../history/history.js";
import { spellMember } from "../model/declaration.js";
import type { ApiRecord, Enum, Enumerator, Field } from "../model/model.js";
import { counted } from "../text/counted.js";
import { type Cell, headedTable, paragraph, prose } from "../tree/blocks.js";
import type { Block, Inline } from "../tree/nodes.js";
import { literal, text } from "../tree/text.js";
import type { EntryMatch } from "./answer.js";

type Options = Pick<EntryMatch, "member" | "members">;

export function layoutTable(record: ApiRecord, { member, members }: Options): Block[] {
  const rowsOf = (owner: Owner, above: string, depth: number): Cell[][] => {
    const holes = holesIn(owner);
    const holeBefore = (field: Field | undefined): Cell[][] => {
      const hole = member === undefined ? holes.get(field) : undefined;
      const words: Inline = { type: "emphasis", children: [text("padding")] };
      return hole ? [[`${hole.offset}`, `${hole.size}`, inset(words, depth)]] : [];
    };
    const rows = owner.fields.flatMap((field) => {
      const { name, offset, size, fields } = field;
      const path = name === null ? above : `${above}${name}.`;
      const inner = fields ? rowsOf({ ...field, fields, kind: field.type }, path, depth + 1) : [];
      const isAsked = member === undefined || (name !== null && path.startsWith(`${member}.`));
      if (!isAsked && inner.length === 0) return [];
      const lifetime = name === null ? undefined : members?.[path.slice(0, -1)];
      const row = [
        offsetText(field),
        field.bitWidth === undefined ? `${size ?? "?"}` : counted(field.bitWidth, "bit"),
        inset(literal(spellMember(field)), depth),
        sinceText(lifetime),
        prose(field.description),
      ];
      return [...(offset === null ? [] : holeBefore(field)), row, ...inner];
    });
    return [...rows, ...holeBefore(undefined)];
  };
  const rows = rowsOf({ ...record, offset: 0, dimensions: [] }, "", 0);
  return headedTable(rows, ["offset", "size", "member", "since", "description"]);
}

interface Owner extends Pick<Field, "offset" | "size" | "dimensions"> {
  readonly kind: string;
  readonly fields: readonly Field[];
}

/** By the field that follows each; the padding at the end is under undefined. */
function holesIn(owner: Owner): Map<Field | undefined, { offset: number; size: number }> {
  const holes = new Map<Field | undefined, { offset: number; size: number }>();
  if (owner.offset === null || owner.kind.includes("union")) return holes;
  let end = owner.offset;
  for (const field of owner.fields) {
    const { offset, size, bitOffset = 0, bitWidth } = field;
    if (offset === null || size === null) return holes;
    const start = offset + Math.floor(bitOffset / 8);
    if (start > end) holes.set(field, { offset: end, size: start - end });
    const length = bitWidth === undefined ? size : Math.ceil((bitOffset + bitWidth) / 8);
    end = Math.max(end, offset + length);
  }
  const rest = owner.dimensions.length > 0 ? 0 : owner.offset + (owner.size ?? 0) - end;
  if (rest > 0) holes.set(undefined, { offset: end, size: rest });
  return holes;
}

function offsetText({ offset, bitOffset }: Field): string {
  if (offset === null) return "?";
  if (bitOffset === undefined) return `${offset}`;
  return `${offset + Math.floor(bitOffset / 8)}:${bitOffset % 8}`;
}

function inset(words: Inline, depth: number): Block[] {
  return depth === 0
    ? [paragraph(words)]
    : [{ type: "blockQuote", children: inset(words, depth - 1) }];
}

export function valueTable({ members: all }: Enum, { member, members }: Options): Block[] {
  const asked = all.filter(({ name }) => member === undefined || name === member);
  return tableOfValues(asked.map((one) => ({ entry: one, lifetime: members?.[one.name] })));
}

/** Of enumerators, or of constants. */
export function tableOfValues(
  values: readonly {
    entry: Pick<Enumerator, "name" | "value" | "description">;
    lifetime?: Lifetime | undefined;
  }[],
): Block[] {
  const rows = values.map(({ entry: { name, value, description }, lifetime }): Cell[] => [
    literal(name),
    value === null ? "?" : formatValue(value),
    sinceText(lifetime),
    prose(description),
  ]);
  return headedTable(rows, ["name", "value", "since", "description"]);
}

export function sinceText(lifetime: Lifetime | undefined): string {
  return lifetime ? arrivalText(lifetime) : "";
}
