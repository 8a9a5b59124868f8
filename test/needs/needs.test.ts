import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { archNamed } from "../../src/c/arch.js";
import { Series, wholeRelease } from "../../src/history/series.js";
import { readProgram } from "../../src/needs/files.js";
import { needsLaterThan } from "../../src/needs/gate.js";
import { needsOf } from "../../src/needs/needs.js";
import { modelOf } from "../diff/releases.js";
import { scratch } from "../support/cli.js";

const steps = {
  "5.0": "",
  "5.1": "#define LAMP_DIM 1\n#define __NR_glow 400",
  "5.2": "enum lamp_hue { LAMP_RED };\nstruct lamp_fade { int time; };",
  "5.3": "#define lamp_shade u.shade\n#define LAMP_BLINK 2",
  "5.8": "#define LAMP_LAST 3",
};

const models = Object.keys(steps).map((label, n) => {
  const from = (first: number, code: string) => (n >= first ? code : "");
  return modelOf(label, {
    "lamp.h": `
      ${n < 3 ? "#define LAMP_OLD 9" : ""}
      struct lamp_bulb { int watts; ${from(2, "int volts;")} };
      struct lamp {
        int level; ${from(1, "int speed;")}
        struct lamp_bulb bulb, *spare;
        union { int glow; ${from(3, "int shade;")} } u;
        union { int reserved; ${from(2, "int fd;")} };
      };
      typedef struct lamp lamp_t;
      ${Object.values(steps)
        .slice(0, n + 1)
        .join("\n")}`,
    ...(n >= 2 && {
      "fan.h": "#define FAN_ON 1\n#define VERSION 1\nenum fan_speed { FAN_SLOW, FAN_FAST };",
    }),
    ...(n >= 3 && { "eventfd.h": "#define EFD_CLOEXEC 1" }),
  });
});

function needs(files: Record<string, string>, defines: Record<string, string | null> = {}) {
  const folder = scratch(files);
  const program = readProgram([join(folder, Object.keys(files)[0] ?? "")]);
  const series = new Series(models.map(wholeRelease));
  return needsOf(program, series, archNamed("x86_64"), new Map(Object.entries(defines)));
}

const ofC = (code: string, defines = {}) =>
  needs({ "main.c": `#include <linux/lamp.h>\n${code}\n` }, defines);

test.each([
  ["int x = LAMP_DIM;", "5.1", "LAMP_DIM"],
  ["int x = 2 * LAMP_RED;", "5.2", "LAMP_RED"],
  ["void f(int a) { g(a * LAMP_RED, 1); }", "5.2", "LAMP_RED"],
  ["void f(int a) { switch (a) { case LAMP_RED: break; } }", "5.2", "LAMP_RED"],
  ["int x = sizeof(struct lamp_fade);", "5.2", "lamp_fade"],
  ["void f(enum lamp_hue hue);", "5.2", "lamp_hue"],
  ["#include <linux/fan.h>", "5.2", "linux/fan.h"],
  ["#include_next <linux/fan.h>", "5.2", "linux/fan.h"],
  ["#include <libfan.h>\nint x = FAN_FAST;", "5.2", "FAN_FAST"],
  ["void f(void) { syscall(SYS_glow); }", "5.1", "SYS_glow"],
  ["void f(struct lamp *l) { if (l->speed) return; }", "5.1", "lamp.speed"],
  ["void f(void) { struct lamp a, b[2]; b[1].fd = 0; }", "5.2", "lamp.fd"],
  ["lamp_t l; int f(void) { return l.spare->volts; }", "5.2", "lamp_bulb.volts"],
  ["struct lamp l = { .level = 1, .u = { .shade = 2 } };", "5.3", "lamp.u.shade"],
  ["struct lamp l[] = { { .bulb.volts = 2 } };", "5.2", "lamp_bulb.volts"],
  ["void f(void) { g(&(struct lamp){ .speed = 1 }); }", "5.1", "lamp.speed"],
  ["int f(void *p) { return ((struct lamp *)p)->speed; }", "5.1", "lamp.speed"],
  ["int x = offsetof(struct lamp, u.shade);", "5.3", "lamp.u.shade"],
  ["struct lamp *get(void); int f(void) { return get()->fd; }", "5.2", "lamp.fd"],
  [
    "typedef struct { union { struct lamp l; }; } own; int f(own *o) { o->l.fd; }",
    "5.2",
    "lamp.fd",
  ],
  ["void f(struct lamp *l) { l->lamp_shade = 1; }", "5.3", "lamp_shade"],
  ["#define ON LAMP_DIM\n#define BOTH (ON | 2)\nint x = BOTH;", "5.1", "LAMP_DIM"],
  ["#ifdef __linux__\nint x = LAMP_DIM;\n#endif", "5.1", "LAMP_DIM"],
  ["#ifndef OWN_H\n#define OWN_H\nint x = LAMP_DIM;\n#endif", "5.1", "LAMP_DIM"],
  ["#ifndef LAMP_DIM\n#error too old\n#endif", "5.1", "#error too old"],
])("%s needs %s, for %s", (code, oldest, name) => {
  const found = ofC(code);
  expect(found).toMatchObject({ oldest, unjudged: [] });
  expect(found.uses[0]).toMatchObject({ name, since: oldest });
  expect(found.uses[0]).not.toHaveProperty("dependsOn");
});

test.each([
  '/* LAMP_DIM */ char *s = "LAMP_DIM";',
  "#if 0\nit's LAMP_DIM\n#endif",
  "#ifdef LAMP_DIM\nint x = LAMP_DIM;\n#endif",
  "#if defined(DEBUG) && defined(LAMP_DIM)\nint x = LAMP_DIM;\n#endif",
  "#ifndef LAMP_DIM\nint x;\n#else\nint x = LAMP_DIM;\n#endif",
  "#ifdef LAMP_BLINK\nstruct lamp l = { .fd = LAMP_RED };\n#endif",
  "#ifndef LAMP_DIM\n#define LAMP_DIM 1\n#endif\nint x = LAMP_DIM;",
  "#ifndef LAMP_BLINK\nstruct lamp_fade { int time; };\n#endif\nstruct lamp_fade f = { .time = 1 };",
  "#if LINUX_VERSION_CODE >= KERNEL_VERSION(5, 2, 0)\nint x = LAMP_RED;\n#endif",
  "#if __has_include(<linux/fan.h>)\n#include <linux/fan.h>\nint x = FAN_ON;\n#endif",
  "#if defined(__FreeBSD__) || defined(__aarch64__)\nint x = LAMP_DIM;\n#endif",
  "#define OLD 1\n#if !OLD\nint x = LAMP_DIM;\n#endif",
  "#define UNUSED LAMP_DIM",
  "#ifdef LAMP_FUTURE\nint x = LAMP_FUTURE | LAMP_DIM;\n#endif",
  "enum { LAMP_RED }; int x = LAMP_RED;",
  "int lamp_fade(int LAMP_RED) { return LAMP_RED; }",
  "struct own { int speed; }; void f(struct lamp *l) { { struct own *l; l->speed; } }",
])("%j needs nothing new", (code) => {
  expect(ofC(code)).toMatchObject({ oldest: "5.0", unjudged: [] });
});

test("a stable update past 255 does not pass for the next release", () => {
  const code = "#if LINUX_VERSION_CODE >= KERNEL_VERSION(5, 1, 0)\nint x = LAMP_DIM;\n#endif\n";
  const program = readProgram([join(scratch({ "main.c": code }), "main.c")]);
  const releases = [{ ...models[0], label: "5.0.300" }, models[1]].map(wholeRelease);
  const { oldest } = needsOf(program, new Series(releases), archNamed("x86_64"), new Map());
  expect(oldest).toBe("5.0.300");
});

test("a use under #ifdef of its name is listed as optional", () => {
  const { uses, optional } = ofC("#ifdef LAMP_DIM\nint x = LAMP_DIM;\n#endif");
  expect(uses.map(({ name }) => name)).toEqual(["linux/lamp.h"]);
  expect(optional).toMatchObject([{ name: "LAMP_DIM", since: "5.1", at: { line: 3 } }]);
});

test("the use that is shown is one that decides", () => {
  const { uses } = ofC("#ifdef LAMP_DIM\nint x = LAMP_DIM;\n#endif\nint y = LAMP_DIM;");
  expect(uses[0]).toMatchObject({ at: { line: 5 }, lacking: ["5.0"] });
});

test("a use under a macro of the build counts, unless the flags settle it", () => {
  const code = "#if HAVE_HUE > 1\nint x = LAMP_RED;\n#endif";
  expect(ofC(code).uses[0]).toMatchObject({ since: "5.2", dependsOn: ["HAVE_HUE"] });
  expect(ofC(code, { HAVE_HUE: null }).oldest).toBe("5.0");
  expect(ofC(code, { HAVE_HUE: "1" }).oldest).toBe("5.0");
  expect(ofC(code, { HAVE_HUE: "2" }).uses[0]).not.toHaveProperty("dependsOn");
});

test("a name that is gone gives an upper bound, and may leave no release", () => {
  expect(ofC("int x = LAMP_OLD | LAMP_DIM;")).toMatchObject({ oldest: "5.1", newest: "5.2" });
  expect(ofC("int x = LAMP_OLD | LAMP_BLINK;").oldest).toBeNull();
  expect(ofC("struct lamp l = { .future = 1 };").oldest).toBeNull();
});

test("a header in quotes is read, but another C file's macro does not count", () => {
  const code = '#include "own.h"\nint x = LAMP_RED;';
  expect(needs({ "main.c": code, "own.h": "#define LAMP_RED 0" }).oldest).toBe("5.0");
  const written = { "a.c": "#define LAMP_RED 0", "b.c": "int x = LAMP_RED;" };
  const series = new Series(models.map(wholeRelease));
  const found = needsOf(readProgram([scratch(written)]), series, archNamed("x86_64"), new Map());
  expect(found.oldest).toBe("5.2");
});

test.each([
  ['#include "config.h"', "unread", "config.h"],
  ["int f(void) { return find()->speed; }", "member", "speed"],
  ["#define SPEED(l) (l)->speed\nint x = SPEED(y);", "member", "speed"],
  ["#define FLAG(x) LAMP_##x\nint x = FLAG(DIM);", "pasted", "LAMP_"],
  ["int x = LAMP_FUTURE;", "unknown", "LAMP_FUTURE"],
  ["#include <sys/eventfd.h>\nint x = EFD_CLOEXEC;", "library", "EFD_CLOEXEC"],
  ["int x = VERSION;", "namesake", "VERSION"],
  ["void f(void) { glow(1); }", "call", "glow()"],
])("%j is not judged", (code, kind, name) => {
  expect(ofC(code)).toMatchObject({ oldest: "5.0", unjudged: [{ kind, name }] });
});

test("a header that could not be read leaves its release unknown", () => {
  const [first, ...rest] = models;
  const unreadable = [{ file: "x", header: "linux/fan.h", reason: "x" }];
  const all = [{ ...first, basis: { ...first.basis, unreadable } }, ...rest];
  const program = readProgram([scratch({ "a.c": "int x = FAN_ON;" })]);
  const found = needsOf(program, new Series(all.map(wholeRelease)), archNamed("x86_64"), new Map());
  expect(found.releases[0].suffices).toBeNull();
  expect(found.unjudged).toMatchObject([{ kind: "release", releases: ["5.0"] }]);
  expect(() => needsLaterThan("5.0", found)).toThrow(/could not all be read/);
});

test("the gate says so where the releases do not tell", () => {
  const late = ofC("int x = LAMP_LAST;");
  expect(late).toMatchObject({ oldest: "5.8", after: "5.3" });
  expect(needsLaterThan("5.3", late)).toBe(true);
  expect(needsLaterThan("4.19", late)).toBe(true);
  expect(needsLaterThan("v5.8", late)).toBe(false);
  expect(needsLaterThan("6.1", late)).toBe(false);
  expect(() => needsLaterThan("5.5", late)).toThrow(/add it to --in/);
  expect(() => needsLaterThan("4.19", ofC(""))).toThrow(/add it to --in/);
  expect(() => needsLaterThan("next", late)).toThrow(/name one of the releases/);
  expect(() => needsLaterThan("5.8", ofC("int x = LAMP_FUTURE;"))).toThrow(/no release has/);
});

test.each([
  ["#if A\n", /main.c:2: this conditional has no #endif/],
  [`int x = ${"(".repeat(5000)};`, /main.c:2: this code exceeds the nesting depth/],
])("bad C is refused at its line", (code, message) => {
  expect(() => ofC(code)).toThrow(message);
});

const imports = `import * as k from "./kernel/linux/lamp.js";
import { lamp, type lamp_bulb as Bulb } from "kernel/linux/lamp";`;

test.each([
  ['import { LAMP_DIM as DIM } from "kernel";', "5.1", "LAMP_DIM"],
  ['export { LAMP_DIM } from "kernel/linux/lamp";', "5.1", "LAMP_DIM"],
  ['const { LAMP_RED } = require("kernel/linux/lamp");', "5.2", "LAMP_RED"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the code that is read.
  ["log(/'/.test(`k.LAMP_LAST ${k.LAMP_RED}`)); // k.LAMP_LAST", "5.2", "LAMP_RED"],
  ["lamp.encode({ level: 1, u: { shade: 2 } });", "5.3", "lamp.u.shade"],
  ["const { speed } = ioctl(fd, REQUEST, k.lamp);", "5.1", "lamp.speed"],
  ["ioctl(fd, REQUEST, lamp, { ...rest, fd });", "5.2", "lamp.fd"],
  [
    "const one = lamp.decode(bytes);\nif (one) log(one.bulb?.volts.toFixed());",
    "5.2",
    "lamp_bulb.volts",
  ],
  ["function f(b: Input<Bulb>) { return b.volts; }", "5.2", "lamp_bulb.volts"],
  ["const b: Bulb = { volts: 1 };", "5.2", "lamp_bulb.volts"],
  ["log(lamp.offsets.speed, lamp.size);", "5.1", "lamp.speed"],
  ['lamp.bytesOf("fd", bytes);', "5.2", "lamp.fd"],
  ["const LAMP_RED = 1; other.level = LAMP_RED;", "5.0", "lamp"],
])("the TypeScript %s needs %s", (code, oldest, name) => {
  const found = needs({ "main.ts": `${imports}\n${code}\n` });
  expect(found).toMatchObject({ oldest, unjudged: [] });
  expect(found.uses[0]).toMatchObject({ name });
});

test("a member of an unknown value is doubted only if it could change the answer", () => {
  const { unjudged } = needs({ "main.ts": `${imports}\nlog(find().level, { speed: 1 }, any.fd);` });
  expect(unjudged.map(({ name }) => name)).toEqual(["speed", "fd"]);
});

test("a member that no release gives a TypeScript struct is not judged", () => {
  const code = `const one = lamp.decode(bytes);
log(one.level, one.sparkle, one.toString(), lamp.align, lamp.decodeAll(bytes).length);
log(ioctl(fd, k.lamp_bulb, lamp).level);
lamp.encode({ glow: 1 });`;
  expect(needs({ "main.ts": `${imports}\n${code}\n` }).unjudged).toMatchObject([
    { kind: "unknown", name: "lamp.sparkle" },
    { kind: "unknown", name: "lamp.glow" },
  ]);
});

test("TypeScript that computes a name, or imports an unknown one, is not judged", () => {
  const { unjudged } = needs({ "main.ts": `${imports}\nlog(k[name], k.LAMP_FUTURE);` });
  expect(unjudged.map(({ kind }) => kind).sort()).toEqual(["computed", "unknown"]);
});

describe("a name that moves into the included header", () => {
  const moving = [
    modelOf("5.0", { "lamp.h": "", "bulb.h": "#define BULB_ON 1" }),
    modelOf("5.1", { "lamp.h": "#include <linux/bulb.h>", "bulb.h": "#define BULB_ON 1" }),
    modelOf("5.2", { "lamp.h": "#define BULB_ON 1", "bulb.h": "" }),
  ];
  const including = (headers: string[], code = "int x = BULB_ON;") => {
    const text = `${headers.map((one) => `#include <${one}>\n`).join("")}${code}\n`;
    const program = readProgram([scratch({ "main.c": text })]);
    return needsOf(program, new Series(moving.map(wholeRelease)), archNamed("x86_64"), new Map());
  };

  test("counts from the release in which that header gives it", () => {
    expect(including(["stdio.h", "linux/lamp.h"])).toMatchObject({ oldest: "5.1", unjudged: [] });
    expect(including(["linux/bulb.h", "linux/lamp.h"]).oldest).toBe("5.0");
  });

  test("is gone for a program that includes the header which it left", () => {
    expect(including(["linux/bulb.h"])).toMatchObject({ oldest: "5.0", newest: "5.1" });
  });

  test("is not defined for an #ifdef before that", () => {
    const code = "#ifndef BULB_ON\n#error too old\n#endif";
    expect(including(["linux/lamp.h"], code).oldest).toBe("5.1");
  });

  test("is not judged where a library may pass it on", () => {
    expect(including(["libbulb.h", "linux/lamp.h"])).toMatchObject({
      oldest: "5.0",
      unjudged: [{ kind: "moved", name: "BULB_ON", since: "5.1" }],
    });
  });
});

test("a definition that the build may leave out does not hide a use", () => {
  const code = (rest: string) =>
    `#ifdef COMPAT\n#define LAMP_DIM 1\n${rest}#endif\nint x = LAMP_DIM;`;
  expect(ofC(code("")).uses[0]).toMatchObject({ name: "LAMP_DIM", dependsOn: ["COMPAT"] });
  expect(ofC(code(""), { COMPAT: "1" }).oldest).toBe("5.0");
  expect(ofC(code("#else\n#define LAMP_DIM 2\n")).oldest).toBe("5.0");
});

test("an enumerator is not defined for #ifdef", () => {
  const { releases } = ofC("#ifndef LAMP_RED\nint x = LAMP_BLINK;\n#endif");
  expect(releases.find(({ suffices }) => suffices).release).toBe("5.3");
});

test("TypeScript uses an enumerator through its enum", () => {
  const { uses } = needs({ "main.ts": `${imports}\nlog(k.lamp_hue.LAMP_RED);` });
  expect(uses.map(({ name }) => name)).toContain("LAMP_RED");
});

test.each([
  ['import { PUMP_ON } from "api/linux/pump";', "unknown", "PUMP_ON"],
  ['import { SYS_future } from "api/sys/syscall";', "unknown", "SYS_future"],
  ['import { getlink } from "./kernel/netlink/rt-link.js";', "netlink", "rt-link"],
])("%s is not judged", (code, kind, name) => {
  expect(needs({ "main.ts": code }).unjudged).toMatchObject([{ kind, name }]);
});
