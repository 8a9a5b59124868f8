import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { kerndoc, scratch } from "../../support/cli.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { need } from "../../support/need.js";
import { tool } from "../../support/prerequisites.js";
import { fixtureTree, generate, load } from "./generated.js";
import { holdAgainstClang, triples } from "./oracle.js";

let loaded: ReturnType<typeof load>;

/** The fixtures' codecs for x86_64. */
function codecs() {
  loaded ??= Object.assign(
    {},
    ...Object.values(
      load(generate([fixtureTree]), ["linux/loom", "linux/names", "linux/spool", "runtime"]),
    ),
  );
  return loaded;
}

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
const bytesOf = (size: number) => fc.uint8Array({ minLength: size, maxLength: size });

test.each(Object.keys(triples))("an IP header has the same bytes on %s", (arch) => {
  const modules = load(generate([fixtureTree, "--arch", arch, "--header", "linux/ip.h"]), [
    "linux/ip",
  ]);
  expect(hex(modules["linux/ip"].iphdr.encode({ version: 4, ihl: 5, tot_len: 0x1234 }))).toBe(
    "45001234",
  );
});

test.each(Object.keys(triples))("the bytes on %s are those of clang's object file", (arch) => {
  need(tool("clang"));
  const modules = load(generate([fixtureTree, "--arch", arch]), ["linux/loom"]);
  const model = JSON.parse(kerndoc(["model", fixtureTree, "--arch", arch]).stdout);
  const include = join(fixtureTree, "include/uapi");
  const records = readFileSync(join(include, "linux/loom.h"), "utf8").match(/^struct/gm);
  expect(holdAgainstClang(model, "linux/loom.h", modules["linux/loom"], [`-I${include}`])).toBe(
    records?.length,
  );
});

test.each([
  ["loom_numbers", { small: 256 }, "loom_numbers.small: 256 is not an integer from 0 to 255"],
  ["loom_numbers", { port: 1.5 }, "loom_numbers.port: 1.5 is not an integer"],
  ["loom_numbers", { count: "1" }, "loom_numbers.count: expected a number, not string"],
  ["loom_numbers", { serial: -1n }, "loom_numbers.serial: -1 does not fit 64 unsigned bits"],
  ["loom_numbers", { drift: "1" }, "loom_numbers.drift: expected a bigint or a number"],
  [
    "loom_numbers",
    { drift: 2 ** 53 },
    "loom_numbers.drift: 9007199254740992 is not a safe integer",
  ],
  ["loom_numbers", { serial: 0x80000000 | 1 }, "unsigned bits; flags from `|` need `>>> 0`"],
  ["loom_numbers", { serial: -1 }, "loom_numbers.serial: -1 does not fit 64 unsigned bits"],
  ["loom_numbers", { tension: 1e39 }, "loom_numbers.tension: 1e+39 does not fit"],
  ["loom_numbers", { running: 2 }, "loom_numbers.running: expected a boolean"],
  ["loom_numbers", { grid: [[1, 2, 3, 4]] }, "loom_numbers.grid[]: its length is 4"],
  ["loom_numbers", { corners: [{ y: 40000 }] }, "loom_numbers.corners[].y: 40000"],
  ["loom_numbers", { corners: [7] }, "loom_numbers.corners[]: expected an object"],
  ["loom_bits", { slope: 16 }, "loom_bits.slope: 16 is not an integer from -16 to 15"],
  ["loom_bits", { wide: 1n << 41n }, "loom_bits.wide"],
  ["loom_info", { driver: "ééééé" }, "loom_info.driver: its length is 10, and there is room for 8"],
  ["loom_info", { data: [256] }, "loom_info.data: 256"],
  ["loom_info", { data: "abc" }, "loom_info.data: expected an object, not string"],
  ["loom_format", { fmt: null }, "loom_format.fmt: expected an object, not null"],
  ["loom_format", { handle: 0, address: 5n }, "loom_format.handle: it shares bytes with"],
])("%s refuses %o", (name, value, message) => {
  expect(() => codecs()[name].encode(value)).toThrow(message);
});

test("signed flags take their top bit as a positive number, and a signed quantity does not", () => {
  const header = "struct port { short ifru_flags; short level; int sa_flags; };\n";
  const tree = scratch({ "include/uapi/linux/port.h": header });
  const { port } = load(generate([tree]), ["linux/port"])["linux/port"];
  const bytes = port.encode({ ifru_flags: 0x8001, sa_flags: 0x80000000 });
  expect(hex(bytes)).toBe("0180000000000080");
  expect(port.encode(port.decode(bytes))).toEqual(bytes);
  for (const value of [{ ifru_flags: 0x10000 }, { sa_flags: 2 ** 32 }, { level: 0x8000 }]) {
    expect(() => port.encode(value)).toThrow(RangeError);
  }
});

test("an unsigned 32-bit field takes what | makes of its top bit, and nothing beyond", () => {
  const { loom_numbers } = codecs();
  expect(loom_numbers.decode(loom_numbers.encode({ count: 0x80000000 | 1 })).count).toBe(
    0x80000001,
  );
  expect(() => loom_numbers.encode({ count: -0x80000001 })).toThrow(RangeError);
  expect(() => loom_numbers.encode({ count: 2 ** 32 })).toThrow(RangeError);
});

test("an ioctl with a parameter gives C's number, or throws", () => {
  const { LOOM_NAME } = codecs();
  // A length of 2 ** 15 would reach the bit that says "read".
  expect(LOOM_NAME(2 ** 15 - 1)).toBe(0xffff4c04);
  for (const length of [2 ** 15, -1, 1.5]) {
    expect(() => LOOM_NAME(length)).toThrow(`LOOM_NAME: length: ${length} is not an integer`);
  }
});

test("a getter may use a codec while its object is being encoded", () => {
  const { loom_point } = codecs();
  const value = {
    x: 1,
    get y() {
      return loom_point.decode(loom_point.encode({ x: 2 })).x;
    },
  };
  expect(hex(loom_point.encode(value))).toBe("01000200");
});

test("an ioctl with a parameter is a function", () => {
  expect(codecs().LOOM_NAME(256)).toBe(0x81004c04);
});

describe("an existing buffer", () => {
  test("is written at an offset, and nowhere else", () => {
    const bytes = Buffer.alloc(12, 0xff).subarray(2, 10);
    expect(codecs().loom_point.encodeInto({ x: 1 }, bytes, 3)).toBe(4);
    expect(hex(bytes)).toBe("ffffff01000000ff");
    codecs().loom_point.update({ y: -2 }, bytes, 3);
    expect(codecs().loom_point.decode(bytes, 3)).toStrictEqual({ x: 1, y: -2 });
  });

  test("must be long enough", () => {
    const { loom_point } = codecs();
    const window = new Uint8Array(64).subarray(0, 3);
    expect(() => loom_point.decode(window)).toThrow(
      "loom_point: no room for 4 bytes at offset 0 of 3",
    );
    expect(() => loom_point.encodeInto({}, new ArrayBuffer(8), 5)).toThrow("loom_point: no room");
    expect(() => loom_point.decode(new ArrayBuffer(8), -1)).toThrow("loom_point: no room");
  });
});

describe("a union", () => {
  const edits = [
    [(old) => ({ ...old }), 0, ""],
    [
      (old) => ({ ...old, fmt: { ...old.fmt, pix: { ...old.fmt.pix, width: 640 } } }),
      8,
      "80020000",
    ],
    [
      (old) => ({ ...old, fmt: { ...old.fmt, info: { ...old.fmt.info, owner: "me" } } }),
      12,
      "6d65000000000000",
    ],
    [(old) => ({ ...old, fmt: { ...old.fmt, raw: old.fmt.raw.with(31, 7) } }), 35, "07"],
    [(old) => ({ ...old, handle: 1 }), 40, "01000000"],
    [(old) => Object.assign(old, { half: 9 }), 42, "09"],
    [(old) => ({ ...old, fd: -1 }), 48, "ffffffff"],
  ] satisfies [(old: ReturnType<typeof codecs>) => object, number, string][];

  test.each(edits)("keeps every other byte through edit %#", (edit, offset, written) => {
    const { loom_format } = codecs();
    const property = fc.property(bytesOf(loom_format.size), (bytes) => {
      // The struct's own padding is outside its unions.
      const expected = Buffer.from(bytes.fill(0, 36, 40).fill(0, 52));
      expected.write(written, offset, "hex");
      expect(hex(loom_format.encode(edit(loom_format.decode(bytes))))).toBe(hex(expected));
    });
    fc.assert(property, fuzzOptions);
  });

  test("keeps the bits of a NaN", () => {
    const bytes = codecs().loom_format.encode({ fmt: { raw: [1, 0, 0x80, 0x7f] } });
    expect(codecs().loom_format.encode(codecs().loom_format.decode(bytes))).toEqual(bytes);
  });

  test("takes edits to several members, unless they clash", () => {
    const { loom_format } = codecs();
    const value = loom_format.decode(loom_format.encode());
    value.fmt.pix.depth = 1;
    value.fmt.raw[1] = 2;
    expect(hex(loom_format.bytesOf("fmt", loom_format.encode(value)))).toMatch(/^01020+$/);
    Object.assign(value, { handle: 0x100, address: 2n });
    expect(() => loom_format.encode(value)).toThrow(
      "loom_format.address: it shares bytes with loom_format.handle",
    );
  });

  test("that has lost its original bytes is never encoded wrongly", () => {
    const { loom_format } = codecs();
    const bytes = loom_format.encode({ fmt: { pix: { width: 640 } }, address: 5n });
    const clone = structuredClone(loom_format.decode(bytes));
    expect(loom_format.encode(clone)).toEqual(bytes);
    clone.fmt.pix.width = 0;
    expect(() => loom_format.encode(clone)).toThrow("it shares bytes");
  });
});

describe("text", () => {
  test("is a string, and clean text leaves no trace", () => {
    const { loom_info } = codecs();
    const value = {
      driver: "größe",
      owner: "12345678",
      data: Uint8Array.of(1, 0, 2, 0),
      labels: ["a", ""],
    };
    expect(loom_info.decode(loom_info.encode(value))).toStrictEqual(value);
  });

  test("ends at its NUL, and keeps what follows until it is changed", () => {
    const { loom_info } = codecs();
    const bytes = loom_info.encode({ driver: Uint8Array.of(0x61, 0, 0x62) });
    const value = loom_info.decode(bytes);
    expect(value.driver).toBe("a");
    expect(hex(loom_info.bytesOf("driver", loom_info.encode({ ...value })))).toBe(
      "6100620000000000",
    );
    expect(hex(loom_info.bytesOf("driver", loom_info.encode({ ...value, driver: "c" })))).toBe(
      "6300000000000000",
    );
  });

  test("survives a round trip, whatever its bytes", () => {
    const { loom_info } = codecs();
    const property = fc.property(bytesOf(loom_info.size), (bytes) => {
      expect(loom_info.encode({ ...loom_info.decode(bytes) })).toEqual(bytes);
    });
    fc.assert(property, fuzzOptions);
  });
});

describe("a flexible array", () => {
  test("is as long as it is given, or as asked, or as fits", () => {
    const { loom_path } = codecs();
    const bytes = loom_path.encode({ points: [{ x: 1 }, { y: 2 }] });
    expect(bytes.length).toBe(loom_path.sizeFor(2));
    expect(loom_path.decode(bytes).points).toEqual([
      { x: 1, y: 0 },
      { x: 0, y: 2 },
    ]);
    expect(loom_path.decode(bytes, 0, 1).points).toHaveLength(1);
    expect(() => loom_path.decode(bytes, 0, 3)).toThrow("loom_path: no room for 16 bytes");
  });

  test("may be text, or end a nested record or a union", () => {
    const { loom_event, loom_job, loom_reply } = codecs();
    expect(hex(loom_event.encode({ name: "é" }))).toBe("00000000c3a900");
    const unterminated = Buffer.from("000000006162", "hex");
    expect(hex(loom_event.encode(loom_event.decode(unterminated)))).toBe(hex(unterminated));
    expect(loom_job.decode(loom_job.encode({ path: { points: [{ y: 3 }] } })).path.points).toEqual([
      { x: 0, y: 3 },
    ]);
    const reply = loom_reply.decode(loom_reply.encode({ bytes: [1, 2, 3, 4, 5, 6] }));
    expect(hex(loom_reply.encode({ ...reply, code: 9 }))).toBe("00000000090003040506");
  });
});

test("names that JavaScript treats specially gain an underscore", () => {
  const { value, delete__: record, Object_, twice, twice_, delete_ } = codecs();
  const members = { constructor_: 1, __proto___: 2, toString__: 3, toString_: 4, class: 5 };
  expect(value.decode(value.encode(members))).toStrictEqual(members);
  expect(hex(value.encode({}))).toMatch(/^0+$/);
  expect(record.decode(record.encode({ item: { value: [members] } })).item.value[0]).toEqual(
    members,
  );
  expect(hex(Object_.encode({ view: 1 }))).toBe("0000803f");
  expect([twice.size, twice_, delete_]).toEqual([4, 2, 5]);
});

test("a 64-bit field takes a safe integer, and a long of 32 bits a bigint", () => {
  const { loom_numbers, loom_bits } = codecs();
  expect(loom_numbers.encode({ serial: 2 ** 53 - 1, drift: -2 })).toEqual(
    loom_numbers.encode({ serial: 2n ** 53n - 1n, drift: -2n }),
  );
  expect(loom_bits.encode({ skew: -2 })).toEqual(loom_bits.encode({ skew: -2n }));
  const narrow = load(generate([fixtureTree, "--arch", "arm"]), ["linux/loom"])["linux/loom"]
    .loom_numbers;
  expect(narrow.encode({ ticks: -2n, next: 7n })).toEqual(narrow.encode({ ticks: -2, next: 7 }));
  expect(() => narrow.encode({ ticks: 1n << 31n })).toThrow(RangeError);
});

describe("records that follow one another", () => {
  const bytes = (text: string) => Buffer.from(text.replaceAll(" ", ""), "hex");

  test("end where a count, a size, __counted_by or their own size says", () => {
    const { loom_event, loom_point, spool_list, spool_log } = codecs();
    expect(
      loom_event.decodeAll(bytes("02000000 6100 00000000 01000000 62"), { count: "length" }),
    ).toMatchObject([{ name: "a" }, { name: "" }, { name: "b" }]);
    expect(
      spool_log.decodeAll(bytes("0500 01 6162 ffffff 0400 02 63"), { size: "size", align: 8 }),
    ).toMatchObject([{ text: "ab" }, { kind: 2, text: "c" }]);
    expect(spool_list.decodeAll(bytes("0100 0700 0200 0800 0900"))).toMatchObject([
      { knots: [7] },
      { knots: [8, 9] },
    ]);
    expect(loom_point.decodeAll(bytes("0100 0200 0300 0400"))).toMatchObject([{ y: 2 }, { y: 4 }]);
    expect(loom_point.decodeAll(bytes(""))).toEqual([]);
  });

  test.each([
    ["loom_event", "05000000 6100", { count: "length" }, "no room for 9 bytes at offset 0 of 6"],
    ["loom_event", "00000000 00", { count: "length" }, "no room for 4 bytes at offset 4 of 5"],
    ["loom_event", "00000000", {}, "`count` or `size` must name the member"],
    ["loom_event", "00000000", { count: "len" }, "must name the member"],
    [
      "spool_log",
      "0000 0100",
      { size: "size" },
      "spool_log.size at offset 0: 0 is not an integer from 4",
    ],
  ])("%s refuses %s with %j", (name, text, lengths, message) => {
    expect(() => codecs()[name].decodeAll(bytes(text), lengths)).toThrow(message);
  });
});

test("a value and a set of flags have names", () => {
  const { nameOf, flagNames, spool_fibre, SPOOL_F_LAST } = codecs();
  expect([
    nameOf(1, spool_fibre),
    nameOf(1n, codecs(), "SPOOL_F_"),
    nameOf(2, spool_fibre),
  ]).toEqual(["SPOOL_WOOL", "SPOOL_F_WAXED", undefined]);
  const names = ["SPOOL_F_WAXED", "SPOOL_F_DYED", "SPOOL_F_LAST", "0x12"];
  expect(flagNames(SPOOL_F_LAST | 0x17, codecs(), "SPOOL_F_")).toEqual(names);
  expect(flagNames(0x80000017n, codecs(), "SPOOL_F_")).toEqual(names);
  expect(flagNames(0, codecs(), "SPOOL_F_")).toEqual([]);
});
