import { expect, test } from "vitest";
import { archNamed } from "../../src/c/arch.js";
import { tokenize } from "../../src/c/tokenizer.js";
import { typesIn } from "../../src/c/tolerant/definitions.js";
import { parseDeclaration, parseDeclarator, parseType } from "../../src/c/tolerant/plain.js";
import { splitDirectives } from "../../src/c/tolerant/tokens.js";
import { evaluateText } from "../../src/c/tolerant/value.js";

test.each([
  ["struct struct lamp* *", "struct lamp **"],
  ["const unsigned char __user*", "const unsigned char __user *"],
  ["struct", undefined],
  ["register value", undefined],
  ["and // or", undefined],
  ["", undefined],
])("the type in %j", (text, type) => {
  expect(parseType(text)).toBe(type);
});

test.each([
  ["*m.planes", { name: "m.planes", pointers: 1, dimensions: [] }],
  ["grid[ N + 1 ] [];", { name: "grid", pointers: 0, dimensions: ["N + 1", ""] }],
  ["flags : 4", { name: "flags", pointers: 0, dimensions: [], bitWidth: 4 }],
  ["Reserved.", undefined],
  ["open[4", undefined],
  ["Note: none", undefined],
])("the declarator in %j", (text, declarator) => {
  expect(parseDeclarator(text)).toEqual(declarator);
});

test("a whole declaration, and prose that is none", () => {
  expect(parseDeclaration("u8 *__pad[2]")).toMatchObject({ type: "u8 *", name: "__pad" });
  expect(parseDeclaration("the lamp is on")).toBeUndefined();
  expect(parseDeclaration("unsigned int")).toBeUndefined();
});

test("the types of a file whose branches each open a brace", () => {
  const { code } = splitDirectives(
    tokenize(`#ifdef WIDE
      struct __packed wide {
      #else
      struct narrow {
      #endif
        enum mode { OFF, ON = F(1, 2) } mode;
      };
      static inline struct narrow *get(void) { struct wide w = { 0 }; }
      }
      ACCESSORS(lamp)
      struct last { int a; };
      typedef union { int a; } one, *two;
      typedef void (*hook)(int a, int b);`),
  );
  const found = typesIn(code).map((type) => {
    const inner = type.kind === "enum" ? type.enumerators : [];
    return [type.kind, type.name?.text ?? "-", ...inner.map(({ text }) => text)].join(" ");
  });
  expect(found.join(", ")).toBe(
    "struct wide, struct narrow, enum mode OFF ON, struct last, union -, typedef one, typedef two, typedef hook",
  );
});

test.each([
  ["2 * MAX - 1", 15n],
  ["(MAX + 7) / 4 << 1", 6n],
  ["65536 * 65536", 1n << 32n],
  ["OTHER + 1", undefined],
  ["sizeof(MAX)", undefined],
  ["1 / 0", undefined],
  ["4 or 8", undefined],
  ["...", undefined],
  [`${"(".repeat(500)}1${")".repeat(500)}`, undefined],
])("the value of expression %#", (text, value) => {
  const arch = archNamed("i386") ?? expect.unreachable();
  expect(evaluateText(text, arch, (name) => (name === "MAX" ? 8n : undefined))).toBe(value);
});
