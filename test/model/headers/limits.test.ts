import { expect, test } from "vitest";
import { readFiles } from "./read.js";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

const DEEP = 20_000;
const doubling = `#define M0 x\n${lines(40, (i) => `#define M${i + 1} M${i} M${i}`)}\n`;

test.each([
  ["parentheses", "nesting depth", `#define A ${"(".repeat(DEEP)}1`],
  ["operators", "nesting depth", `#if ${"! ".repeat(DEEP)}1\n#endif`],
  ["casts", "nesting depth", `#define A ${"(int)".repeat(DEEP)}1`],
  ["choices", "nesting depth", `#define A ${"1 ? 1 : ".repeat(DEEP)}1`],
  ["records", "nesting depth", "struct { ".repeat(DEEP)],
  ["declarators", "nesting depth", `int ${"(*".repeat(DEEP)}`],
  ["pointers", "nesting depth", `typedef int ${"*".repeat(DEEP)}p;`],
  ["typeofs", "nesting depth", "typeof(".repeat(DEEP)],
  ["alignments", "nesting depth", "_Alignas(".repeat(DEEP)],
  ["typedefs", "nesting depth", `typedef int t0;${lines(DEEP, (i) => `typedef t${i} t${i + 1};`)}`],
  [
    "nameless records",
    "nesting depth",
    `typedef int t0;${lines(DEEP, (i) => `typedef struct { t${i} a; } t${i + 1}[1];`)} struct s { t${DEEP} a; };`,
  ],
  ["arguments", "nesting depth", `#define F(x) x\n${"F(".repeat(1000)}${")".repeat(1000)}`],
  ["a macro that doubles", "macro expansion", `${doubling}M40`],
  [
    "a name that doubles",
    "macro expansion",
    `#define J(x) x ## x\n#define D(x) J(x)\n${"D(".repeat(40)}a${")".repeat(40)}`,
  ],
  [
    "a string that doubles",
    "macro expansion",
    `#define S(x) #x\n#define Q(x) S(x)\n${"Q(".repeat(40)}a${")".repeat(40)}`,
  ],
  ["many large macros", "header size", `${doubling}${"M16 ".repeat(1000)}`],
  [
    "a long string used often",
    "header size",
    `#define S "${"s".repeat(100_000)}"\n${lines(1000, (i) => `#define S${i} S`)}`,
  ],
  ["a header that includes itself", "include depth", '#include "bad.h"'],
  ["many includes", "include count", "#include <good.h>\n".repeat(DEEP)],
  [
    "fields that double",
    "field count",
    `struct s { ${"struct { ".repeat(40)}${"} a, b; ".repeat(40)} };`,
  ],
])("%s past the %s limit cost only their header", (_, limit, text) => {
  const { constants, messages } = readFiles({ "bad.h": text, "good.h": "#define GOOD 1" });
  expect(messages.at(-1)).toMatch(new RegExp(`bad.h is left out: .* the ${limit} limit`));
  expect(constants).toMatchObject([{ name: "GOOD" }]);
});

test.each([
  ["members", `struct s { ${lines(50_000, (i) => `char m${i}; /* m */`)} };`],
  ["members on one line", `struct s { ${"char m; /* m */ ".repeat(50_000)} };`],
  [
    "conditionals",
    `${"#if 1\n".repeat(50_000)}struct s { char m[50000]; };${"\n#endif".repeat(50_000)}`,
  ],
  ["terms", `struct s { char m[${"1 + ".repeat(50_000)}0]; };`],
  [
    "pragmas",
    `${"#pragma pack(push, a)\n#pragma pack(pop, a)\n".repeat(50_000)}struct s { char m[50000]; };`,
  ],
  [
    "offsets",
    `struct s { ${lines(50_000, (i) => `char m${i};`)} };${"_Alignas(__builtin_offsetof(struct s, m49999) * 0) int a;".repeat(50_000)}`,
  ],
  ["comments", `${"/* c */\n".repeat(50_000)}struct s { char m[50000]; };`],
])("50,000 %s are within the limits", (_, text) => {
  const { records, messages } = readFiles({ "long.h": text });
  expect(messages).toEqual([]);
  expect(records[0]?.size).toBe(50_000);
});

test("a size that a double cannot hold is unknown", () => {
  const { records } = readFiles({ "a.h": "struct s { char a[1ULL << 40][1ULL << 40]; };" });
  expect(records[0]?.size).toBeNull();
});
