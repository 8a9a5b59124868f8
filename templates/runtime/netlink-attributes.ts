// The attributes and structs of netlink messages, read and written by the tables of their family.

import { array } from "./arrays.js";
import { big, bool, count, int, mistyped, object, u8, u16, u32 } from "./checks.js";
import type { Integer } from "./codec.js";
import { getText } from "./text.js";

// Declared here so that this module needs neither the DOM's types nor Node's.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** An attribute that the specification does not have, as it came. */
export interface UnknownAttribute {
  /** With the two flags in its top bits. */
  type: number;
  data: Uint8Array;
}

/** What every attribute set has. */
export interface Attributes {
  /** Those that the specification lacks, and the earlier copies of one that it does not repeat. */
  $unknown?: UnknownAttribute[];
}

/** What every struct has. */
export interface Struct {
  /** The bytes past its end, which a later kernel has added. */
  $rest?: Uint8Array;
}

/** An element of an array of nests. Some families give its index a meaning. */
export type Indexed<T> = T & { $index?: number };

export interface Bitfield32 {
  value: number;
  /** The bits of `value` that count. */
  selector: number;
}

/** `be` marks the network's byte order. A `uint` or `sint` takes 4 bytes if they are enough. */
type Scalar = `${"u" | "s"}${8 | 16 | 32 | 64 | "int"}${"" | "be"}`;

type Plain = Scalar | "flag" | "string" | "bytes" | "pad" | "bitfield32";

type Payload =
  | Plain
  | { readonly struct: string }
  | { readonly set: string }
  /** Integers, one after another. */
  | { readonly packed: Scalar }
  /** Attributes whose types are the indexes of an array. */
  | { readonly indexed: Payload }
  /** Attributes whose types are the keys of an object. */
  | { readonly keyed: Payload }
  /** A sub-message, whose format depends on the value of another attribute. */
  | {
      readonly selector: string;
      readonly formats: readonly (readonly [string | number, Format])[];
    };

/** A fixed header, attributes, or the one and then the other. */
export interface Format {
  readonly header?: string;
  readonly set?: string;
}

type Table<Row> = Readonly<Record<string, Readonly<Record<string, Row>> | undefined>>;

export interface Tables {
  readonly littleEndian: boolean;
  readonly sets: Table<readonly [type: number, payload: Payload, repeats?: true]>;
  readonly structs: Table<readonly [size: number, payload: Payload]>;
}

type Fields = Record<string, unknown>;

/** Where a value is in its message. */
export interface Place {
  readonly tables: Tables;
  readonly path: string;
  /** The sets that it is in, the innermost first. A selector may be in any of them. */
  readonly outer: readonly Fields[];
}

const nestedFlag = 0x8000;
const typeMask = 0x3fff;
/** Far beyond any real message, and far short of overflowing the stack. */
const deepestNesting = 64;

function within(place: Place, step: string): Place {
  return { ...place, path: place.path + step };
}

export function malformed(path: string, fault: string): never {
  throw Object.assign(new Error(`${path}: malformed message: ${fault}`), { code: "EBADMSG" });
}

export function aligned(size: number): number {
  return Math.ceil(size / 4) * 4;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function concatenated(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function padded(bytes: Uint8Array): Uint8Array {
  return concatenated([bytes, new Uint8Array(aligned(bytes.length) - bytes.length)]);
}

/** Zero for a `uint` or `sint`. */
function scalarSize(scalar: Scalar): number {
  return Number(scalar.replace(/\D/g, "")) / 8;
}

function structSize(name: string, { structs }: Tables): number {
  return Object.values(structs[name] ?? {}).reduce((sum, [size]) => sum + size, 0);
}

function formatChosen(payload: Extract<Payload, { selector: string }>, { outer }: Place) {
  const chooser = outer.find((fields) => fields[payload.selector] !== undefined);
  const chosen = String(chooser?.[payload.selector]);
  return payload.formats.find(([value]) => String(value) === chosen)?.[1];
}

// Reading.

export function attributesIn(bytes: Uint8Array, { tables, path }: Place): UnknownAttribute[] {
  const view = viewOf(bytes);
  const attributes: UnknownAttribute[] = [];
  for (let at = 0; at < bytes.length; ) {
    const left = bytes.length - at;
    if (left < 4) malformed(path, `${left} bytes follow the last attribute`);
    const length = view.getUint16(at, tables.littleEndian);
    if (length < 4 || length > left) {
      malformed(path, `an attribute has the length ${length}, and ${left} bytes are left`);
    }
    const type = view.getUint16(at + 2, tables.littleEndian);
    attributes.push({ type, data: bytes.subarray(at + 4, at + length) });
    at += aligned(length);
  }
  return attributes;
}

export function readFormat({ header, set }: Format, bytes: Uint8Array, place: Place): Fields {
  if (header === undefined) return readSet(set ?? "", bytes, place);
  const ofHeader = within(place, ".$header");
  if (set === undefined) return { $header: readStruct(header, bytes, ofHeader) };
  const size = structSize(header, place.tables);
  if (bytes.length < size) malformed(ofHeader.path, `it has ${bytes.length} of ${size} bytes`);
  const $header = readStruct(header, bytes.subarray(0, size), ofHeader);
  return { $header, ...readSet(set, bytes.subarray(aligned(size)), place) };
}

function readSet(name: string, bytes: Uint8Array, outside: Place): Fields {
  if (outside.outer.length > deepestNesting) malformed(outside.path, "it is nested too deeply");
  const fields: Fields = {};
  const place = { ...outside, outer: [fields, ...outside.outer] };
  const rows = Object.entries(place.tables.sets[name] ?? {});
  const attributes = attributesIn(bytes, place);
  const unknown: UnknownAttribute[] = [];
  const last = new Map(attributes.map((attribute) => [attribute.type & typeMask, attribute]));
  // A selector may come after what it chooses for, so whatever can hold a sub-message waits.
  const waiting: (() => void)[] = [];
  for (const attribute of attributes) {
    const { type, data } = attribute;
    const row = rows.find(([, [own]]) => own === (type & typeMask));
    if (row?.[1][1] === "pad") continue;
    if (!row || (!row[1][2] && last.get(type & typeMask) !== attribute)) {
      unknown.push({ type, data: new Uint8Array(data) });
      continue;
    }
    const [key, [, payload, repeats]] = row;
    const items = repeats && ((fields[key] ?? []) as unknown[]);
    fields[key] = items;
    const readIt = (): void => {
      const value = read(payload, data, within(place, `.${key}`));
      if (items) items.push(value);
      else fields[key] = value;
    };
    if (typeof payload === "string") readIt();
    else waiting.push(readIt);
  }
  for (const readIt of waiting) readIt();
  if (unknown.length > 0) fields.$unknown = unknown;
  return fields;
}

/** Structs grow at their end, so an older kernel sends fewer members and a later one more bytes. */
function readStruct(name: string, bytes: Uint8Array, place: Place): Fields {
  const fields: Fields = {};
  let at = 0;
  for (const [key, [size, payload]] of Object.entries(place.tables.structs[name] ?? {})) {
    if (at >= bytes.length) break;
    const data = bytes.subarray(at, at + size);
    at += size;
    if (payload === "pad") continue;
    if (data.length < size) malformed(place.path, `it ends in the middle of ${key}`);
    fields[key] = read(payload, data, within(place, `.${key}`));
  }
  if (at < bytes.length) fields.$rest = new Uint8Array(bytes.subarray(at));
  return fields;
}

function read(payload: Payload, bytes: Uint8Array, place: Place): unknown {
  if (typeof payload === "string") return readPlain(payload, bytes, place);
  if ("struct" in payload) return readStruct(payload.struct, bytes, place);
  if ("set" in payload) return readSet(payload.set, bytes, place);
  if ("packed" in payload) {
    const size = scalarSize(payload.packed) || 4;
    return array(Math.ceil(bytes.length / size), (index) => {
      const data = bytes.subarray(index * size, (index + 1) * size);
      return readPlain(payload.packed, data, within(place, `[${index}]`));
    });
  }
  if ("selector" in payload) {
    const format = formatChosen(payload, place);
    return format ? readFormat(format, bytes, place) : new Uint8Array(bytes);
  }
  const element = "indexed" in payload ? payload.indexed : payload.keyed;
  const entries = attributesIn(bytes, place).map(({ type, data }) => {
    const index = type & typeMask;
    return [index, read(element, data, within(place, `[${index}]`))] as const;
  });
  if ("keyed" in payload) return Object.fromEntries(entries);
  const isNest = typeof element === "object" && "set" in element;
  return entries.map(([$index, value]) => (isNest ? { $index, ...(value as Fields) } : value));
}

function readPlain(payload: Plain, bytes: Uint8Array, place: Place): unknown {
  const { littleEndian } = place.tables;
  const view = viewOf(bytes);
  const expectSize = (...sizes: number[]): void => {
    if (sizes.includes(bytes.length)) return;
    malformed(place.path, `a ${payload} has ${sizes.join(" or ")} bytes, not ${bytes.length}`);
  };
  if (payload === "bytes" || payload === "pad") return new Uint8Array(bytes);
  if (payload === "string") return getText(view, 0, bytes.length);
  if (payload === "flag") {
    expectSize(0);
    return true;
  }
  if (payload === "bitfield32") {
    expectSize(8);
    return { value: view.getUint32(0, littleEndian), selector: view.getUint32(4, littleEndian) };
  }
  const size = scalarSize(payload);
  expectSize(...(size === 0 ? [4, 8] : [size]));
  const [signed, isLittle] = [payload.startsWith("s"), littleEndian && !payload.endsWith("be")];
  if (bytes.length === 8) {
    return signed ? view.getBigInt64(0, isLittle) : view.getBigUint64(0, isLittle);
  }
  if (size === 1) return signed ? view.getInt8(0) : view.getUint8(0);
  if (size === 2) return signed ? view.getInt16(0, isLittle) : view.getUint16(0, isLittle);
  const value = signed ? view.getInt32(0, isLittle) : view.getUint32(0, isLittle);
  return size === 0 ? BigInt(value) : value;
}

// Writing.

function attributeOf(type: number, data: Uint8Array, { tables, path }: Place): Uint8Array {
  if (data.length > 0xffff - 4) {
    throw new RangeError(`${path}: ${data.length} bytes do not fit an attribute`);
  }
  const bytes = new Uint8Array(aligned(4 + data.length));
  const view = viewOf(bytes);
  view.setUint16(0, 4 + data.length, tables.littleEndian);
  view.setUint16(2, type, tables.littleEndian);
  bytes.set(data, 4);
  return bytes;
}

function writeAttribute(type: number, payload: Payload, value: unknown, place: Place): Uint8Array {
  let isNested = typeof payload === "object" && !("struct" in payload || "packed" in payload);
  if (typeof payload === "object" && "selector" in payload) {
    const format = formatChosen(payload, place);
    isNested = format?.set !== undefined && format.header === undefined;
  }
  return attributeOf(isNested ? type | nestedFlag : type, write(payload, value, place), place);
}

/** `value` as an object, which has no key but those `known`. */
function fieldsOf(value: unknown, known: readonly string[], { path }: Place): Fields {
  const fields = object(value, path) as Fields;
  if (Array.isArray(value)) throw new TypeError(`${path}: expected an object, not an array`);
  const stray = Object.keys(fields).find((key) => !known.includes(key));
  if (stray !== undefined) throw new TypeError(`${path} has no member ${stray}`);
  return fields;
}

function itemsOf(value: unknown, { path }: Place): readonly unknown[] {
  return Array.isArray(value) ? value : mistyped(value, path, "an array");
}

function bytesOf(value: unknown, place: Place): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (!Array.isArray(value)) mistyped(value, place.path, "bytes");
  return Uint8Array.from(value as number[], (byte) => u8(byte, place.path));
}

export function writeFormat({ header, set }: Format, value: unknown, place: Place): Uint8Array {
  if (header === undefined) return writeSet(set ?? "", value, place);
  const { $header = {}, ...attributes } = object(value, place.path) as Fields;
  const fixed = writeStruct(header, $header, within(place, ".$header"));
  const rest = writeSet(set ?? "", attributes, place);
  return concatenated([set === undefined ? fixed : padded(fixed), rest]);
}

function writeSet(name: string, value: unknown, outside: Place): Uint8Array {
  const rows = outside.tables.sets[name] ?? {};
  const fields = fieldsOf(value, [...Object.keys(rows), "$unknown"], outside);
  const place = { ...outside, outer: [fields, ...outside.outer] };
  // Of two with one type the kernel takes the later, so the unknown ones go first.
  const ofUnknown = within(place, ".$unknown");
  const parts = itemsOf(fields.$unknown ?? [], ofUnknown).map((item) => {
    const { type, data } = fieldsOf(item, ["type", "data"], ofUnknown);
    return attributeOf(u16(type as number, ofUnknown.path), bytesOf(data, ofUnknown), ofUnknown);
  });
  for (const [key, given] of Object.entries(fields)) {
    const row = rows[key];
    if (!row || given === undefined || (row[1] === "flag" && given === false)) continue;
    const [type, payload, repeats] = row;
    const own = within(place, `.${key}`);
    for (const item of repeats ? itemsOf(given, own) : [given]) {
      parts.push(writeAttribute(type, payload, item, own));
    }
  }
  return concatenated(parts);
}

function writeStruct(name: string, value: unknown, place: Place): Uint8Array {
  const rows = place.tables.structs[name] ?? {};
  const fields = fieldsOf(value, [...Object.keys(rows), "$rest"], place);
  const members = Object.entries(rows).map(([key, [size, payload]]) => {
    const own = within(place, `.${key}`);
    const bytes = new Uint8Array(size);
    if (fields[key] === undefined) return bytes;
    const data = write(payload, fields[key], own);
    // As in C, a string may fill its array and have no NUL.
    const kept = payload === "string" && data.length === size + 1 ? data.subarray(0, size) : data;
    count(kept, own.path, size);
    bytes.set(kept);
    return bytes;
  });
  return concatenated([...members, bytesOf(fields.$rest ?? [], within(place, ".$rest"))]);
}

function write(payload: Payload, value: unknown, place: Place): Uint8Array {
  if (typeof payload === "string") return writePlain(payload, value, place);
  if ("struct" in payload) return writeStruct(payload.struct, value, place);
  if ("set" in payload) return writeSet(payload.set, value, place);
  if ("selector" in payload) {
    const format = formatChosen(payload, place);
    if (value instanceof Uint8Array || Array.isArray(value)) return bytesOf(value, place);
    if (format) return writeFormat(format, value, place);
    throw new TypeError(`${place.path}: ${payload.selector} chooses no format, so give bytes`);
  }
  const at = (index: number | string) => within(place, `[${index}]`);
  const element = (index: unknown, inner: Payload, item: unknown, own: Place) =>
    writeAttribute(int(index as number, own.path, 0, typeMask), inner, item, own);
  if ("keyed" in payload) {
    const entries = Object.entries(object(value, place.path) as Fields);
    return concatenated(
      entries.map(([key, item]) => element(Number(key), payload.keyed, item, at(key))),
    );
  }
  return concatenated(
    itemsOf(value, place).map((item, n) => {
      if ("packed" in payload) return writePlain(payload.packed, item, at(n));
      const { indexed } = payload;
      if (typeof indexed === "string") return element(n + 1, indexed, item, at(n));
      const { $index = n + 1, ...fields } = object(item, at(n).path) as Fields;
      return element($index, indexed, fields, at(n));
    }),
  );
}

function writePlain(payload: Plain, value: unknown, place: Place): Uint8Array {
  const { path } = place;
  if (payload === "bytes" || payload === "pad") return bytesOf(value, place);
  if (payload === "string") {
    if (typeof value !== "string") return bytesOf(value, place);
    if (value.includes("\0")) throw new RangeError(`${path}: a string cannot hold a NUL`);
    return new TextEncoder().encode(`${value}\0`);
  }
  if (payload === "flag") {
    bool(value as boolean, path);
    return new Uint8Array(0);
  }
  if (payload === "bitfield32") {
    const fields = fieldsOf(value, ["value", "selector"], place);
    const half = (key: string) => writePlain("u32", fields[key] ?? 0, within(place, `.${key}`));
    return concatenated([half("value"), half("selector")]);
  }
  const signed = payload.startsWith("s");
  if (typeof value !== "bigint" && !Number.isSafeInteger(value)) {
    if (typeof value !== "number") mistyped(value, path, "an integer");
    throw new RangeError(`${path}: ${value} is not a safe integer`);
  }
  const isFlags = payload.startsWith("u32") && typeof value === "number";
  const integer = BigInt(isFlags ? u32(value, path) : (value as Integer));
  const isShort = (signed ? BigInt.asIntN(32, integer) : BigInt.asUintN(32, integer)) === integer;
  const size = scalarSize(payload) || (isShort ? 4 : 8);
  big(integer, path, size * 8, signed);
  const bytes = array(size, (n) => Number(BigInt.asUintN(8, integer >> BigInt(8 * n))));
  const isLittle = place.tables.littleEndian && !payload.endsWith("be");
  return Uint8Array.from(isLittle ? bytes : bytes.reverse());
}
