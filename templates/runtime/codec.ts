// What the modules that kerndoc generates have in common. Programs use the types at the top;
// the rest is for the generated code.
/// <reference lib="es2020" />

import { windowOf } from "./arrays.js";
import { int, object } from "./checks.js";

// These exist in types alone.
export declare const cName: unique symbol;
export declare const argument: unique symbol;
export declare const direction: unique symbol;
export declare const parameters: unique symbol;
export declare const target: unique symbol;

/** Keeps apart two records whose members happen to match. */
export interface Named<Name extends string> {
  readonly [cName]?: Name;
}

/** As userspace sees it: with `write`, the kernel reads the argument. */
export type Direction = "none" | "read" | "write" | "read-write";

/** The number of an ioctl whose argument the sources do not state. */
export type Request<D extends Direction = Direction> = number & { readonly [direction]?: D };

/** The number of an ioctl that takes a pointer to a `T`. */
export type Ioctl<T, D extends Direction = Direction> = Request<D> & {
  readonly [argument]?: (argument: T) => T;
};

export type Integer = number | bigint;

/** What a pointer can be given as in a call. A string gains its NUL. */
export type Address = ArrayBufferView | string | Integer | null;

/** The number of a system call that takes `Parameters`. */
export type Syscall<Parameters extends readonly unknown[] = Address[]> = number & {
  readonly [parameters]?: Parameters;
};

/** An address, as a `number` or a `bigint`. In a call it may be given as records of `T`. */
export type Pointer<Width, T = unknown> = Width & { readonly [target]?: T };

/** A `T` in which any member may be left out, at any depth, and text may be given as bytes. */
export type Input<T> = T extends bigint
  ? Integer
  : T extends number
    ? number
    : T extends string
      ? string | Uint8Array
      : T extends Uint8Array
        ? Uint8Array | readonly number[]
        : T extends readonly (infer Item)[]
          ? readonly Input<Item>[]
          : T extends object
            ? { readonly [K in keyof T]?: K extends symbol ? T[K] : Input<T[K]> | undefined }
            : T;

type Member<T> = keyof T & string;
type Memory = ArrayBufferView | ArrayBufferLike;

/** The part of a codec that is generated. `end` is where a flexible array must stop. */
export interface Layout<T> {
  readonly name: string;
  /** C's `sizeof`. */
  readonly size: number;
  /** C's `alignof`. */
  readonly align: number;
  /** The offset and size of each member; for a bit-field, of the bytes that hold it. */
  readonly members: { readonly [K in Member<T>]: readonly [offset: number, size: number] };
  /** Set if the record ends in a flexible array. `extent` is where that of `value` ends. */
  readonly flexible?: {
    offset: number;
    stride: number;
    /** The member that the header names in `__counted_by`. */
    countedBy?: string;
    extent(value: Input<T>): number;
  };
  read(view: DataView, at: number, end: number): T;
  write(view: DataView, at: number, value: Input<T>, end: number): void;
}

/** How each record in a buffer tells where it ends. */
export interface Lengths<T> {
  /** The member that holds the number of elements in its flexible array. */
  readonly count?: Member<T>;
  /** The member that holds its whole size in bytes. */
  readonly size?: Member<T>;
  /** Set if each record is padded to a multiple of this. */
  readonly align?: number;
}

export interface Codec<T> extends Layout<T> {
  /** C's `offsetof`. */
  readonly offsets: { readonly [K in Member<T>]: number };
  /** The size with `length` elements in the flexible array. */
  sizeFor(length: number): number;
  /** The bytes of `value`. What it leaves out is zero. */
  encode(value?: Input<T>): Uint8Array;
  /** Puts what `encode` would give at `offset` in `bytes`, and returns its size. */
  encodeInto(value: Input<T>, bytes: Memory, offset?: number): number;
  /** Like `encodeInto`, but what `value` leaves out stays as it is. */
  update(value: Input<T>, bytes: Memory, offset?: number): number;
  /** Copies out the record at `offset`. A flexible array has `length` elements, or all that fit. */
  decode(bytes: Memory, offset?: number, length?: number): T;
  /** Copies out the records that follow one another in `bytes`, which they must fill. */
  decodeAll(bytes: Memory, lengths?: Lengths<T>): T[];
  /** One member of the record at `offset`, as a window on `bytes`. */
  bytesOf(member: Member<T>, bytes: Memory, offset?: number): Uint8Array;
}

export function codec<T>(layout: Layout<T>): Codec<T> {
  const { name, size, members, flexible, read, write } = layout;
  const offsets = {} as Record<Member<T>, number>;
  for (const key of Object.keys(members) as Member<T>[]) offsets[key] = members[key][0];
  const endFor = (length: number) =>
    flexible
      ? flexible.offset + int(length, `${name}: length`, 0, 0xffffffff) * flexible.stride
      : size;
  const endOf = (value: Input<T>) => (flexible ? flexible.extent(value) : size);
  const store = (value: Input<T>, bytes: Memory, offset: number, clear: boolean) => {
    const total = Math.max(size, endOf(object(value, name)));
    const view = viewOf(bytes, offset, total, name);
    if (clear) windowOf(view, offset, total).fill(0);
    write(view, offset, value, offset + total);
    return total;
  };
  const draft = scratch.bytes.subarray(0, size);
  const encodeInScratch = (value: Input<T>) => {
    isScratchBusy = true;
    try {
      draft.fill(0);
      write(scratch.view, 0, value, size);
      return new Uint8Array(draft);
    } finally {
      isScratchBusy = false;
    }
  };
  return {
    ...layout,
    offsets,
    sizeFor: (length) => Math.max(size, endFor(length)),
    encode(value = {} as Input<T>) {
      const total = Math.max(size, endOf(object(value, name)));
      if (total === size && size <= scratchSize && !isScratchBusy) return encodeInScratch(value);
      const buffer = new ArrayBuffer(total);
      write(new DataView(buffer), 0, value, total);
      return new Uint8Array(buffer);
    },
    encodeInto: (value, bytes, offset = 0) => store(value, bytes, offset, true),
    update: (value, bytes, offset = 0) => store(value, bytes, offset, false),
    decode(bytes, offset = 0, length) {
      const end = length === undefined ? 0 : endFor(length);
      const view = readableView(bytes, offset, Math.max(size, end), name);
      return read(view, offset, length === undefined ? bytes.byteLength : offset + end);
    },
    decodeAll: (bytes, lengths = {}) => readAll(layout, viewOf(bytes, 0, 0, name), lengths),
    bytesOf(member, bytes, offset = 0) {
      const view = viewOf(bytes, offset, size, name);
      const [start, length] = members[member];
      const isFlexible = length === 0 && start === flexible?.offset;
      return windowOf(view, offset + start, isFlexible ? view.byteLength - offset - start : length);
    },
  };
}

function readAll<T>(layout: Layout<T>, view: DataView, lengths: Lengths<T>): T[] {
  const { name, size, flexible } = layout;
  const { count = flexible?.countedBy, size: sizeKey, align = 1 } = lengths;
  const key = sizeKey ?? count;
  if (key === undefined ? flexible : !(key in layout.members && (sizeKey || flexible))) {
    const wanted = `${flexible ? "`count` or " : ""}\`size\``;
    throw new TypeError(`${name}: ${wanted} must name the member that has each record's length`);
  }
  int(align, `${name}: align`, 1, 0xffffffff);
  const records: T[] = [];
  for (let at = 0; at < view.byteLength; ) {
    checkRoom(view.byteLength, at, size, name);
    let end = size;
    if (key !== undefined) {
      const stated = Number(layout.read(view, at, 0)[key as Member<T>]);
      end = int(stated, `${name}.${key} at offset ${at}`, sizeKey ? size : 0, 0xffffffff);
      if (flexible && !sizeKey) end = flexible.offset + end * flexible.stride;
    }
    checkRoom(view.byteLength, at, end, name);
    records.push(layout.read(view, at, at + end));
    at += Math.ceil(Math.max(size, end, 1) / align) * align;
  }
  return records;
}

/** A codec whose flexible array has as many elements as its member `countedBy` says. */
export function countedCodec<T>(layout: Layout<T>): Codec<T> {
  const { name, members, flexible, read, write } = layout;
  const key = flexible?.countedBy;
  if (!flexible || key === undefined) return codec(layout);
  const { offset, stride, extent } = flexible;
  const countIn = (value: unknown) => (value as Record<string, Integer | undefined>)[key];
  const endIn = (value: unknown) => offset + (Number(countIn(value)) || 0) * stride;
  const arrayKey = (Object.keys(members) as Member<T>[]).find(
    (one) => members[one][0] === offset && members[one][1] === 0,
  );
  return codec<T>({
    ...layout,
    // The kernel takes a count for the room that it may fill, so that room must be there.
    flexible: { ...flexible, extent: (value) => Math.max(extent(value), endIn(value)) },
    read: (view, at, end) => read(view, at, Math.min(end, at + endIn(read(view, at, 0)))),
    write(view, at, value, end) {
      const given = (extent(value) - offset) / stride;
      const stated = countIn(value);
      // The NUL of a string may be left uncounted.
      const least = arrayKey && typeof (value as T)[arrayKey] === "string" ? given - 1 : given;
      if (stated !== undefined && stated < least) {
        throw new RangeError(`${name}.${key}: ${stated} is less than the ${given} elements given`);
      }
      const isLeftOut = stated === undefined && given > 0;
      write(view, at, isLeftOut ? Object.assign({}, value, { [key]: given }) : value, end);
    },
  });
}

// To make a DataView takes longer than to copy a small record, so those pass through this one.
const scratchSize = 512;
const scratch = /* @__PURE__ */ (() => {
  const bytes = new Uint8Array(scratchSize);
  return { bytes, view: new DataView(bytes.buffer) };
})();
/** A getter in the value that is being encoded may itself use a codec. */
let isScratchBusy = false;

function readableView(bytes: Memory, offset: number, size: number, name: string): DataView {
  if (isScratchBusy || !(bytes instanceof Uint8Array) || bytes.length > scratchSize) {
    return viewOf(bytes, offset, size, name);
  }
  checkRoom(bytes.length, offset, size, name);
  scratch.bytes.set(bytes);
  return scratch.view;
}

function viewOf(bytes: Memory, offset: number, size: number, name: string): DataView {
  checkRoom(bytes.byteLength, offset, size, name);
  if (!("buffer" in bytes)) return new DataView(bytes);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function checkRoom(length: number, offset: number, size: number, name: string): void {
  if (Number.isInteger(offset) && offset >= 0 && offset + size <= length) return;
  throw new RangeError(`${name}: no room for ${size} bytes at offset ${offset} of ${length}`);
}

/** Writes a nested record. An error gets the field's path in the outer one. */
export function putRecord<T>(
  view: DataView,
  at: number,
  layout: Layout<T>,
  value: Input<T>,
  name: string,
  end = 0,
): void {
  try {
    layout.write(view, at, object(value, layout.name), end);
  } catch (error) {
    if (!(error instanceof Error && error.message.startsWith(layout.name))) throw error;
    const message = name + error.message.slice(layout.name.length);
    throw error instanceof RangeError ? new RangeError(message) : new TypeError(message);
  }
}
