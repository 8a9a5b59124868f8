// Seeded random C, for holding layouts and arithmetic against a compiler.
import fc from "fast-check";

const INTEGERS = ["char", "unsigned char", "short", "int", "unsigned", "long", "long long"];
const OTHERS = [
  "_Bool",
  "float",
  "double",
  "long double",
  "void *",
  "wide",
  "loose",
  "tiny",
  "huge",
];

const PREAMBLE = `
typedef long long wide __attribute__((aligned(8)));
typedef int loose __attribute__((aligned(2)));
typedef enum __attribute__((packed)) { TINY = 200 } tiny;
typedef enum { HUGE = 1LL << 40 } huge;
`;

const rarely = (...texts: string[]) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant("") }, fc.constantFrom(...texts));

const attribute = rarely(
  ...["packed", "aligned", "aligned(1)", "aligned(2)", "aligned(8)", "packed, aligned(4)"].map(
    (text) => `__attribute__((${text}))`,
  ),
);

const bitFieldTypes = { char: 8, short: 16, int: 32, long: 32, "long long": 64, wide: 64, tiny: 8 };

/** `@` stands for the member's name, and `#` for the record before this one. */
const bitField = fc
  .tuple(fc.constantFrom(...Object.entries(bitFieldTypes)), fc.nat(64), fc.nat(4), attribute)
  .map(([[type, bits], width, named, attribute]) =>
    named === 0
      ? `${type} : ${width % 3 === 0 ? 0 : width % bits} ${attribute};`
      : `${type} @ : ${(width % bits) + 1} ${attribute};`,
  );

const plainMember = fc
  .tuple(fc.constantFrom(...INTEGERS, ...OTHERS, "#"), rarely("[0]", "[3]", "[2][5]"), attribute)
  .map(([type, dimensions, attribute]) => `${type} @${dimensions} ${attribute};`);

const record = fc.record({
  kind: fc.constantFrom("struct", "struct", "struct", "union"),
  members: fc.array(fc.oneof(bitField, plainMember), { maxLength: 8 }),
  attribute,
  pack: rarely("1", "2", "4", "8"),
});

/** A header of `count` records, `r0` and so on, each of which is used in a `sizeof`. */
export function randomRecords(count: number, seed: number): string {
  const records = fc.sample(record, { numRuns: count, seed, unbiased: true });
  const texts = records.map(({ kind, members, attribute, pack }, index) => {
    const before = index % 4 === 0 ? "int" : `${records[index - 1]?.kind} r${index - 1}`;
    const body = members.map((member, at) => member.replace("@", `m${at}`).replace("#", before));
    const definition = `${kind} r${index} { ${body.join(" ")} } ${attribute};`;
    const use = `extern char size${index}[sizeof(${kind} r${index})];`;
    return `#pragma pack(${pack})\n${definition}\n${use}\n`;
  });
  return PREAMBLE + texts.join("");
}

const literal = fc
  .tuple(
    fc.constantFrom(
      "0",
      "1",
      "7",
      "31",
      "010",
      "255",
      "0x7fffffff",
      "0x80000000",
      "2147483648",
      "0xffffffffffffffff",
    ),
    rarely("U", "L", "UL", "LL", "ULL"),
  )
  .map((parts) => parts.join(""));

const OPERATORS = "+ - * / % << >> & | ^ < >= == != && ||".split(" ");

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie("expression");
  const type = fc.constantFrom(...INTEGERS, "unsigned long", "unsigned short", "_Bool");
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      literal,
      fc.constantFrom(
        "'a'",
        "'\\377'",
        "sizeof(long)",
        "__alignof__(long long)",
        "_Alignof(double)",
      ),
      fc.tuple(fc.constantFrom("-", "~", "!", "sizeof"), inner).map(([a, b]) => `${a} (${b})`),
      fc.tuple(type, inner).map(([a, b]) => `(${a})(${b})`),
      fc.tuple(inner, fc.constantFrom(...OPERATORS), inner).map((parts) => parts.join(" ")),
      fc.tuple(inner, inner, inner).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  };
});

/** A header of `count` macros. */
export function randomConstants(count: number, seed: number): string {
  const samples = fc.sample(expression, { numRuns: count, seed, unbiased: true });
  return samples.map((text, index) => `#define C${index} (${text})\n`).join("");
}
