import { expect, test } from "vitest";
import { Installation } from "../../src/c/install/installation.js";
import { spell } from "../../src/c/tokenizer.js";
import { spellType } from "../../src/c/types.js";
import { UnitReader } from "../../src/c/unit.js";
import { memorySource } from "../../src/source/memory.js";
import { arch } from "../model/headers/read.js";
import { accepted, rejected } from "./fault-cases.js";

function read(text: string) {
  const installation = new Installation(memorySource({ "a.h": `${text}\n` }), arch());
  return new UnitReader(installation).read("a.h");
}

test.each(rejected)("%j does not compile", (header, reason) => {
  const [fault] = read(header).faults;
  expect(fault?.message).toContain(reason);
  expect(fault?.at.file).toBe("a.h");
  expect(fault?.missingInclude).toBe(header.startsWith("#include"));
});

test.each(accepted)("%j compiles", (header) => {
  expect(read(header).faults).toEqual([]);
});

test("a type that is used without its include is borrowed, and no fault", () => {
  const { faults, borrowed } = read("struct a { __u32 x, y; struct sockaddr *to; };");
  expect(faults).toEqual([]);
  expect(borrowed.map(({ message }) => message)).toEqual([
    "the type __u32 is used without an include",
  ]);
});

test("a function definition keeps its signature, its expanded body and its span", () => {
  const { functions } = read(`#define STEP 2
    int declared(void);
    static inline long next(const char *from, int, ...)
    { return *from + STEP; }`).parser.scope;
  const summaries = functions.map(({ name, type, body, first, last }) => ({
    name: name.text,
    result: spellType(type.target),
    parameters: type.parameterList?.map(({ name, type }) => [name, spellType(type)]),
    variadic: type.variadic,
    body: spell(body),
    lines: [first.line, last.line],
  }));
  expect(summaries).toEqual([
    {
      name: "next",
      result: "long",
      parameters: [
        ["from", "const char *"],
        [undefined, "int"],
      ],
      variadic: true,
      body: "{ return *from + 2; }",
      lines: [3, 4],
    },
  ]);
});
