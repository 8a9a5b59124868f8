import { InputError } from "../../../diagnostics/input-error.js";
import type { Place } from "../../../diagnostics/place.js";
import { MarkupError } from "../../rst/directive.js";
import { isList, isMapping, type Mapping, parseSpec, type Value } from "./spec.js";

/** A mapping of a specification. A value of the wrong sort raises an `InputError` with its line. */
export class Fields {
  readonly at: Place;

  private constructor(private readonly own: Mapping) {
    this.at = own.at;
  }

  static parse(text: string, file: string): Fields {
    try {
      const spec = parseSpec(text, file, (_, at, message) => {
        throw new InputError(message, at);
      });
      if (isMapping(spec)) return new Fields(spec);
      throw new InputError("this is not the specification of a family", { file, line: 1 });
    } catch (error) {
      throw error instanceof MarkupError ? new InputError(error.message, { file, line: 0 }) : error;
    }
  }

  get keys(): string[] {
    return [...this.own.fields.keys()];
  }

  /** With the keys of `base` that it lacks. */
  over(base: Fields): Fields {
    return new Fields({ fields: new Map([...base.own.fields, ...this.own.fields]), at: this.at });
  }

  text(key: string): string | undefined {
    const value = this.own.fields.get(key);
    if (value === undefined || typeof value === "string") return value || undefined;
    return this.refuse(key, "a word or a number");
  }

  required(key: string): string {
    const text = this.text(key);
    if (text === undefined) throw new InputError(`"${key}" is missing`, this.at);
    return text;
  }

  integer(key: string): bigint | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    return /^-?\d{1,20}$/.test(text) ? BigInt(text) : this.refuse(key, "an integer");
  }

  number(key: string): number | undefined {
    const integer = this.integer(key);
    if (integer === undefined) return undefined;
    return integer >= 0n && integer < 2n ** 32n
      ? Number(integer)
      : this.refuse(key, "a 32-bit number");
  }

  /** A key with nothing after it has an empty mapping. */
  mapping(key: string): Fields | undefined {
    const value = this.own.fields.get(key);
    if (value === undefined) return undefined;
    if (value === "") return new Fields({ fields: new Map(), at: this.at });
    return isMapping(value) ? new Fields(value) : this.refuse(key, "a mapping");
  }

  /** An item that is only a word stands for a mapping with that `name`. */
  list(key: string): Fields[] {
    const value = this.own.fields.get(key) || [];
    if (!isList(value)) return this.refuse(key, "a list");
    return value.map((item) => {
      if (isList(item)) return this.refuse(key, "a list of names or mappings");
      if (isMapping(item)) return new Fields(item);
      return new Fields({ fields: new Map<string, Value>([["name", item]]), at: this.at });
    });
  }

  private refuse(key: string, expected: string): never {
    throw new InputError(`"${key}" should be ${expected}`, this.at);
  }
}
