// `ioctl` and `syscall`, on koffi. No other module here depends on anything.

import type {
  Address,
  argument,
  Codec,
  Input,
  Integer,
  Ioctl,
  Pointer,
  Request,
  Syscall,
  target,
} from "./codec.js";

/** The record that a member of type `T` points to, if its header says. */
type Target<T> = T extends Pointer<Integer, infer Record> ? Record : never;

type Records<T> = unknown extends T ? never : Argument<T> | readonly Argument<T>[];

/** An `Input` in which a member that holds an address also takes what it points to. */
export type Argument<T> = T extends Integer
  ? typeof target extends keyof T
    ? Address | Records<Target<T>>
    : T extends bigint
      ? Integer | ArrayBufferView
      : number
  : T extends string | Uint8Array | boolean
    ? Input<T>
    : T extends readonly (infer Item)[]
      ? readonly Argument<Item>[]
      : { readonly [K in keyof T]?: K extends symbol ? T[K] : Argument<T[K]> | undefined };

/** `T` after a call that was given `V`: where that had a buffer or records, so has this. */
export type Outcome<T, V> = V extends undefined | null
  ? T
  : T extends Integer
    ? V extends Integer
      ? T
      : V extends ArrayBufferView | string
        ? V
        : V extends readonly (infer Item)[]
          ? Outcome<Target<T>, Item>[]
          : Outcome<Target<T>, V>
    : T extends string | Uint8Array | boolean
      ? T
      : T extends readonly (infer Item)[]
        ? Outcome<Item, V extends readonly (infer Given)[] ? Given : undefined>[]
        : { [K in keyof T]: K extends keyof V ? Outcome<T[K], V[K]> : T[K] };

/** Refuses the keys of `V` that `T` lacks, which the compiler lets an inferred type have. */
type Checked<V, T> = V extends Address | boolean | undefined
  ? unknown
  : V extends readonly (infer Item)[]
    ? readonly Checked<Item, T extends readonly (infer Own)[] ? Own : Target<T>>[]
    : T extends Integer
      ? Checked<V, Target<T>>
      : {
          readonly [K in keyof V]: K extends keyof T
            ? Checked<V[K], T[K]>
            : K extends symbol
              ? unknown
              : never;
        };

type Later<T, IsAsync> = IsAsync extends true ? Promise<T> : T;

/** A request whose type names no record. */
type Untyped = Request & { readonly [argument]?: undefined };

export interface IoctlCall<IsAsync> {
  /** Passes no argument, and gives what the call returns. */
  (fd: number, request: Untyped): Later<number, IsAsync>;
  /** Passes an integer by value, or a buffer as it is, and gives what the call returns. */
  (fd: number, request: Request, argument: Integer | ArrayBufferView): Later<number, IsAsync>;
  /** Passes the request's own record with every member zero, and gives it as the kernel left it. */
  <T>(fd: number, request: Ioctl<T>): Later<T, IsAsync>;
  /** Passes a record of `codec` with every member zero, and gives it as the kernel left it. */
  <T>(fd: number, request: Ioctl<T>, codec: Codec<T>): Later<T, IsAsync>;
  /** Passes a record of `codec`, and gives it as the kernel left it. */
  <T, V extends Argument<T>>(
    fd: number,
    request: Ioctl<T>,
    codec: Codec<T>,
    value: V & Checked<V, T>,
  ): Later<Outcome<T, V>, IsAsync>;
  /** Passes the request's own record, and gives it as the kernel left it. */
  <T, V extends Argument<T>>(
    fd: number,
    request: Ioctl<T>,
    value: V & Checked<V, T>,
  ): Later<Outcome<T, V>, IsAsync>;
}

/** `T`, but the compiler infers nothing from it. TypeScript has `NoInfer` only from 5.4. */
export type Fixed<T> = [T][T extends unknown ? 0 : never];

export type SyscallCall<IsAsync> = <Parameters extends readonly Address[] = Address[]>(
  number: Syscall<Parameters>,
  ...parameters: Fixed<Parameters>
) => Later<number, IsAsync>;
