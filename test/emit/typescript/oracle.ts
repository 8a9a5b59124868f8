// Holds codecs against a C compiler. Each record gets seeded random values, both as a JavaScript
// value and as the initializer of a C variable in a section of its own. The compiler's object file
// then has the bytes that `encode` must give, for any target, with nothing to link or run.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import type { ApiRecord, Field, Model, Storage } from "../../../src/model/model.js";
import type { Codec } from "../../../templates/runtime/codec.js";
import { scratch } from "../../support/cli.js";

export const triples = {
  x86_64: "x86_64-linux-gnu",
  i386: "i386-linux-gnu",
  s390x: "s390x-linux-gnu",
  mips: "mips-linux-gnu",
};

type Value = Record<string, unknown>;

class Filler {
  readonly initializers: string[] = [];
  readonly names = new Set<string>();

  constructor(
    private readonly model: Model,
    private seed: number,
  ) {}

  private below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  /** `blank` is the same object decoded from zeros, which tells text from bytes. */
  group(kind: string, fields: Field[], path: string, blank: Value, outermost = false): Value {
    // C can initialize a flexible array only at the top.
    const usable = fields.filter((field) =>
      field.flexible
        ? outermost && kind === "struct"
        : field.size !== 0 && (field.name ?? field.fields),
    );
    const chosen = kind === "union" ? usable.splice(this.below(usable.length), 1) : usable;
    const value: Value = {};
    for (const { name, storage, dimensions, ...field } of chosen) {
      if (name === null) {
        const inner = storage?.kind === "inline" ? storage.record : "";
        Object.assign(value, this.group(inner, field.fields ?? [], path, blank));
      } else if (storage) {
        this.names.add(name);
        const lengths = dimensions.map((length) => length || flexibleLength);
        const first = this.initializers.length;
        value[name] = this.element(field, storage, lengths, `${path}.${name}`, blank[name]);
        if (field.flexible && Array.isArray(blank[name])) {
          // A designator may not lead into a flexible array.
          const items = this.initializers.splice(first).map((item) => item.slice(name.length + 1));
          this.initializers.push(`.${name} = {${items}}`);
        }
      }
    }
    return value;
  }

  private element(
    field: Partial<Field>,
    storage: Storage,
    lengths: number[],
    path: string,
    blank: unknown,
  ): unknown {
    if (storage.kind === "array" && storage.element) {
      return this.element(field, storage.element, [...lengths, storage.length], path, blank);
    }
    const [length, ...inner] = lengths;
    if (length === undefined) return this.single(field, storage, path, blank);
    if (!Array.isArray(blank)) return this.characters(length, path, typeof blank === "string");
    const items: unknown[] = [];
    for (let i = 0; i < length; i++) {
      if (i > 7 && i < length - 1) continue;
      items[i] = this.element(field, storage, inner, `${path}[${i}]`, blank[0]);
    }
    return items;
  }

  private characters(length: number, path: string, isText: boolean): string | Uint8Array {
    const bytes = isText
      ? Buffer.from(Array.from({ length: length - 1 }, () => 32 + this.below(95)))
      : Buffer.from(Array.from({ length }, () => this.below(256)));
    this.initializers.push(`${path} = {${[...bytes, ...(isText ? [0] : [])]}}`);
    return isText ? bytes.toString() : Uint8Array.from(bytes);
  }

  private single(field: Partial<Field>, storage: Storage, path: string, blank: unknown): unknown {
    if (storage.kind === "inline")
      return this.group(storage.record, field.fields ?? [], path, blank as Value);
    if (storage.kind === "record") {
      const { name, header } = storage;
      const record = this.model.records.find((one) => one.name === name && one.header === header);
      return this.group(record?.kind ?? "", record?.fields ?? [], path, blank as Value);
    }
    if (storage.kind === "float" || storage.kind === "boolean") {
      const value = storage.kind === "float" ? this.below(1 << 20) / 8 - 999 : this.below(2) === 1;
      this.initializers.push(`${path} = ${Number(value)}`);
      return value;
    }
    const size = storage.size ?? 0;
    const width = field.bitWidth ?? size * 8;
    let bits = 0n;
    for (let i = 0; i < size; i++) bits = (bits << 8n) | BigInt(this.below(256));
    bits = BigInt.asUintN(width, bits);
    const low = `${BigInt.asUintN(64, bits)}ULL`;
    const literal = size > 8 ? `(unsigned __int128)${bits >> 64n}ULL << 64 | ${low}` : low;
    const swapped = "byteOrder" in storage && storage.byteOrder !== this.model.byteOrder;
    const convert = swapped
      ? `__builtin_bswap${width}`
      : storage.kind === "pointer"
        ? "(void *)"
        : "";
    this.initializers.push(`${path} = ${convert}(${literal})`);
    const value = "signed" in storage && storage.signed ? BigInt.asIntN(width, bits) : bits;
    return size > 4 ? value : Number(value);
  }
}

const flexibleLength = 3;

/** What of `decoded` is in the places that `given` fills. */
function picked(decoded: unknown, given: unknown): unknown {
  if (typeof given !== "object" || given instanceof Uint8Array) return decoded;
  const entries = Object.entries(given ?? {}).map(([key, inner]) => [
    key,
    picked((decoded as Value)[key], inner),
  ]);
  return Object.assign(Array.isArray(given) ? [] : {}, Object.fromEntries(entries));
}

function elfSections(file: Buffer): Map<string, Buffer> {
  const word = file[4] === 2 ? 8 : 4;
  const read = (at: number, size: number) => {
    const bytes = Buffer.from(file.subarray(at, at + size));
    return Number(`0x${(file[5] === 1 ? bytes.reverse() : bytes).toString("hex")}`);
  };
  const [entrySize = 0, count = 0, namesIndex = 0] = [0, 2, 4].map((at) =>
    read(34 + 3 * word + at, 2),
  );
  const sections = Array.from({ length: count }, (_, index) => {
    const at = read(24 + 2 * word, word) + index * entrySize;
    const start = read(at + 8 + 2 * word, word);
    return {
      name: read(at, 4),
      bytes: file.subarray(start, start + read(at + 8 + 3 * word, word)),
    };
  });
  const names = sections[namesIndex]?.bytes ?? Buffer.alloc(0);
  return new Map(
    sections.map(({ name, bytes }) => [
      names.toString("latin1", name, names.indexOf(0, name)),
      bytes,
    ]),
  );
}

/** Checks the records of `header`, and returns how many: none if it does not compile by itself. */
export function holdAgainstClang(
  model: Model,
  header: string,
  codecs: Record<string, Codec<Value>>,
  flags: string[],
): number {
  const cases = model.records.flatMap((record, seed) => {
    const codec = record.header === header && record.size ? codecs[record.name] : undefined;
    if (!codec) return [];
    const filler = new Filler(model, seed);
    const blank = codec.decode(new Uint8Array(codec.sizeFor(flexibleLength)));
    return [
      { record, codec, filler, value: filler.group(record.kind, record.fields, "", blank, true) },
    ];
  });
  if (cases.length === 0) return 0;
  const object = join(scratch(), "records.o");
  const triple = triples[model.arch as keyof typeof triples];
  const compile = (code: string) =>
    spawnSync(
      "clang",
      [`--target=${triple}`, "-w", "-nostdlibinc", ...flags, "-c", "-xc", "-", "-o", object],
      {
        input: `#include <${header}>\n${code}`,
        encoding: "utf8",
      },
    );
  const { status, stderr } = compile(
    cases.map(({ record, filler }) => variable(record, filler)).join("\n"),
  );
  if (status !== 0 && compile("").status !== 0) return 0;
  expect(status, stderr).toBe(0);
  const sections = elfSections(readFileSync(object));
  for (const { record, codec, value } of cases) {
    const name = `${header}: ${record.name}`;
    const laid = sections.get(`is_${record.name}`) ?? Buffer.alloc(0);
    const encoded = Buffer.from(codec.encode(value));
    // A compiler may round up the room that it gives to a flexible array.
    const expected = record.fields.at(-1)?.flexible ? laid.subarray(0, encoded.length) : laid;
    expect.soft(encoded.toString("hex"), name).toBe(expected.toString("hex"));
    const decoded = codec.decode(laid, 0, record.fields.at(-1)?.flexible && flexibleLength);
    expect.soft(picked(decoded, value), name).toEqual(value);
    expect
      .soft(Buffer.from(codec.encode(decoded)).toString("hex"), name)
      .toBe(encoded.toString("hex"));
  }
  return cases.length;
}

function variable({ name, kind, untagged }: ApiRecord, { names, initializers }: Filler): string {
  // Headers abbreviate members with macros, which would rewrite the designators.
  const undefine = [...names].map((member) => `#undef ${member}\n`).join("");
  const type = untagged ? name : `${kind} ${name}`;
  return `${undefine}__attribute__((section("is_${name}"))) ${type} value_of_${name} = {${initializers.join(",\n")}};`;
}
