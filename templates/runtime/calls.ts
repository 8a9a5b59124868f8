// The calls themselves.

import koffi from "koffi";
import { isRecord, Pins } from "./call-memory.js";
import type { Argument, Fixed, IoctlCall, SyscallCall } from "./call-types.js";
import type { Codec, Integer } from "./codec.js";
import { ioctlsWith, systemCallWith } from "./pointers.js";

// The C library is the one that the process has loaded already, whichever that is.
const libc = koffi.load(null);
const strerror = libc.func("const char *strerror(int)");
/** Only on 32-bit MIPS does a system call take a seventh. */
const mostParameters = 7;

// Both are variadic, but koffi can only await a function that is not. Every ABI of Linux passes
// integers in the same way to either kind.
const functions = {
  ioctl: libc.func("int ioctl(int, unsigned long, long)"),
  syscall: libc.func(`long syscall(long${", long".repeat(mostParameters)})`),
};

/** A call that is ready to be made, now or on another thread. */
interface Call {
  readonly name: keyof typeof functions;
  /** For an error's property of this name: `ioctl`, `openat`. */
  readonly syscall: string;
  /** For an error's message: `ioctl TCGETS`, `openat`, `syscall 257`. */
  readonly label: string;
  readonly words: readonly Integer[];
  readonly pins: Pins;
  /** Set if the caller gets a record, and not what the call returns. */
  readonly readBack?: () => unknown;
}

function ioctlCall(fd: number, request: number, ...rest: unknown[]): Call {
  const pins = new Pins();
  if (fd !== (fd | 0)) throw new TypeError("ioctl: expected a file descriptor");
  if (request !== request >>> 0) throw new TypeError("ioctl: expected the number of a request");
  const known = ioctlsWith(request);
  const detail = known.map(({ name }) => name).join(" or ") || `0x${request.toString(16)}`;
  const label = `ioctl ${detail}`;
  const call = { name: "ioctl", syscall: "ioctl", label, pins } as const;
  const codecs = [...new Set(known.flatMap(({ codec }) => codec ?? []))];

  const [first, second] = rest;
  if (first === undefined ? codecs.length === 0 : !isRecord(first)) {
    if (ArrayBuffer.isView(first)) checkBuffer(first, known, label);
    return { ...call, words: [fd, request, pins.word(first ?? 0, label)] };
  }
  if (first === undefined && known.some(({ codec }) => !codec)) {
    throw new TypeError(`${label}: these share a number, so give a codec, or 0 for no argument`);
  }

  const isCodec = isRecord(first) && typeof first.encode === "function";
  const value = isCodec ? second : first;
  const codec = isCodec ? (first as unknown as Codec<unknown>) : onlyCodec(codecs, value, label);
  const bytes = pins.encode(codec, value);
  checkBuffer(bytes, known, label);
  const readBack = () => pins.restore(value, codec.decode(bytes));
  return { ...call, words: [fd, request, pins.word(bytes, label)], readBack };
}

/**
 * The kernel would write past the end of a buffer that is too short. A bare integer is not checked,
 * since some headers say `long` where the kernel takes an `int`.
 */
function checkBuffer(given: ArrayBufferView, known: ReturnType<typeof ioctlsWith>, label: string) {
  const needed = known.map(({ codec }) =>
    !codec || /^[su]\d+$/.test(codec.name) ? 0 : codec.size,
  );
  if (needed.length === 0 || needed.some((size) => size <= given.byteLength)) return;
  const sizes = `${Math.min(...needed)} bytes, not ${given.byteLength}`;
  throw new RangeError(`${label}: its record has ${sizes}`);
}

/** Requests that share a number can mostly be told apart by the members that `value` gives. */
function onlyCodec(all: readonly Codec<unknown>[], value: unknown, name: string): Codec<unknown> {
  const keys = Object.keys(value ?? {});
  const fits = ({ members }: Codec<unknown>) => keys.every((key) => key in members);
  const [codec, rival] = all.length > 1 ? all.filter(fits) : all;
  if (codec && !rival) return codec;
  const reason = all.length > 1 ? "these share a number" : "its record is not known";
  throw new TypeError(`${name}: ${reason}, so give the codec before the value`);
}

function syscallCall(number: number, ...parameters: unknown[]): Call {
  const pins = new Pins();
  if (number !== number >>> 0) throw new TypeError("syscall: expected the number of a system call");
  const syscall = systemCallWith(number);
  const label = syscall ?? `syscall ${number}`;
  if (parameters.length > mostParameters) throw new RangeError(`${label}: too many parameters`);
  const given = parameters.map((one, n) => pins.word(one, `${label}: parameter ${n + 1}`));
  const words = [number, ...given, ...Array(mostParameters - given.length).fill(0)];
  return { name: "syscall", syscall: syscall ?? "syscall", label, words, pins };
}

function now(call: Call): unknown {
  return finish(call, functions[call.name](...call.words));
}

function later(call: Call): Promise<unknown> {
  return new Promise((resolve, reject) => {
    functions[call.name].async(...call.words, (error: unknown, result: Integer) => {
      try {
        if (error) throw error;
        // koffi has the other thread's `errno` only until this callback returns.
        resolve(finish(call, result));
      } catch (failure) {
        reject(failure);
      }
    });
  });
}

function finish(call: Call, result: Integer): unknown {
  if (result === -1) throw systemError(koffi.errno(), call);
  if (call.readBack) return call.readBack();
  if (Number.isSafeInteger(Number(result))) return Number(result);
  throw new RangeError(`${call.label} returned ${result}, which no number holds`);
}

/** As Node's own, with a negative `errno`. */
function systemError(errno: number, { syscall, label }: Call): Error {
  const code = errorCode(errno);
  const text: string = strerror(errno);
  const message = `${code}: ${text.charAt(0).toLowerCase()}${text.slice(1)}, ${label}`;
  return Object.assign(new Error(message), { errno: -errno, code, syscall });
}

/** koffi has the names of POSIX, and a recent glibc also those of Linux, such as `EREMOTEIO`. */
function errorCode(errno: number): string {
  const names = Object.keys(koffi.os.errno).sort();
  const posix = names.find((name) => koffi.os.errno[name] === errno);
  try {
    return posix ?? libc.func("const char *strerrorname_np(int)")(errno) ?? "UNKNOWN";
  } catch {
    return "UNKNOWN";
  }
}

function callable<Arguments extends unknown[]>(prepare: (...given: Arguments) => Call): unknown {
  return Object.assign((...given: Arguments) => now(prepare(...given)), {
    async: async (...given: Arguments) => later(prepare(...given)),
  });
}

/** Makes a request of a device. `ioctl.async` does so on another thread. */
export const ioctl = callable(ioctlCall) as IoctlCall<false> & { readonly async: IoctlCall<true> };

/** Makes a system call. `syscall.async` does so on another thread. */
export const syscall = callable(syscallCall) as SyscallCall<false> & {
  readonly async: SyscallCall<true>;
};

/** What the bytes from `encodeWithPointers` point to. It lives as long as they do. */
const pointedTo = new WeakMap<ArrayBufferLike, Pins>();

/** Encodes a record, or an array of them, whose pointers are given as in a call of `ioctl`. */
export function encodeWithPointers<T>(
  codec: Codec<T>,
  value: Fixed<Argument<T> | readonly Argument<T>[]>,
): Uint8Array {
  const pins = new Pins();
  const target = codec as Codec<unknown>;
  const bytes = Array.isArray(value) ? pins.encodeAll(target, value) : pins.encode(target, value);
  pointedTo.set(bytes.buffer, pins);
  return bytes;
}
