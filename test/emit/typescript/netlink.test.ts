// The codecs of netlink families, against bytes that are written out here.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch, writeFiles } from "../../support/cli.js";
import { need } from "../../support/need.js";
import { linux } from "../../support/prerequisites.js";
import { fixtureTree, generate, installed, load, resolutions, run, tsc } from "./generated.js";
import { runNetlinkExamples } from "./netlink-examples.js";

function loomTree(): string {
  const syscalls = Object.entries({ read: 0, write: 1, close: 3, socket: 41, recvfrom: 45 });
  const errno =
    "#define ENOENT 2\n#define EINTR 4\n#define ENODEV 19\n#define ENOBUFS 105\n#define EGONE ENODEV\n";
  const tree = scratch({
    "arch/x86/include/uapi/asm/errno.h": errno,
    "arch/x86/include/uapi/asm/unistd.h": syscalls
      .map(([name, n]) => `#define __NR_${name} ${n}\n`)
      .join(""),
  });
  cpSync(fixtureTree, tree, { recursive: true });
  cpSync(join(fixtureTree, "../netlink"), join(tree, "Documentation/netlink/specs"), {
    recursive: true,
  });
  return tree;
}

function modules(...flags: string[]): string {
  return generate([
    loomTree(),
    "--header",
    "netlink/loom",
    "--header",
    "netlink/rt-link",
    ...flags,
  ]);
}

let loaded: ReturnType<typeof load>;
function family(name = "loom") {
  loaded ??= load(modules(), ["netlink/loom", "netlink/rt-link"]);
  return loaded[`netlink/${name}`];
}

const bytes = (text: string) => new Uint8Array(Buffer.from(text.replaceAll(/\s/g, ""), "hex"));
const hex = (data: Uint8Array) => Buffer.from(data).toString("hex");

function message(type: number, payload: string, { flags = 0, sequence = 5 } = {}): Buffer {
  const header = Buffer.alloc(16);
  header.writeUInt32LE(16 + bytes(payload).length);
  header.writeUInt16LE(type, 4);
  header.writeUInt16LE(flags, 6);
  header.writeUInt32LE(sequence, 8);
  return Buffer.concat([header, bytes(payload)]);
}

const options = { family: 33, sequence: 5 };
const $header = { index: 0 };
/** The command, the version, and the fixed header with its padding come first. */
const reply = (attributes: string, more = {}) =>
  message(33, `07030000 00000000 ${attributes}`, more);

describe("an attribute is written and read", () => {
  test.each([
    [{ name: "dün" }, "0900 0100 64c3bc6e 00000000"],
    [{ port: 0x1234 }, "0600 0200 12340000"],
    [{ tilt: -2 }, "0500 0300 fe000000"],
    [{ length: 2n ** 63n }, "0c00 0400 00000000 00000080"],
    [{ count: 2n ** 32n - 1n }, "0800 0500 ffffffff"],
    [{ count: 2n ** 32n }, "0c00 0500 00000000 01000000"],
    [{ slack: -1n }, "0800 0600 ffffffff"],
    [{ slack: 2n ** 31n }, "0c00 0600 00000080 00000000"],
    [{ idle: true }, "0400 0700"],
    [{ blob: bytes("0102") }, "0600 0b00 01020000"],
    [{ counts: { picks: 1, reed: { dents: 2 } } }, "0c00 0c00 01000000 0000 0002"],
    [
      { counts: { picks: 1, reed: { dents: 2 }, $rest: bytes("09") } },
      "0d00 0c00 01000000 00000002 09000000",
    ],
    [{ widths: [1, 2] }, "0800 0d00 0100 0200"],
    [{ mask: { value: 1, selector: 3 } }, "0c00 0e00 01000000 03000000"],
    [{ colour: [1, 2] }, "0500 0f00 01000000 0500 0f00 02000000"],
    [{ shaft: { inner: { id: 1 } } }, "1000 1080 0c00 0280 0500 0100 01000000"],
    [{ shafts: [{ $index: 4, id: 1 }] }, "1000 1180 0c00 0480 0500 0100 01000000"],
    [{ sizes: [7, 8] }, "1400 1280 0800 0100 07000000 0800 0200 08000000"],
    [{ grid: { 2: { 3: {} } } }, "0c00 1380 0800 0280 0400 0380"],
    [{ weave: 0, pattern: { id: 1 } }, "0500 1400 00000000 0c00 1580 0500 0100 01000000"],
    [
      { pattern: { $header: { dents: 2 }, id: 1 }, weave: 1 },
      "1000 1500 00020000 0500 0100 01000000 0500 1400 01000000",
    ],
    [{ weave: 9, pattern: bytes("aa") }, "0500 1400 09000000 0500 1500 aa000000"],
    [
      { shaft: { drive: { $header: { dents: 2 } } }, name: "dobby" },
      "0c00 1080 0600 0300 00020000 0a00 0100 646f6262 79000000",
    ],
    [{ _2nd: bytes("aa") }, "0500 1600 aa000000"],
    [{ $unknown: [{ type: 0x8063, data: bytes("aa") }] }, "0500 6380 aa000000"],
    [{ $unknown: [{ type: 10, data: bytes("") }] }, "0400 0a00"],
    [
      { $unknown: [{ type: 3, data: bytes("01") }], tilt: 2 },
      "0500 0300 01000000 0500 0300 02000000",
    ],
  ])("%o", (value, attributes) => {
    const codec = family().get.reply;
    expect(hex(codec.encode(value, options))).toBe(hex(reply(attributes)));
    expect(codec.decode(reply(attributes))).toStrictEqual({ $header, ...value });
  });
});

test("padding is dropped, and a struct from an older kernel has fewer members", () => {
  const decoded = family().get.reply.decode(reply("0400 0900 0800 0c00 01000000"));
  expect(decoded).toStrictEqual({ $header, counts: { picks: 1 } });
});

test("an encoder takes what JavaScript makes of flags and of 64-bit numbers", () => {
  const value = { state: 1 << 31, length: 5, idle: false, name: undefined };
  const { reply } = family().get;
  expect(reply.decode(reply.encode(value, options))).toEqual({
    $header,
    state: 2 ** 31,
    length: 5n,
  });
});

test("a big-endian machine has its own order, but in what is big-endian everywhere", () => {
  const { get } = load(modules("--arch", "s390x"), ["netlink/loom"])["netlink/loom"];
  const value = { $header: { index: 1 }, port: 2, state: 3 };
  const encoded = get.reply.encode(value, options);
  const expected =
    "00000028 0021 0000 00000005 00000000 07030000 00010000 0006 0002 00020000 0008 0008 00000003";
  expect(encoded).toEqual(bytes(expected));
  expect(get.reply.decode(encoded)).toEqual(value);
});

test.each([
  [{ nmae: "x" }, "loom.get has no member nmae"],
  [{ $header: { idx: 1 } }, "loom.get.$header has no member idx"],
  [{ shafts: [{ id: 256 }] }, "loom.get.shafts[0].id: 256 does not fit 8 unsigned bits"],
  [{ port: "80" }, "loom.get.port: expected an integer, not string"],
  [{ length: 2 ** 53 }, "is not a safe integer"],
  [{ name: "a\0b" }, "a string cannot hold a NUL"],
  [{ colour: 1 }, "loom.get.colour: expected an array"],
  [{ pattern: { id: 1 } }, "weave chooses no format"],
  [{ blob: new Uint8Array(0xfffc) }, "65532 bytes do not fit an attribute"],
  [{ grid: { x: {} } }, "loom.get.grid[x]"],
  [{ constructor: 1 }, "has no member constructor"],
])("a wrong value throws: %#", (value, fault) => {
  expect(() => family().get.do(value, options)).toThrow(fault);
});

test("a generic family needs its id", () => {
  expect(() => family().get.do({})).toThrow('give the id that nlctrl has for it, as "family"');
});

test.each([
  [reply("").subarray(0, 10), "10 bytes are too few for its header"],
  [reply("0400 0700").subarray(0, 24), "it has the length 28, and 24 bytes are left"],
  [message(33, "07030000 00"), "$header: malformed message: it has 1 of 2 bytes"],
  [reply("0000 0100"), "an attribute has the length 0"],
  [reply("0900 0100 00000000"), "an attribute has the length 9, and 8 bytes are left"],
  [reply("0400 0700 00"), "1 bytes follow the last attribute"],
  [reply("0800 0200 00000000"), "loom.get.port: malformed message: a u16be has 2 bytes, not 4"],
  [reply("0600 0c00 00000000"), "it ends in the middle of picks"],
  [reply("0700 0d00 00000000"), "loom.get.widths[1]"],
])("a malformed message throws: %#", (data, fault) => {
  expect(() => family().get.reply.decode(data)).toThrow(
    expect.objectContaining({ code: "EBADMSG", message: expect.stringContaining(fault) }),
  );
});

test("a set that nests itself without end is malformed", () => {
  const codec = family().get.reply;
  const nested = (depth: number): object => (depth === 0 ? {} : { inner: nested(depth - 1) });
  const decoding = (depth: number) => () =>
    codec.decode(codec.encode({ shafts: [nested(depth)] }, options));
  expect(decoding(20)).not.toThrow();
  expect(decoding(100)).toThrow(expect.objectContaining({ code: "EBADMSG" }));
});

test("any damage gives either a value that can be sent again, or EBADMSG", () => {
  const codec = family().get.reply;
  const value = { name: "dobby", shafts: [{ inner: { id: 1 } }], weave: 1, pattern: {}, count: 1 };
  const whole = codec.encode({ ...value, grid: { 1: { 2: { drive: {} } } }, counts: {} }, options);
  const edit = fc.tuple(fc.integer({ min: 20, max: whole.length - 1 }), fc.nat(24));
  const property = fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
    const damaged = whole.slice();
    for (const [at, byte] of edits) damaged[at] = byte;
    let decoded: unknown;
    try {
      decoded = codec.decode(damaged);
    } catch (error) {
      expect(error).toMatchObject({ code: "EBADMSG" });
      return;
    }
    expect(codec.decode(codec.encode(decoded, options))).toEqual(decoded);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

describe("an exchange", () => {
  const quoted = "18000000 2100 0500 05000000 00000000";
  const status = (errno: string, rest = "", flags = 0x100) =>
    message(2, `${errno} ${quoted} ${rest}`, { flags });
  const text = "0700 0100 6e6f0000";

  test("for one thing asks for an acknowledgement, and ends with it", () => {
    const exchange = family().get.do({}, { ...options, flags: 0x400 });
    expect(hex(exchange.request)).toBe(hex(message(33, "04030000 00000000", { flags: 0x405 })));
    expect(exchange.receive(Buffer.concat([reply(""), message(3, "00000000")]))).toHaveLength(1);
    expect(exchange.done).toBe(false);
    expect(exchange.receive(status("00000000", text, 0x300))).toEqual([]);
    expect(exchange).toMatchObject({ done: true, warnings: ["no"] });
  });

  test("for a dump gathers its parts, and sets other messages aside", () => {
    const { get, changed } = family();
    const exchange = get.dump({}, options);
    expect(hex(exchange.request)).toBe(hex(message(33, "04030000 00000000", { flags: 0x301 })));
    const notice = changed.encode({ tilt: 1 }, { family: 33 });
    const first = Buffer.concat([
      reply(""),
      notice,
      message(1, ""),
      message(34, ""),
      reply("0400 0700"),
    ]);
    expect(exchange.receive(first)).toEqual([{ $header }, { $header, idle: true }]);
    expect(exchange.done).toBe(false);
    expect(exchange.receive(Buffer.concat([reply(""), message(3, "00000000")]))).toHaveLength(1);
    expect(exchange.done).toBe(true);
    const [other, ofOtherFamily] = exchange.others;
    expect(ofOtherFamily.type).toBe(34);
    expect([changed.matches(other), get.reply.matches(other)]).toEqual([true, false]);
    expect(changed.decode(other)).toEqual({ $header, tilt: 1 });
    expect(() => get.reply.decode(other)).toThrow("this is another message");
  });

  test.each([
    [status("edffffff"), { code: "ENODEV", errno: -19 }],
    [status("f6ffffff"), { code: "E10", errno: -10 }],
    [
      status("edffffff", `04030000 00000000 ${text} 0800 0200 18000000`, 0x200),
      { message: "ENODEV: no, loom.get", offset: 24 },
    ],
    [message(3, `edffffff ${text}`, { flags: 0x202 }), { message: "ENODEV: no, loom.get" }],
    [
      Buffer.concat([reply("", { flags: 0x12 }), message(3, "00000000")]),
      { code: "EINTR", errno: -4 },
    ],
    [message(4, ""), { code: "ENOBUFS" }],
    [message(2, "0000"), { code: "EBADMSG" }],
  ])("throws what the kernel reports: %#", (datagram, error) => {
    const exchange = family().get.dump({}, options);
    expect(() => exchange.receive(datagram)).toThrow(expect.objectContaining(error));
    expect(exchange.done).toBe(true);
  });

  test("asks for a dump by the number that the specification gives the dump", () => {
    const tree = loomTree();
    const file = "Documentation/netlink/specs/loom.yaml";
    const spec = readFileSync(join(tree, file), "utf8");
    writeFiles(tree, { [file]: spec.replace("dump:\n", "dump:\n        request: { value: 5 }\n") });
    const path = "netlink/loom";
    const { get } = load(generate([tree, "--header", path]), [path])[path];
    const commands = [get.do({}, options), get.dump({}, options)].map(({ request }) => request[16]);
    expect(commands).toEqual([4, 5]);
  });

  test("in a raw family has the operation as its type, and a sequence number of its own", () => {
    const { getlink, messages, protocol, multicastGroups } = family("rt-link");
    const [one, other] = [getlink.dump({}), getlink.dump({})].flatMap(({ request }) =>
      messages(request),
    );
    expect(one).toMatchObject({ type: 18, flags: 0x301, payload: new Uint8Array(16) });
    expect(other.sequence).toBe(one.sequence + 1);
    expect([protocol, multicastGroups]).toEqual([0, { rtnlgrp_link: 1 }]);
  });
});

test("the types catch mistakes, and what has no layout is left out with a comment", () => {
  const out = modules();
  expect(readFileSync(join(out, "netlink/loom.ts"), "utf8").match(/\w+ is left out/g)).toEqual([
    "endless is left out",
    "broken is left out",
  ]);
  writeFiles(out, {
    "use.ts": `
      import { get, state } from "./netlink/loom.js";
      import { getlink } from "./netlink/rt-link.js";
      const exchange = get.do({ state: state.jammed, shafts: [{ id: 1 }] }, { family: 1 });
      const [reply] = exchange.receive(new Uint8Array(0));
      const read: [number, bigint?, number[]?] = [reply.$header.index, reply.length, reply.colour];
      get.do(reply, { family: 1 });
      getlink.dump({});
      // @ts-expect-error: a generic family needs its id
      get.dump({});
      // @ts-expect-error: there is no such attribute
      getlink.do({ name: "lo" });
      // @ts-expect-error: it repeats
      get.do({ colour: 1 }, { family: 1 });`,
  });
  expect(tsc(out, "--noEmit", ...resolutions.nodenext)).toBe("");
});

test("a package has each family in the byte order of each architecture", () => {
  const folder = installed([loomTree(), "--arch", "x86_64,s390x", "--header", "netlink/rt-link"]);
  const script = `
    for (const arch of ["x86_64", "s390x"]) {
      const { getlink } = await import("kernel/" + arch + "/netlink/rt-link");
      console.log(getlink.dump({}).request.subarray(0, 4).join());
    }`;
  expect(run(folder, script)).toBe("32,0,0,0\n0,0,0,32\n");
});

test("the examples of the manual pass tsc, and get their answers from this machine's kernel", () => {
  need(linux("x64"));
  runNetlinkExamples(loomTree());
});
