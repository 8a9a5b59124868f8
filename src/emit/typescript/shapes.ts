import { groupBy } from "../../collections/order.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { ApiRecord, Field, Model, Storage } from "../../model/model.js";
import { holdsFlags, holdsText } from "./member-names.js";
import { Scope } from "./names.js";
import { type Group, type Length, type Member, type Shape, tailOf } from "./shape.js";

export interface ShapedRecord {
  readonly group: Group;
  /** Why it can have no codec. */
  readonly gap: string | undefined;
}

/** Where a field is. It is `last` if nothing follows it in the outermost record. */
interface Spot {
  readonly field: Field;
  readonly header: string | null;
  readonly last: boolean;
  readonly gaps: string[];
}

const unknown: Shape = { kind: "unknown" };
const dataViewSizes = [1, 2, 4, 8];

/** Works out the shapes of a model's types, each record's once. */
export class Shapes {
  private readonly byName: Map<string, ApiRecord[]>;
  private readonly shaped = new Map<ApiRecord, ShapedRecord>();
  private readonly underWay = new Set<ApiRecord>();
  private readonly little: boolean;

  constructor(model: Model) {
    this.byName = groupBy(model.records, ({ name }) => name);
    this.little = model.byteOrder === "little";
  }

  find({ name, header }: { name: string; header: string | null }): ApiRecord | undefined {
    return this.byName.get(name)?.find((record) => record.header === header);
  }

  /** `record`, if there is one and it has a codec. */
  withCodec(record: ApiRecord | undefined): ApiRecord | undefined {
    return record && !this.ofRecord(record).gap ? record : undefined;
  }

  ofRecord(record: ApiRecord): ShapedRecord {
    const known = this.shaped.get(record);
    if (known) return known;
    const { kind, size, align, header, fields } = record;
    const gaps: string[] = [];
    this.underWay.add(record);
    const members = this.members(kind, fields, 0, scopeOf(fields), { header, last: true, gaps });
    this.underWay.delete(record);
    if (size === null || align === null || fields.some(({ offset }) => offset === null)) {
      gaps.push("the sources do not give its layout");
    }
    const shaped = { group: { kind, size: size ?? 0, members }, gap: gaps[0] };
    this.shaped.set(record, shaped);
    return shaped;
  }

  /** The shape of a type that is no record's member, such as a typedef's. */
  ofType(name: string, header: string | null, storage: Storage | null): Shape {
    const field = {
      name,
      type: "",
      dimensions: [],
      offset: 0,
      size: null,
      storage,
      description: "",
    };
    return this.element(storage, [], { field, header, last: false, gaps: [] });
  }

  private members(
    kind: Group["kind"],
    fields: readonly Field[],
    start: number,
    scope: Scope,
    outer: Omit<Spot, "field">,
  ): Member[] {
    return fields.filter(holdsValue).map((field) => {
      const last = outer.last && (kind === "union" || field === fields.at(-1));
      const spot = { ...outer, field, last };
      const offset = (field.offset ?? start) - start;
      if (field.name === null) return { field, key: null, offset, shape: this.group(spot, scope) };
      const shape = this.element(field.storage, field.dimensions, spot);
      return { field, key: scope.claim(field.name), offset, shape };
    });
  }

  private group(spot: Spot, scope: Scope): Group {
    const { storage, type, offset, fields = [] } = spot.field;
    const isUnion = storage?.kind === "inline" ? storage.record === "union" : type === "union";
    const kind = isUnion ? "union" : "struct";
    const members = this.members(kind, fields, offset ?? 0, scope, spot);
    return { kind, size: storage?.size ?? 0, members };
  }

  private element(storage: Storage | null, dimensions: (number | null)[], spot: Spot): Shape {
    const { field, header } = spot;
    if (storage?.kind === "array") {
      return this.element(storage.element, [...dimensions, storage.length], spot);
    }
    const [outermost, ...inner] = dimensions;
    if (outermost === undefined) return this.single(storage, spot);
    if (outermost === null) spot.gaps.push(`the length of ${field.name} is not known`);
    const stride = inner.reduce<number>((size, each) => size * (each ?? 0), storage?.size ?? 0);
    const length: Length =
      outermost === 0 && spot.last && stride > 0 ? "flexible" : (outermost ?? 0);
    if (inner.length === 0 && storage?.kind === "integer" && storage.size === 1) {
      const isPlainChar = storage.character === true;
      if (holdsText({ name: field.name ?? "", header, isPlainChar, length: outermost })) {
        return { kind: "text", length };
      }
      if (isPlainChar || !storage.signed) return { kind: "bytes", length };
    }
    const element = this.element(storage, inner, { ...spot, last: false });
    return { kind: "array", length, stride, element };
  }

  private single(storage: Exclude<Storage, { kind: "array" }> | null, spot: Spot): Shape {
    const { field } = spot;
    const { little } = this;
    if (field.fields) return this.group(spot, scopeOf(field.fields));
    switch (storage?.kind) {
      case "integer":
      case "enum":
      case "pointer":
      case "boolean":
        return this.integer(storage, field);
      case "float": {
        // JavaScript has no number as wide as a `long double`.
        const { size } = storage;
        return size === 4 || size === 8
          ? { kind: "float", size, little }
          : { kind: "bytes", length: size };
      }
      case "record":
        return this.nested(this.find(storage), spot);
      case "inline":
      case undefined:
        return missingType(spot);
    }
  }

  private integer(
    storage: Extract<Storage, { kind: "integer" | "enum" | "pointer" | "boolean" }>,
    { name, bitWidth, bitOffset = 0 }: Field,
  ): Shape {
    const { size, kind } = storage;
    const signed = "signed" in storage && storage.signed;
    if (bitWidth !== undefined || !dataViewSizes.includes(size)) {
      const type = kind === "boolean" ? "boolean" : size > 4 ? "bigint" : "number";
      const width = bitWidth ?? size * 8;
      return { kind: "bits", bit: bitOffset, width, signed, little: this.little, type };
    }
    const stated = kind === "integer" ? storage.byteOrder : undefined;
    const little = stated ? stated === "little" : this.little;
    if (kind === "boolean") return { kind, size, little };
    const integer = { kind: "integer", size, signed, little } as const;
    if (signed && holdsFlags(name ?? "")) return { ...integer, isFlags: true };
    if (kind !== "pointer") return integer;
    return {
      ...integer,
      pointer: { to: storage.to?.kind === "record" ? this.find(storage.to) : undefined },
    };
  }

  private nested(record: ApiRecord | undefined, spot: Spot): Shape {
    if (!record || this.underWay.has(record)) return missingType(spot);
    if (this.underWay.size > limits.nestingDepth) {
      spot.gaps.push(pastLimit("nestingDepth", "it"));
      return unknown;
    }
    const { group, gap } = this.ofRecord(record);
    if (gap) spot.gaps.push(`it holds ${record.kind} ${record.name}, whose layout is not known`);
    return { kind: "record", record, tail: spot.last ? tailOf(group) : undefined };
  }
}

function missingType({ field, gaps }: Spot): Shape {
  gaps.push(`the type of ${field.name}${field.type ? `, ${field.type},` : ""} is not known`);
  return unknown;
}

/** False for a bit-field that only pads, and for the empty struct beside a flexible array. */
function holdsValue({ name, fields, size }: Field): boolean {
  if (fields?.length === 0 && size === 0) return false;
  return name !== null || (fields?.some(holdsValue) ?? false);
}

function scopeOf(fields: readonly Field[]): Scope {
  const namesOf = (level: readonly Field[]): string[] =>
    level.flatMap(({ name, fields: inner = [] }) => (name === null ? namesOf(inner) : [name]));
  return Scope.ofMembers(namesOf(fields));
}
