// The calls themselves.

import koffi from "koffi";
import { isRecord, Pins } from "./call-memory.js";
import type { IoctlCall, SyscallCall } from "./call-types.js";
import type { Codec, Integer } from "./codec.js";
import { ioctlsWith } from "./pointers.js";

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
  /** Which request or system call it is, for an error. */
  readonly detail: string;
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
  const call = { name: "ioctl", detail, pins } as const;
  const name = `ioctl ${detail}`;

  const [first, second] = rest;
  const isCodec = isRecord(first) && typeof first.encode === "function";
  const isPlain = first === undefined ? known.length === 0 : !isRecord(first);
  if (isPlain) return { ...call, words: [fd, request, pins.word(first ?? 0, name)] };

  const value = isCodec ? second : first;
  const codecs = known.map((one) => one.codec);
  const codec = isCodec ? (first as unknown as Codec<unknown>) : onlyCodec(codecs, value, name);
  const bytes = pins.encode(codec, value);
  const readBack = () => pins.restore(value, codec.decode(bytes));
  return { ...call, words: [fd, request, pins.word(bytes, name)], readBack };
}

/** Requests that share a number can mostly be told apart by the members that `value` gives. */
function onlyCodec(known: readonly Codec<unknown>[], value: unknown, name: string): Codec<unknown> {
  const all = [...new Set(known)];
  const keys = Object.keys(value ?? {});
  const fits = ({ members }: Codec<unknown>) => keys.every((key) => key in members);
  const [codec, rival] = all.length > 1 ? all.filter(fits) : all;
  if (codec && !rival) return codec;
  const reason = all.length > 1 ? "these share a number" : "its record is not known";
  throw new TypeError(`${name}: ${reason}, so give the codec before the value`);
}

function systemCall(number: number, ...parameters: unknown[]): Call {
  const pins = new Pins();
  if (number !== number >>> 0) throw new TypeError("syscall: expected the number of a system call");
  if (parameters.length > mostParameters) throw new RangeError("syscall: too many parameters");
  const given = parameters.map((one, n) => pins.word(one, `syscall ${number}: parameter ${n + 1}`));
  const words = [number, ...given, ...Array(mostParameters - given.length).fill(0)];
  return { name: "syscall", detail: String(number), words, pins };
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
  throw new RangeError(`${call.name} ${call.detail} returned ${result}, which no number holds`);
}

/** As Node's own, with a negative `errno`. */
function systemError(errno: number, { name, detail }: Call): Error {
  const code = errorCode(errno);
  const text: string = strerror(errno);
  const message = `${code}: ${text.charAt(0).toLowerCase()}${text.slice(1)}, ${name} ${detail}`;
  return Object.assign(new Error(message), { errno: -errno, code, syscall: name });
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
export const syscall = callable(systemCall) as SyscallCall<false> & {
  readonly async: SyscallCall<true>;
};
