// Function-like macros, inline functions and ioctls with parameters.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import type { Model } from "../../../src/model/model.js";
import { kerndoc, scratch, writeFiles } from "../../support/cli.js";
import { need } from "../../support/need.js";
import { tool } from "../../support/prerequisites.js";
import { holdFunctionsAgainstClang } from "./function-oracle.js";
import { fixtureTree, generate, load, resolutions, tsc } from "./generated.js";
import { triples } from "./oracle.js";

function reelTree(): string {
  const tree = scratch({
    "include/uapi/linux/reel.h": readFileSync(join(fixtureTree, "../functions.h")),
  });
  cpSync(fixtureTree, tree, { recursive: true });
  return tree;
}

function modelOf(tree: string, arch = "x86_64"): Model {
  return JSON.parse(kerndoc(["model", tree, "--arch", arch, "--quiet"]).stdout);
}

function reelFrom(model: Model) {
  const saved = join(scratch({ "model.json": JSON.stringify(model) }), "model.json");
  const out = generate([saved, "--header", "linux/reel.h"]);
  const text = readFileSync(join(out, "linux/reel.ts"), "utf8");
  return { out, text, reel: load(out, ["linux/reel"])["linux/reel"] };
}

describe("every function equals clang", () => {
  beforeEach(() => need(tool("clang")));

  test.each(["x86_64", "mips"] as const)("on %s", (arch) => {
    const tree = reelTree();
    const model = modelOf(tree, arch);
    const { reel } = reelFrom(model);
    const flags = [`--target=${triples[arch]}`, `-I${tree}/include/uapi`];
    const oracle = { model, flags, moduleOf: () => reel };
    const { functions, calls, faults } = holdFunctionsAgainstClang("linux/reel.h", oracle);
    expect(faults).toEqual([]);
    expect(functions).toBe(30);
    expect(calls).toBeGreaterThan(800);

    const off = { ...reel, REEL_BELOW: (x: number) => Number(x < 10) };
    const caught = holdFunctionsAgainstClang("linux/reel.h", { ...oracle, moduleOf: () => off });
    expect(caught.faults).toContainEqual(expect.stringMatching(/^REEL_BELOW.* gave 1$/));
  });
});

test("a result is a number or a bigint by its C type, and what C leaves undefined throws", () => {
  const { reel } = reelFrom(modelOf(reelTree()));
  expect(reel.REEL_CODE(1, 2, 3, 0xff)).toBe(0xff030201);
  expect(reel.REEL_CODE("Y", "1", "6", " ")).toBe(0x20363159);
  expect([reel.REEL_ALIGN(5), reel.REEL_ALIGN(5n), reel.REEL_SPACE(5)]).toEqual([8, 8n, 37]);
  expect([reel.REEL_BIT(31), reel.REEL_LONG_BIT(1)]).toEqual([-(2 ** 31), 2n]);
  expect(reel.REEL_SPACE(-33)).toBe(2n ** 64n - 1n);
  expect(reel.REEL_HIGH(1n)).toBe(2n ** 40n);
  expect(() => reel.REEL_HIGH(1)).toThrow(
    "REEL_HIGH has no value for these arguments: it shifts a 32-bit value by 40",
  );
  expect(() => reel.REEL_RATIO(1, 0)).toThrow("it divides by zero");
  expect(() => reel.REEL_BIT(1.5)).toThrow("REEL_BIT: n: 1.5 is neither a safe integer");
  expect(() => reel.REEL_BIT()).toThrow("REEL_BIT: n: expected an integer, not undefined");
  expect(() => reel.REEL_OK({}, 99)).toThrow("REEL_OK: r.length: expected an integer");
});

test("an ioctl with parameters is exact, or throws", () => {
  const { reel } = reelFrom(modelOf(reelTree()));
  expect(reel.KNOT_TIE(511)).toBe(0x7fe06b00);
  expect(() => reel.KNOT_TIE(512)).toThrow(RangeError);
  expect(reel.KNOT_SQUARE(3)).toBe(0x80096b01);
  expect(() => reel.KNOT_SQUARE(256)).toThrow("KNOT_SQUARE(256) does not fit the 32 bits");
  // No sample of its formula meets the exception.
  expect([99, 100].map(reel.KNOT_ODD_ONE)).toEqual([0x6b63, 0x6b00]);
});

test("what cannot be exact is left out, and a comment says why", () => {
  const { text } = reelFrom(modelOf(reelTree()));
  expect(
    text.replaceAll(/(?<=\/\/.*)\n\/\//g, "").match(/\w+\(\) is left out.*/g),
  ).toMatchInlineSnapshot(`
    [
      "REEL_DATA() is left out: it works on a pointer.",
      "REEL_SET() is left out: it is not an expression that only reads its arguments.",
      "REEL_PASTE() is left out: it makes a name or a string of an argument.",
      "REEL_SIZE() is left out: it needs the size of an argument, which may be a type.",
      "REEL_CLEAR() is left out: it is a statement, a declaration or an initializer.",
      "REEL_PAGES() is left out: PAGE_SIZE is not defined.",
      "REEL_TWICE() is left out: it reads from an argument whose type is not known.",
      "REEL_NEXT_LENGTH() is left out: it works on a pointer.",
      "REEL_INITIAL() is left out: it reads name, which a codec gives as text or by another name.",
      "REEL_ALL() is left out: it takes any number of arguments.",
      "reel_by_hand() is left out: it does more than assign integers and branch with if.",
      "reel_count() is left out: it does more than assign integers and branch with if.",
      "reel_forever() is left out: it calls reel_forever, which is left out.",
      "reel_ignores() is left out: it does more than assign integers and branch with if.",
      "reel_reset() is left out: it returns no integer.",
    ]
  `);
});

test("the types of results follow the arguments", () => {
  const { out } = reelFrom(modelOf(reelTree()));
  writeFiles(out, {
    "use.ts": `
      import * as k from "./linux/reel.js";
      const numbers: number[] = [k.REEL_ALIGN(1), k.REEL_SPACE(1), k.REEL_BELOW(BigInt(1))];
      const bigints: bigint[] = [k.REEL_ALIGN(BigInt(1)), k.REEL_WIDE_BIT(1)];
      k.REEL_OK(k.reel.decode(k.reel.encode()), 1);
      // @ts-expect-error: it may be either
      const mixed: number = k.REEL_ROUND(BigInt(1), 4);
      // @ts-expect-error: it is another record
      k.REEL_OK(k.knot.decode(k.knot.encode()), 1);`,
  });
  expect(tsc(out, "--noEmit", ...resolutions.nodenext)).toBe("");
});

test.each(["$1 (float)", "$1 +", "$1 $1"])("the steps %s leave their function out", (steps) => {
  const model = modelOf(reelTree());
  const macro = model.macros?.find(({ name }) => name === "REEL_BIT");
  Object.assign(macro?.computation ?? {}, { steps });
  expect(reelFrom(model).text).toContain("REEL_BIT() is left out: it has a step that this kerndoc");
});

test("a model saved without computations keeps its ioctls, and differs in nothing", () => {
  const tree = reelTree();
  const old = JSON.stringify(modelOf(tree), (key, value) =>
    key === "computation" ? undefined : value,
  );
  const { reel, text } = reelFrom(JSON.parse(old));
  expect(reel.KNOT_TIE(2)).toBe(0x40406b00);
  expect(text).toContain("REEL_BIT() is left out: the saved model does not say what it computes.");
  const saved = join(scratch({ "old.json": old }), "old.json");
  const { changes } = JSON.parse(kerndoc(["diff", saved, tree, "--format", "json"]).stdout);
  expect(changes).toEqual([]);
});

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie("expression");
  const infix = fc.constantFrom(..."* / % + - << >> < >= == & ^ | && ||".split(" "));
  const casts = [
    "char",
    "unsigned short",
    "int",
    "unsigned",
    "long",
    "__u64",
    "_Bool",
    "typeof(b)",
  ];
  const prefix = fc.constantFrom("-", "+", "~", "!", ...casts.map((type) => `(${type})`));
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("a", "b", "a", "b", "3", "-7", "5U", "9L", "2ULL", "sizeof(int)"),
      fc.tuple(inner, infix, inner).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(inner, infix, inner, infix, inner).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(prefix, inner).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(inner, inner, inner).map(([test, yes, no]) => `(${test} ? ${yes} : ${no})`),
    ),
  };
});

test("random macros equal clang", () => {
  need(tool("clang"));
  const bodies = fc.sample(expression, { seed: 1, numRuns: 150 });
  const tree = reelTree();
  const macros = bodies.map((body, n) => `#define RANDOM_${n}(a, b) ${body}\n`).join("");
  writeFiles(tree, { "include/uapi/linux/reel.h": `#include <linux/types.h>\n${macros}` });
  const model = modelOf(tree);
  const { reel } = reelFrom(model);
  const flags = [`--target=${triples.x86_64}`, `-I${tree}/include/uapi`];
  const oracle = { model, flags, moduleOf: () => reel };
  const { functions, faults } = holdFunctionsAgainstClang("linux/reel.h", oracle);
  expect(faults).toEqual([]);
  expect(functions).toBeGreaterThan(120);
});
