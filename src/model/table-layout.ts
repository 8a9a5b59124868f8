// Sizes and offsets for records that are known from tables alone.
import type { Arch } from "../c/arch.js";
import { fits } from "../c/integers.js";
import { type Extent, layOutRecord, type MemberShape } from "../c/layout.js";
import { evaluateText } from "../c/tolerant/value.js";
import { LARGEST_SIZE } from "../c/types.js";
import { limits } from "../diagnostics/limits.js";
import type { Definitions } from "./definitions.js";
import type { Documentation } from "./documentation.js";
import { basicStorage } from "./headers/storage.js";
import type { ApiRecord, EntryName, Field, IntegerValue, Storage, Typedef } from "./model.js";
import type { DocumentedField, DocumentedRecord } from "./pages/documented.js";

type RecordLayout = Pick<ApiRecord, "size" | "align" | "fields">;

/** What a type's name stands for. A record may be known and its extent not. */
interface Resolved {
  storage: Storage | null;
  extent: Extent | undefined;
}

const unresolved: Resolved = { storage: null, extent: undefined };

/** A name is looked up in the headers first, and then in the tables. */
export class TableLayout {
  private readonly layouts = new Map<DocumentedRecord, RecordLayout>();
  private depth = 0;

  constructor(
    private readonly documentation: Documentation,
    private readonly definitions: Definitions,
    private readonly arch: Arch,
  ) {}

  record(record: DocumentedRecord): RecordLayout {
    const known = this.layouts.get(record);
    if (known) return known;
    // This is what a record finds if it holds itself.
    this.layouts.set(record, { size: null, align: null, fields: [] });
    const { fields, extent } = this.members(record.kind, record.fields);
    // Offsets other than ours mean that the record is packed, or that a member is left out.
    const contradicted = record.fields.some(
      ({ offset }, index) => offset !== undefined && offset !== fields[index]?.offset,
    );
    const layout =
      extent && !record.incomplete && !contradicted
        ? { ...extent, fields }
        : { size: null, align: null, fields: moved(fields, null) };
    this.layouts.set(record, layout);
    return layout;
  }

  /** Of a type as a synopsis or a typedef writes it. */
  storageOf(type: string): Storage | null {
    const [element = "", length, ...more] = type.split(/\]?\[|\]/).filter((part) => part !== "");
    const { storage, extent } = this.resolve(element);
    if (length === undefined) return storage;
    const count = this.length(length);
    if (count === null || more.length > 0) return null;
    return {
      kind: "array",
      size: extent ? extent.size * count : null,
      length: count,
      element: storage,
    };
  }

  /** An array's length, as a constant expression. Null if not known. */
  length(written: string): number | null {
    if (written === "") return 0;
    const length = Number(evaluateText(written, this.arch, (name) => this.valueNamed(name)));
    return Number.isSafeInteger(length) && length >= 0 ? length : null;
  }

  private valueNamed(name: string): bigint | undefined {
    const { definitions, documentation } = this;
    const [named] = definitions.values.get(name) ?? documentation.values.get(name) ?? [];
    const value = named?.value ?? documentation.lengths.get(name);
    return typeof value === "number" ? BigInt(value) : undefined;
  }

  /** Offsets count from the start of these members. */
  private members(kind: "struct" | "union", members: readonly DocumentedField[]) {
    const parts = members.map((member) => this.member(member));
    const shapes = parts.flatMap(({ shape }) => shape ?? []);
    const complete = shapes.length === parts.length && parts.length > 0;
    const layout = complete ? layOutRecord({ kind, members: shapes }, this.arch) : undefined;
    if (!layout || layout.size > LARGEST_SIZE) {
      return { fields: parts.map(({ field }) => field), extent: undefined };
    }
    const fields = parts.map(({ field }, index) => placed(field, layout.bitOffsets[index] ?? 0));
    return { fields, extent: { size: layout.size, align: layout.align } };
  }

  private member(member: DocumentedField): { field: Field; shape: MemberShape | undefined } {
    const { name, type, bitWidth, description } = member;
    const inline = member.fields && this.inline(type === "union" ? type : "struct", member.fields);
    const { storage, extent } = inline ?? this.resolve(type);
    const dimensions = member.dimensions.map((written) => this.length(written));
    const size = dimensions.reduce<number | null>(
      (total, length) => (total === null || length === null ? null : total * length),
      extent?.size ?? null,
    );
    const isSized = size !== null && size <= LARGEST_SIZE && (bitWidth ?? 0) <= size * 8;
    const field: Field = {
      name,
      type,
      dimensions,
      ...(member.dimensions[0] === "" && { flexible: true }),
      offset: null,
      size: isSized ? size : null,
      ...(bitWidth !== undefined && { bitWidth }),
      storage,
      description,
      ...(inline && { fields: inline.fields }),
    };
    return {
      field,
      shape: extent && isSized ? { size, align: extent.align, bitWidth } : undefined,
    };
  }

  private inline(record: "struct" | "union", members: readonly DocumentedField[]) {
    const { fields, extent } = this.nested(() => this.members(record, members));
    const storage: Storage = { kind: "inline", size: extent?.size ?? null, record };
    return { storage, extent, fields };
  }

  private nested<T>(work: () => T): T {
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }

  private resolve(type: string): Resolved {
    if (this.depth > limits.nestingDepth) return unresolved;
    const basic = basicStorage(type, this.arch);
    if (!basic) return this.nested(() => this.resolveName(type));
    const pointee = /^([^*]*) \*$/.exec(type)?.[1];
    const to = pointee === undefined ? undefined : this.entryFor(pointee);
    const { storage } = basic;
    return {
      storage: to && storage.kind === "pointer" ? { ...storage, to } : storage,
      extent: basic,
    };
  }

  private resolveName(type: string): Resolved {
    const entry = this.entryFor(type);
    if (entry?.kind === "record") return this.resolveRecord(entry);
    if (entry) return this.resolveEnum(entry);
    const [defined] = this.definitions.typedefs.get(type) ?? [];
    if (defined) return this.resolveTypedef(defined);
    const [documented] = this.documentation.typedefs.get(type) ?? [];
    return documented ? this.resolve(documented.type) : unresolved;
  }

  /** Its spelling shows neither an `aligned` attribute nor the size of an array of pointers. */
  private resolveTypedef({ type, align, storage }: Typedef): Resolved {
    const resolved =
      storage?.kind === "array" ? { storage, extent: undefined } : this.resolve(type);
    const size = resolved.storage?.size ?? null;
    return size === null || align === undefined
      ? resolved
      : { ...resolved, extent: { size, align } };
  }

  private resolveRecord({ name, header }: EntryName): Resolved {
    const [table] = header === null ? (this.documentation.records.get(name) ?? []) : [];
    const layout = table ? this.record(table) : this.definitions.recordsCalled(name)[0];
    const { size = null, align = null } = layout ?? {};
    return {
      storage: { kind: "record", size, name, header },
      extent: size === null || align === null ? undefined : { size, align },
    };
  }

  /** An enum is an `int` unless a value needs more, and is signed only if a value is negative. */
  private resolveEnum({ name, header }: EntryName): Resolved {
    const [defined] = this.definitions.enumsCalled(name);
    const { members = [] } = defined ?? this.documentation.enums.get(name)?.[0] ?? {};
    const size = defined ? defined.size : enumSize(members);
    const integer = size === null ? undefined : basicStorage(`__u${size * 8}`, this.arch);
    if (!integer) return unresolved;
    const signed = members.some(({ value }) => Number(value) < 0);
    return { storage: { kind: "enum", size: integer.size, signed, name, header }, extent: integer };
  }

  /** Tables often leave out the word `struct` or `enum`. */
  private entryFor(type: string): EntryName | undefined {
    const name = type.slice(type.lastIndexOf(" ") + 1);
    const [record] = this.definitions.recordsCalled(name);
    if (record) return { kind: "record", name: record.name, header: record.header };
    const [defined] = this.definitions.enumsCalled(name);
    if (defined) return { kind: "enum", name: defined.name, header: defined.header };
    if (this.documentation.records.has(name)) return { kind: "record", name, header: null };
    return this.documentation.enums.has(name) ? { kind: "enum", name, header: null } : undefined;
  }
}

/** As the compiler chooses it: 4 bytes if all values fit an `int`, or all an `unsigned int`. */
export function enumSize(members: readonly { value: IntegerValue | null }[]): number {
  const values = members.map(({ value }) => BigInt(value ?? 0));
  const signed = values.some((value) => value < 0n);
  return values.every((value) => fits(value, { size: 4, signed })) ? 4 : 8;
}

function placed(field: Field, bitOffset: number): Field {
  const offset = Math.floor(bitOffset / 8);
  return {
    ...field,
    offset,
    ...(field.bitWidth !== undefined && { bitOffset: bitOffset % 8 }),
    ...(field.fields && { fields: moved(field.fields, offset) }),
  };
}

/** Further on by `distance`, or to an unknown place. */
function moved(fields: readonly Field[], distance: number | null): Field[] {
  return fields.map((field) => ({
    ...field,
    offset: field.offset === null || distance === null ? null : field.offset + distance,
    ...(field.fields && { fields: moved(field.fields, distance) }),
  }));
}
