// What the modules that kerndoc generates have in common. Programs use the types at the top;
// the rest is for the generated code.
/// <reference lib="es2020" />

// Declared here so that this module needs neither the DOM's types nor Node's.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  encoding: string,
  options: { ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

// These exist in types alone.
export declare const cName: unique symbol;
export declare const argument: unique symbol;
export declare const direction: unique symbol;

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

/** A `T` in which any member may be left out, at any depth, and text may be given as bytes. */
export type Input<T> = T extends string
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
interface Layout<T> {
  readonly name: string;
  /** C's `sizeof`. */
  readonly size: number;
  /** C's `alignof`. */
  readonly align: number;
  /** The offset and size of each member; for a bit-field, of the bytes that hold it. */
  readonly members: { readonly [K in Member<T>]: readonly [offset: number, size: number] };
  /** Set if the record ends in a flexible array. `extent` is where that of `value` ends. */
  readonly flexible?: { offset: number; stride: number; extent(value: Input<T>): number };
  read(view: DataView, at: number, end: number): T;
  write(view: DataView, at: number, value: Input<T>, end: number): void;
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
  /** One member of the record at `offset`, as a window on `bytes`. */
  bytesOf(member: Member<T>, bytes: Memory, offset?: number): Uint8Array;
}

export function codec<T>(layout: Layout<T>): Codec<T> {
  const { name, size, members, flexible, read, write } = layout;
  const offsets = {} as Record<Member<T>, number>;
  for (const key of Object.keys(members) as Member<T>[]) offsets[key] = members[key][0];
  const endFor = (length: number) =>
    flexible ? flexible.offset + u32(length, `${name}: length`) * flexible.stride : size;
  const endOf = (value: Input<T>) => (flexible ? flexible.extent(value) : size);
  const store = (value: Input<T>, bytes: Memory, offset: number, clear: boolean) => {
    const total = Math.max(size, endOf(object(value, name)));
    const view = viewOf(bytes, offset, total, name);
    if (clear) windowOf(view, offset, total).fill(0);
    write(view, offset, value, offset + total);
    return total;
  };
  return {
    ...layout,
    offsets,
    sizeFor: (length) => Math.max(size, endFor(length)),
    encode(value = {} as Input<T>) {
      const bytes = new Uint8Array(Math.max(size, endOf(object(value, name))));
      write(new DataView(bytes.buffer), 0, value, bytes.length);
      return bytes;
    },
    encodeInto: (value, bytes, offset = 0) => store(value, bytes, offset, true),
    update: (value, bytes, offset = 0) => store(value, bytes, offset, false),
    decode(bytes, offset = 0, length) {
      const end = length === undefined ? 0 : endFor(length);
      const view = viewOf(bytes, offset, Math.max(size, end), name);
      return read(view, offset, length === undefined ? view.byteLength : offset + end);
    },
    bytesOf(member, bytes, offset = 0) {
      const view = viewOf(bytes, offset, size, name);
      const [start, length] = members[member];
      const isFlexible = length === 0 && start === flexible?.offset;
      return windowOf(view, offset + start, isFlexible ? view.byteLength - offset - start : length);
    },
  };
}

function viewOf(bytes: Memory, offset: number, size: number, name: string): DataView {
  const length = bytes.byteLength;
  if (!(Number.isInteger(offset) && offset >= 0 && offset + size <= length)) {
    throw new RangeError(`${name}: no room for ${size} bytes at offset ${offset} of ${length}`);
  }
  return "buffer" in bytes
    ? new DataView(bytes.buffer, bytes.byteOffset, length)
    : new DataView(bytes);
}

function windowOf(view: DataView, at: number, size: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + at, size);
}

// Checks. Each returns its value, or throws an error that names the field.

function mistyped(value: unknown, name: string, wanted: string): never {
  throw new TypeError(`${name}: expected ${wanted}, not ${value === null ? "null" : typeof value}`);
}

export function int(value: number, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  if (typeof value !== "number") mistyped(value, name, "a number");
  throw new RangeError(`${name}: ${value} is not an integer from ${least} to ${most}`);
}

export const u8 = (value: number, name: string): number => int(value, name, 0, 0xff);
export const s8 = (value: number, name: string): number => int(value, name, -0x80, 0x7f);
export const u16 = (value: number, name: string): number => int(value, name, 0, 0xffff);
export const s16 = (value: number, name: string): number => int(value, name, -0x8000, 0x7fff);
export const u32 = (value: number, name: string): number => int(value, name, 0, 0xffffffff);
export const s32 = (value: number, name: string): number =>
  int(value, name, -0x80000000, 0x7fffffff);

export function big(value: bigint, name: string, bits: number, signed: boolean): bigint {
  if (typeof value !== "bigint") mistyped(value, name, "a bigint");
  if ((signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) === value) return value;
  throw new RangeError(`${name}: ${value} does not fit ${bits} ${signed ? "" : "un"}signed bits`);
}

export const u64 = (value: bigint, name: string): bigint => big(value, name, 64, false);
export const s64 = (value: bigint, name: string): bigint => big(value, name, 64, true);

export function f64(value: number, name: string): number {
  return typeof value === "number" ? value : mistyped(value, name, "a number");
}

export function f32(value: number, name: string): number {
  if (Number.isFinite(Math.fround(f64(value, name))) || !Number.isFinite(value)) return value;
  throw new RangeError(`${name}: ${value} does not fit a float`);
}

export function bool(value: boolean, name: string): number {
  return typeof value === "boolean" ? Number(value) : mistyped(value, name, "a boolean");
}

export function object<T>(value: T, name: string): T {
  return typeof value === "object" && value !== null ? value : mistyped(value, name, "an object");
}

/** The length of `items`, which may be less than `room`. */
export function count(items: ArrayLike<unknown>, name: string, room: number): number {
  if (typeof object(items, name).length !== "number") mistyped(items, name, "an array");
  if (items.length <= room) return items.length;
  throw new RangeError(`${name}: its length is ${items.length}, and there is room for ${room}`);
}

// Bit-fields. They fill a byte from its low end on a little-endian target, else from its high end.

export function getBits(view: DataView, at: number, bit: number, width: number, little: boolean) {
  let value = 0;
  for (let done = 0; done < width; ) {
    const start = (bit + done) & 7;
    const take = Math.min(8 - start, width - done);
    const byte = view.getUint8(at + ((bit + done) >> 3));
    const piece = (byte >> (little ? start : 8 - start - take)) & ((1 << take) - 1);
    value |= piece << (little ? done : width - done - take);
    done += take;
  }
  return value >>> 0;
}

export function putBits(
  view: DataView,
  at: number,
  bit: number,
  width: number,
  little: boolean,
  value: number,
): void {
  for (let done = 0; done < width; ) {
    const start = (bit + done) & 7;
    const take = Math.min(8 - start, width - done);
    const shift = little ? start : 8 - start - take;
    const mask = ((1 << take) - 1) << shift;
    const piece = (value >>> (little ? done : width - done - take)) << shift;
    const place = at + ((bit + done) >> 3);
    view.setUint8(place, (view.getUint8(place) & ~mask) | (piece & mask));
    done += take;
  }
}

export function getBigBits(
  view: DataView,
  at: number,
  bit: number,
  width: number,
  little: boolean,
): bigint {
  let value = BigInt(0);
  for (let done = 0; done < width; done += 32) {
    const take = Math.min(32, width - done);
    const piece = BigInt(getBits(view, at, bit + done, take, little));
    value |= piece << BigInt(little ? done : width - done - take);
  }
  return value;
}

export function putBigBits(
  view: DataView,
  at: number,
  bit: number,
  width: number,
  little: boolean,
  value: bigint,
): void {
  for (let done = 0; done < width; done += 32) {
    const take = Math.min(32, width - done);
    const piece = BigInt.asUintN(take, value >> BigInt(little ? done : width - done - take));
    putBits(view, at, bit + done, take, little, Number(piece));
  }
}

// Arrays, bytes, text and nested records.

/** How many elements of a flexible array fit between `at` and `end`. */
export function fit(at: number, end: number, stride: number): number {
  return Math.max(0, Math.floor((end - at) / stride));
}

export function array<T>(length: number, itemAt: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index < length; index++) items.push(itemAt(index));
  return items;
}

export function getBytes(view: DataView, at: number, size: number): Uint8Array {
  // A second typed array costs more than a short loop.
  if (size > 64) return windowOf(view, at, size).slice();
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++) bytes[i] = view.getUint8(at + i);
  return bytes;
}

function setBytes(view: DataView, at: number, bytes: Uint8Array): void {
  if (bytes.length > 64) windowOf(view, at, bytes.length).set(bytes);
  else for (let i = 0; i < bytes.length; i++) view.setUint8(at + i, bytes[i] ?? 0);
}

type Bytes = Uint8Array | readonly number[];

export function putBytes(view: DataView, at: number, size: number, bytes: Bytes, name: string) {
  count(bytes, name, size);
  setBytes(
    view,
    at,
    bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes, (byte) => u8(byte, name)),
  );
}

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

export function getText(view: DataView, at: number, size: number): string {
  let length = 0;
  while (length < size && view.getUint8(at + length) !== 0) length++;
  return length === 0 ? "" : decoder.decode(windowOf(view, at, length));
}

type Text = string | Uint8Array;

/** A field that already reads as `text` is left alone, with whatever follows its NUL. */
export function putText(view: DataView, at: number, size: number, text: Text, name: string) {
  if (text === getText(view, at, size)) return;
  const bytes = typeof text === "string" ? encoder.encode(text) : text;
  if (!ArrayBuffer.isView(bytes)) mistyped(text, name, "a string");
  windowOf(view, at, size).fill(0, count(bytes, name, size));
  setBytes(view, at, bytes);
}

/** The bytes that a flexible array needs for `text` and its NUL. */
export function textSize(text: Text | undefined, owner: object | undefined, name: string): number {
  if (typeof text !== "string") return text?.length ?? 0;
  return Math.max(encoder.encode(text).length + 1, kept(owner, textBytes, name)?.length ?? 0);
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

// A decoded value keeps the bytes that its members do not fully account for: those of each union,
// and of text that is not clean. They are under symbols, which a spread copies and JSON leaves out.

export const unionBytes: symbol = /* @__PURE__ */ Symbol("unions");
const textBytes: symbol = /* @__PURE__ */ Symbol("text");

type Kept = Record<symbol, Record<string, Uint8Array> | undefined>;

function kept(owner: object | undefined, key: symbol, name: string): Uint8Array | undefined {
  return (owner as Kept | undefined)?.[key]?.[name];
}

/** A field of `rows` strings, each in `size` bytes. */
type TextField = [name: string, at: number, size: number, rows?: number];

export function keepText(view: DataView, ...fields: TextField[]): object | undefined {
  let found: Record<string, Uint8Array> | undefined;
  for (const [name, at, size, rows = 1] of fields) {
    let row = 0;
    while (row < rows && isCleanText(view, at + row * size, size)) row++;
    if (row < rows) found = { ...found, [name]: getBytes(view, at, size * rows) };
  }
  return found && { [textBytes]: found };
}

/** Whether its string says all: it is UTF-8, and only zeros follow its NUL. */
function isCleanText(view: DataView, at: number, size: number): boolean {
  let highBits = 0;
  for (let i = 0; i < size; i++) {
    const byte = view.getUint8(at + i);
    if (byte !== 0 && i > 0 && view.getUint8(at + i - 1) === 0) return false;
    highBits |= byte & 0x80;
  }
  return highBits === 0 || !getText(view, at, size).includes("\ufffd");
}

export function restoreText(view: DataView, at: number, size: number, owner: object, name: string) {
  const bytes = kept(owner, textBytes, name);
  if (bytes) setBytes(view, at, bytes.subarray(0, size));
}

export function some(...members: unknown[]): boolean {
  return members.some((member) => member !== undefined);
}

/**
 * Referees the members of a union as each is written in turn.
 *
 * A decoded union has all of its members, and those that were not edited are stale. So each is
 * written over the original bytes, and only what it changes is kept. A union made by hand has no
 * original: if it gives several members, they are written once more, to see that they agree.
 */
export class Union {
  private before: Uint8Array | undefined;
  private readonly edits: { name: string; bytes: Uint8Array; scalarSize: number }[] = [];
  private given = 0;
  private rechecking = false;
  private readonly view: DataView;
  private readonly at: number;
  private readonly size: number;

  constructor(view: DataView, at: number, size: number, owner: object, name: string) {
    this.view = view;
    this.at = at;
    this.size = size;
    this.before = kept(owner, unionBytes, name);
    if (this.before && this.before.length !== size) {
      // A flexible array in it has grown or shrunk.
      setBytes(view, at, this.before.subarray(0, size));
      this.before = getBytes(view, at, size);
    } else if (this.before) setBytes(view, at, this.before);
  }

  /** A scalar that changed lays claim to all of its bytes, any other member to those changed. */
  wrote(name: string, scalarSize = 0): void {
    const { view, at, size, before } = this;
    this.given++;
    if (!before) return;
    let same = 0;
    while (same < size && view.getUint8(at + same) === before[same]) same++;
    if (same === size) return;
    if (this.rechecking) throw clash(name, "another member of its union");
    this.edits.push({ name, bytes: getBytes(view, at, size), scalarSize });
    setBytes(view, at, before);
  }

  /** Ends a round, and says whether the members must be written once more. */
  again(): boolean {
    const { view, at, size, before, edits } = this;
    if (!before && this.given > 1) {
      this.before = getBytes(view, at, size);
      this.rechecking = true;
      return true;
    }
    for (let i = 0; before && edits.length > 0 && i < size; i++) {
      let writer: string | undefined;
      for (const { name, bytes, scalarSize } of edits) {
        if (bytes[i] === before[i] && i >= scalarSize) continue;
        if (writer && bytes[i] !== view.getUint8(at + i)) throw clash(name, writer);
        view.setUint8(at + i, bytes[i] ?? 0);
        writer = name;
      }
    }
    return false;
  }
}

function clash(name: string, other: string): Error {
  return new RangeError(`${name}: it shares bytes with ${other}, and their values differ`);
}
