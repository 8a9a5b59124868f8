import type { ApiRecord } from "../../model/model.js";
import type { Module } from "./module.js";
import {
  type Group,
  isGroup,
  type Length,
  type Scalar,
  type Shape,
  tailOf,
  textRows,
} from "./shape.js";
import { quoted } from "./syntax.js";

/** Where the code being generated is: in the bytes, in the record, and in its own loops. */
export class Cursor {
  constructor(
    /** The path of the field, for errors: `v4l2_buffer.m.fd`. */
    readonly path: string,
    readonly module: Module,
    private readonly offset = 0,
    private readonly strides: readonly number[] = [],
    /** How many unions are being written around it. */
    readonly unionDepth = 0,
  ) {}

  /** The expression for its position in the view. */
  get at(): string {
    const steps = this.strides.map((stride, depth) => times(numbered("i", depth), stride));
    return ["at", ...(this.offset === 0 ? [] : [this.offset]), ...steps].join(" + ");
  }

  /** The expression for a nested record's codec. */
  codecOf(record: ApiRecord): string {
    return this.module.nestedCodecOf(record);
  }

  get name(): string {
    return quoted(this.path);
  }

  /** The variables of a loop over an array here. */
  get loop(): { index: string; item: string } {
    const depth = this.strides.length;
    return { index: numbered("i", depth), item: numbered("item", depth) };
  }

  member({ key, offset }: { key: string | null; offset: number }): Cursor {
    const path = key === null ? this.path : `${this.path}.${key}`;
    return new Cursor(path, this.module, this.offset + offset, this.strides, this.unionDepth);
  }

  element(stride: number): Cursor {
    const strides = [...this.strides, stride];
    return new Cursor(`${this.path}[]`, this.module, this.offset, strides, this.unionDepth);
  }

  inUnion(): Cursor {
    return new Cursor(this.path, this.module, this.offset, this.strides, this.unionDepth + 1);
  }

  /** The expression for how many elements an array here has room for. */
  room(length: Length, stride = 1): string {
    return length === "flexible" ? `$.fit(${this.at}, end, ${stride})` : String(length);
  }

  /** The expression for the size of a union here, with any flexible array in it. */
  unionSize(union: Group): string {
    return tailOf(union) ? `Math.max(${union.size}, ${this.room("flexible")})` : String(union.size);
  }

  /** If `shape` is text, the expressions for the size of each string and for their number. */
  textRows(shape: Shape): { size: string; rows: string } | undefined {
    const found = textRows(shape);
    if (!found) return undefined;
    const { size, rows } = found;
    return { size: this.room(size), rows: this.room(rows, size === "flexible" ? 1 : size) };
  }

  /** The arguments that place a bit-field here. */
  bits({ bit, width, little }: { bit: number; width: number; little: boolean }): string {
    return `view, ${this.at}, ${bit}, ${width}, ${little}`;
  }

  /** A call of `DataView` for the scalar here: a `get`, or with `value` a `set`. */
  access(scalar: Exclude<Scalar, { kind: "bits" }>, value?: string): string {
    const { kind, size, little } = scalar;
    const integer = `${size === 8 ? "Big" : ""}${kind === "integer" && scalar.signed ? "Int" : "Uint"}`;
    const method = `${value ? "set" : "get"}${kind === "float" ? "Float" : integer}${size * 8}`;
    const parts = [this.at, ...(value ? [value] : []), ...(little && size > 1 ? ["true"] : [])];
    return `view.${method}(${parts.join(", ")})`;
  }
}

export function numbered(name: string, index: number): string {
  return index === 0 ? name : `${name}${index + 1}`;
}

export function times(expression: string, factor: number | string): string {
  return String(factor) === "1" ? expression : `${expression} * ${factor}`;
}

/** A union, with the name under which a decoded value keeps its bytes. */
export interface KeptUnion {
  readonly name: string;
  readonly cursor: Cursor;
}

/** The unions whose members are properties of the object for `group`, if they have several. */
export function unionsOf(group: Group, start: Cursor): Map<Group, KeptUnion> {
  const unions = new Map<Group, KeptUnion>();
  const visit = (level: Group, cursor: Cursor) => {
    if (level.kind === "union" && level.members.length > 1) {
      const suffix = level === group ? "" : `#${unions.size + 1}`;
      unions.set(level, { name: quoted(cursor.path + suffix), cursor });
    }
    for (const member of level.members) {
      if (member.key === null && isGroup(member.shape)) visit(member.shape, cursor.member(member));
    }
  };
  visit(group, start);
  return unions;
}
