import {
  bare,
  type CType,
  extentOf,
  isNamelessRecord,
  type Member,
  type RecordType,
  type Span,
  spellType,
  Unknown,
} from "../../c/types.js";
import type { ApiRecord, Field } from "../model.js";
import type { HeaderContext } from "./context.js";
import { sizeOf } from "./storage.js";
import { unknownDeclaration } from "./unknown.js";

/** Where the members of an inline struct or union are in their outermost record. */
interface Position {
  readonly bitOffset: number | undefined;
  /** The names that lead to them, each with its dot, as kernel-doc writes them. */
  readonly path: string;
  readonly depth: number;
}

const COUNTED_BY = /\b(\w+)\s*\[\s*0?\s*\]\s*__counted_by(?:_[lb]e)?\s*\(\s*(\w+)\s*\)/;

export function recordEntry(
  context: HeaderContext,
  name: string,
  type: RecordType,
  definition: Span,
): ApiRecord {
  const { description, members } = context.describe(name, definition);
  // An `aligned` after the name in its typedef belongs to the typedef, which is all it goes by.
  const typedef = type.tag === undefined ? context.unit.parser.typedef(name) : undefined;
  const extent = extentOf(typedef && bare(typedef) === type ? typedef : type);
  const list = new FieldList(context, members);
  return context.entry<ApiRecord>(name, definition.first, description, {
    kind: type.kind,
    ...(type.tag === undefined && { untagged: true }),
    size: extent instanceof Unknown ? null : extent.size,
    align: extent instanceof Unknown ? null : extent.align,
    fields: list.of(type, { bitOffset: 0, path: "", depth: 0 }),
    usedBy: [],
    ...unknownDeclaration(context, extent, definition),
  });
}

class FieldList {
  constructor(
    private readonly context: HeaderContext,
    private readonly described: ReadonlyMap<string, string> | undefined,
  ) {}

  of(record: RecordType, position: Position): Field[] {
    return record.members.map((member, index) =>
      this.field(member, record.bitOffsets[index], position),
    );
  }

  private field(member: Member, within: number | undefined, position: Position): Field {
    const { name, type, bitWidth } = member;
    const { bitOffset: base, path, depth } = position;
    const bitOffset = base === undefined || within === undefined ? undefined : base + within;

    const { element, lengths } = splitDimensions(type);
    const field: Field = {
      name: name ?? null,
      type: spellType(element),
      dimensions: lengths.map((length = 0) => (length instanceof Unknown ? null : length)),
      offset: bitOffset === undefined ? null : Math.floor(bitOffset / 8),
      size: sizeOf(type),
      storage: this.context.storage(element),
      description: this.description(member, path),
    };
    if (lengths.length > 0 && lengths[0] === undefined) field.flexible = true;
    const countedBy = field.dimensions[0] === 0 && this.countedBy(member);
    if (countedBy) field.countedBy = countedBy;
    if (typeof bitWidth === "number") field.bitWidth = bitWidth;
    if (bitWidth !== undefined && bitOffset !== undefined) field.bitOffset = bitOffset % 8;
    this.context.countField(field, member.first, depth);
    const inline = inlineRecord(element);
    if (inline) {
      const below = name === undefined ? path : `${path}${name}.`;
      field.fields = this.of(inline, { bitOffset, path: below, depth: depth + 1 });
    }
    return field;
  }

  /** For userspace the headers define `__counted_by` as nothing, so only their text has it. */
  private countedBy({ name, first, last }: Member): string | undefined {
    const text = first.file === last.file ? this.context.fileOf(first)?.text : undefined;
    const written = text?.slice(first.start, text.indexOf(";", first.start)) ?? "";
    const [, array, count] = COUNTED_BY.exec(written) ?? [];
    return array === name ? count : undefined;
  }

  private description(member: Member, path: string): string {
    const { name } = member;
    const documented = name && (this.described?.get(path + name) ?? this.described?.get(name));
    return documented || this.context.commentBeside(member);
  }
}

function splitDimensions(type: CType) {
  const lengths: (number | Unknown | undefined)[] = [];
  let element = type;
  for (; element.kind === "array"; element = element.target) lengths.push(element.length);
  return { element, lengths };
}

/** A record with no name of its own, which can only be given in place. */
function inlineRecord(type: CType): RecordType | undefined {
  let inner = bare(type);
  while (inner.kind === "array") inner = bare(inner.target);
  return isNamelessRecord(inner) ? inner : undefined;
}
