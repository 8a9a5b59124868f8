// Netlink messages, and the exchange of a request for its replies. Nothing here opens a socket.

import { mistyped, u16, u32 } from "./checks.js";
import type { Input } from "./codec.js";
import {
  aligned,
  attributesIn,
  concatenated,
  type Format,
  malformed,
  type Place,
  padded,
  readFormat,
  type Tables,
  viewOf,
  writeFormat,
} from "./netlink-attributes.js";
import { getText } from "./text.js";

/** A message whose payload has not been decoded. */
export interface Message {
  /** In a generic family that is the family's id, and in a raw one the operation. */
  readonly type: number;
  readonly flags: number;
  readonly sequence: number;
  readonly port: number;
  readonly payload: Uint8Array;
}

export interface Options {
  /** Added to those that the message needs: `NLM_F_CREATE`, for one. */
  readonly flags?: number;
  /** By default a new one for a request, and 0 for any other message. */
  readonly sequence?: number;
  readonly port?: number;
}

/** The options of a family whose messages always have the same type. */
export type OptionalOptions = [options?: Options];

/** The options of a generic family. The kernel chooses its id, and `nlctrl` tells it. */
export type OptionsWithFamily = [options: Options & { readonly family: number }];

export interface MessageCodec<T, Rest extends unknown[]> {
  /** One whole message, with its netlink header. */
  encode(value: Input<T>, ...options: Rest): Uint8Array;
  /** Takes a message, or the bytes of exactly one. */
  decode(message: Message | Uint8Array): T;
  /** Whether a message of this family has the number of this one. */
  matches(message: Message): boolean;
}

export interface Operation<T, Rest extends unknown[]> {
  readonly request: MessageCodec<T, Rest>;
  readonly reply: MessageCodec<T, Rest>;
}

export interface Do<T, Rest extends unknown[]> extends Operation<T, Rest> {
  /** Asks for one thing to be done or told, and for an acknowledgement. */
  do(value: Input<T>, ...options: Rest): Exchange<T>;
}

export interface Dump<T, Rest extends unknown[]> extends Operation<T, Rest> {
  /** Asks for all the objects of a kind. */
  dump(value: Input<T>, ...options: Rest): Exchange<T>;
}

/** Send `request`, and give each datagram that comes to `receive` until it is `done`. */
export interface Exchange<T> {
  readonly request: Uint8Array;
  readonly done: boolean;
  /** The replies in a datagram. It throws a `NetlinkError` if the kernel reports one. */
  receive(datagram: Uint8Array): T[];
  /** The messages that came with another sequence number, such as notifications. */
  readonly others: readonly Message[];
  /** What the kernel had to say of a request that it carried out. */
  readonly warnings: readonly string[];
}

export interface NetlinkError extends Error {
  /** `ENODEV`, as in Node's system errors. */
  readonly code: string;
  /** Negative, as in Node's system errors. */
  readonly errno: number;
  /** Where in the request the attribute is that the kernel refused, if it says. */
  readonly offset?: number;
}

/** What a module knows of its family. */
export interface Family extends Tables {
  readonly name: string;
  /** Set for a generic family. Only `nlctrl` has an id that is known beforehand. */
  readonly generic?: { readonly version: number; readonly id?: number };
  readonly errorNames: Readonly<Record<number, string | undefined>>;
}

/**
 * The least room to receive a datagram in. The kernel fits the parts of a dump to the room that it
 * has been offered, up to this much, and fails with `EMSGSIZE` if one message needs more.
 */
export const datagramRoom = 32768;

const headerSize = 16;
const controlTypes = { noop: 1, error: 2, done: 3, overrun: 4 };
const firstFamilyType = 16;
const requestFlags = { request: 0x1, acknowledge: 0x4, dump: 0x300 };
const replyFlags = { interrupted: 0x10, capped: 0x100, explained: 0x200 };
const explanationTypes = { text: 1, offset: 2 };

/** A notification may carry the number of another process's request, so not all start at 1. */
let lastSequence = Math.floor(Math.random() * 2 ** 31);

export function messagesIn(datagram: Uint8Array, { name, littleEndian }: Family): Message[] {
  if (!(datagram instanceof Uint8Array)) mistyped(datagram, name, "a Uint8Array");
  const view = viewOf(datagram);
  const messages: Message[] = [];
  for (let at = 0; at < datagram.length; ) {
    const left = datagram.length - at;
    if (left < headerSize) malformed(name, `${left} bytes are too few for its header`);
    const length = view.getUint32(at, littleEndian);
    if (length < headerSize || length > left) {
      malformed(name, `it has the length ${length}, and ${left} bytes are left`);
    }
    messages.push({
      type: view.getUint16(at + 4, littleEndian),
      flags: view.getUint16(at + 6, littleEndian),
      sequence: view.getUint32(at + 8, littleEndian),
      port: view.getUint32(at + 12, littleEndian),
      payload: new Uint8Array(datagram.subarray(at + headerSize, at + length)),
    });
    at += aligned(length);
  }
  return messages;
}

function bytesOfMessage(message: Message, { tables, path }: Place): Uint8Array {
  const { littleEndian } = tables;
  const header = new Uint8Array(headerSize);
  const view = viewOf(header);
  view.setUint32(0, headerSize + message.payload.length, littleEndian);
  view.setUint16(4, u16(message.type, `${path}: family`), littleEndian);
  view.setUint16(6, u16(message.flags, `${path}: flags`), littleEndian);
  view.setUint32(8, u32(message.sequence, `${path}: sequence`), littleEndian);
  view.setUint32(12, u32(message.port, `${path}: port`), littleEndian);
  return padded(concatenated([header, message.payload]));
}

type AnyOptions = Options & { readonly family?: number };

/** The two ways of one operation, or a notification. `number` is its type or its command. */
function messageCodec(family: Family, name: string, format: Format, number: number) {
  const { generic } = family;
  const place: Place = { tables: family, path: `${family.name}.${name}`, outer: [] };
  // Any message may have attributes, even if its operation names no set.
  const whole = { set: "", ...format };
  const matches = ({ type, payload }: Message): boolean => {
    if (!generic) return type === number;
    return (generic.id ? type === generic.id : type >= firstFamilyType) && payload[0] === number;
  };
  const encode = (value: unknown, options: AnyOptions = {}): Uint8Array => {
    const { flags = 0, sequence = 0, port = 0 } = options;
    const type = generic ? (generic.id ?? options.family) : number;
    if (type === undefined) {
      throw new TypeError(`${place.path}: give the id that nlctrl has for it, as "family"`);
    }
    const command = Uint8Array.from(generic ? [number, generic.version, 0, 0] : []);
    const payload = concatenated([command, writeFormat(whole, value, place)]);
    return bytesOfMessage({ type, flags, sequence, port, payload }, place);
  };
  const decodePayload = ({ payload }: Message): unknown => {
    if (generic && payload.length < 4) malformed(place.path, "it has no generic header");
    return readFormat(whole, payload.subarray(generic ? 4 : 0), place);
  };
  const decode = (given: Message | Uint8Array): unknown => {
    const all = given instanceof Uint8Array ? messagesIn(given, family) : [given];
    const [message] = all;
    if (!message || all.length > 1) malformed(place.path, `these are ${all.length} messages`);
    if (message.type === controlTypes.error) outcomeOf(message, family, place);
    if (!matches(message)) throw new TypeError(`${place.path}: this is another message`);
    return decodePayload(message);
  };
  return { codec: { encode, decode, matches }, decodePayload, place };
}

/** Throws the error that an acknowledgement or the end of a dump reports, or gives its warning. */
function outcomeOf(message: Message, family: Family, place: Place): string | undefined {
  const { type, flags, payload } = message;
  const { littleEndian } = family;
  const isError = type === controlTypes.error;
  // Some kernels end a dump without a status.
  if (!isError && payload.length === 0) return undefined;
  if (payload.length < (isError ? 4 + headerSize : 4))
    malformed(place.path, "its status is cut short");
  const view = viewOf(payload);
  const errno = view.getInt32(0, littleEndian);
  // An error quotes the request, or only its header.
  let quoted = 0;
  if (isError) quoted = flags & replyFlags.capped ? headerSize : view.getUint32(4, littleEndian);
  const explanation =
    flags & replyFlags.explained ? attributesIn(payload.subarray(4 + aligned(quoted)), place) : [];
  const part = (wanted: number) => explanation.find((one) => one.type === wanted)?.data;
  const [said, at] = [part(explanationTypes.text), part(explanationTypes.offset)];
  const text = said && getText(viewOf(said), 0, said.length);
  if (errno >= 0) return text;
  const code = family.errorNames[-errno] ?? `E${-errno}`;
  const offset = at?.length === 4 ? { offset: viewOf(at).getUint32(0, littleEndian) } : {};
  const error = new Error(`${code}: ${text ?? "the kernel refused the request"}, ${place.path}`);
  throw Object.assign(error, { code, errno }, offset);
}

function retryError(code: string, reason: string, family: Family, { path }: Place): NetlinkError {
  const number = Object.keys(family.errorNames).find((key) => family.errorNames[+key] === code);
  return Object.assign(new Error(`${code}: ${reason}, ${path}`), { code, errno: -Number(number) });
}

/**
 * A reply is known by its sequence number, and not by its command. Some operations answer a dump with
 * another than a single request, and a specification has one number for both.
 */
function exchange(
  family: Family,
  reply: ReturnType<typeof messageCodec>,
  request: Uint8Array,
  isDump: boolean,
): Exchange<unknown> {
  const { place } = reply;
  const sequence = viewOf(request).getUint32(8, family.littleEndian);
  const requestType = viewOf(request).getUint16(4, family.littleEndian);
  const [others, warnings]: [Message[], string[]] = [[], []];
  let isInterrupted = false;
  const take = (message: Message): unknown[] => {
    const { type, flags } = message;
    const isOfOtherFamily = family.generic && type >= firstFamilyType && type !== requestType;
    if (state.done || message.sequence !== sequence || isOfOtherFamily) {
      others.push(message);
      return [];
    }
    if (flags & replyFlags.interrupted) isInterrupted = true;
    if (type >= firstFamilyType) return [reply.decodePayload(message)];
    if (type === controlTypes.noop) return [];
    if (type > controlTypes.overrun || type === 0) malformed(place.path, `it has the type ${type}`);
    // After the last part of the answer to a single request, its acknowledgement still follows.
    state.done = type !== controlTypes.done || isDump;
    if (type === controlTypes.overrun) throw retryError("ENOBUFS", "data was lost", family, place);
    const warning = outcomeOf(message, family, place);
    if (warning !== undefined) warnings.push(warning);
    if (!state.done || !isInterrupted) return [];
    throw retryError("EINTR", "the dump is inconsistent, so ask again", family, place);
  };
  const receive = (datagram: Uint8Array) => messagesIn(datagram, family).flatMap(take);
  const state = { request, done: false, receive, others, warnings };
  return state;
}

/** The type `T` comes from the declaration, here and in `operation`. */
export function notification<T>(family: Family, name: string, format: Format, number: number): T {
  return messageCodec(family, name, format, number).codec as T;
}

export function operation<T>(
  family: Family,
  name: string,
  format: Format,
  numbers: readonly [request: number, reply: number, dumpRequest?: number],
): T {
  const { codec } = messageCodec(family, name, format, numbers[0]);
  const reply = messageCodec(family, name, format, numbers[1]);
  const ofDump = messageCodec(family, name, format, numbers[2] ?? numbers[0]).codec;
  const encodeWith = (needed: number, value: unknown, options: AnyOptions = {}): Uint8Array => {
    lastSequence = (lastSequence % 0xffffffff) + 1;
    const flags = u16(options.flags ?? 0, `${reply.place.path}: flags`);
    const sequence = options.sequence ?? lastSequence;
    return (needed === requestFlags.dump ? ofDump : codec).encode(value, {
      ...options,
      sequence,
      flags: flags | needed | requestFlags.request,
    });
  };
  return {
    request: {
      ...codec,
      encode: (value: unknown, options?: AnyOptions) => encodeWith(0, value, options),
    },
    reply: reply.codec,
    do: (value: unknown, options?: AnyOptions) =>
      exchange(family, reply, encodeWith(requestFlags.acknowledge, value, options), false),
    dump: (value: unknown, options?: AnyOptions) =>
      exchange(family, reply, encodeWith(requestFlags.dump, value, options), true),
  } as T;
}
