// Large values do not travel in the inputs and results of queries. They are stored once, under the
// digest of their content, and a query names them by that digest. So a result that is computed
// again and comes out the same has the same name, and whatever was made from it still holds.
import { LruMap } from "../collections/lru.js";
import { digestLength, digestOf } from "./digest.js";
import type { Store } from "./store.js";

declare const valueType: unique symbol;

/** The name of a stored value, which is plain JSON or else bytes. */
export type Stored<T> = string & { readonly [valueType]: T };

/** A value that is computed when it is first needed. As JSON, it is a digest of its own input. */
export interface Lazy<T> {
  get(): T;
  toJSON(): string;
}

/** The cache named a value and then could not give it. */
export class DamagedCache extends Error {
  constructor(valueName: string) {
    super(`there is no value ${valueName}`);
  }
}

/** The bytes of stored values, by their names. */
export interface Contents {
  read(name: string): Buffer | undefined;
  write(name: string, bytes: Buffer): void;
}

const prefixes = { json: "stored-json:", bytes: "stored-bytes:" };
const namePattern = `(?:${prefixes.json}|${prefixes.bytes})[\\w-]{${digestLength}}`;
const anyName = new RegExp(namePattern, "g");
const wholeName = new RegExp(`^${namePattern}$`);

/** Enough for the headers, outlines, structures and pages of two releases. */
const mostShared = 8000;

export class Values {
  private readonly shared = new LruMap<string, unknown>(mostShared);

  constructor(private readonly contents: Contents) {}

  put<T>(value: T): Stored<T> {
    const isBytes = Buffer.isBuffer(value);
    const bytes = isBytes ? value : Buffer.from(JSON.stringify(value));
    const name = (isBytes ? prefixes.bytes : prefixes.json) + digestOf(bytes);
    this.contents.write(name, bytes);
    return name as Stored<T>;
  }

  get<T>(name: Stored<T>): T {
    const bytes = this.contents.read(name);
    if (!bytes) throw new DamagedCache(name);
    return (name.startsWith(prefixes.bytes) ? bytes : JSON.parse(bytes.toString())) as T;
  }

  /**
   * As `get`, but the value is parsed once and kept, for one that several queries need. They all
   * get the same object, so nobody may change it.
   */
  getShared<T>(name: Stored<T>): T {
    return (this.shared.get(name) ?? this.shared.set(name, this.get(name))) as T;
  }

  /** Frees the values that were kept. Each is parsed again when it is next asked for. */
  forgetShared(): void {
    this.shared.clear();
  }

  /** As `put`, for a value that this thread will soon ask `getShared` for. */
  putShared<T>(value: T): Stored<T> {
    const name = this.put(value);
    if (this.shared.get(name) === undefined) this.shared.set(name, value);
    return name;
  }
}

export function isStored(value: unknown): value is Stored<unknown> {
  return typeof value === "string" && wholeName.test(value);
}

/** The stored values that a piece of JSON names. */
export function namesIn(json: string): string[] {
  return json.match(anyName) ?? [];
}

/** The values of a store. One whose bytes do not match its name is not there. */
export class StoreContents implements Contents {
  constructor(private readonly store: Store) {}

  has(name: string): boolean {
    return this.store.has(name.slice(-digestLength));
  }

  read(name: string): Buffer | undefined {
    const digest = name.slice(-digestLength);
    const own = this.store.readOwn(digest);
    if (own) return own;
    for (const bytes of this.store.read(digest)) if (digestOf(bytes) === digest) return bytes;
    return undefined;
  }

  write(name: string, bytes: Buffer): void {
    if (!this.has(name)) this.store.write(name.slice(-digestLength), bytes);
  }
}
