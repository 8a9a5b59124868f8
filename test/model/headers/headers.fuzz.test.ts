import fc from "fast-check";
import { expect, test } from "vitest";
import { tokenize } from "../../../src/c/tokenizer.js";
import type { Field } from "../../../src/model/model.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { ioctlMacros, readFiles } from "./read.js";

const WORDS = String.raw`struct union enum typedef int char long const sizeof typeof a b A B F _IOR
  _IOC __attribute__((packed)) __attribute__(( _Alignas __builtin_offsetof defined _Pragma
  { } ( ) [ ] ; , : ? * & = -> . ... # ## << / - ! 0 1 0x7fffffff 08 1.5 'a' ' " "s" /* */ // \ @`;

const PHRASES = [
  ...[
    "#define A",
    "#define B",
    "#define F(a, ...)",
    "#if",
    "#ifdef A",
    "#else",
    "#endif",
    "#undef A",
  ],
  ...["#include <other.h>", "#include", "#pragma pack(", "", "#error"],
].map((directive) => `\n${directive}`);

const DECLARATIONS = [
  "struct a {",
  "struct b { struct a a; };",
  "int a;",
  "};",
  "enum { A, B };",
  "F(a)",
];

const soup = fc
  .array(fc.constantFrom(...WORDS.split(/\s+/), ...PHRASES, ...DECLARATIONS, ...DECLARATIONS), {
    maxLength: 80,
    size: "max",
  })
  .map((words) => words.join(" "));

test("the tokenizer loses nothing but white space", () => {
  const solid = (text: string) => text.replace(/\\[ \t]*\n|[\t-\r \u00a0]/g, "");
  fc.assert(
    fc.property(fc.oneof(soup, fc.string({ unit: "binary" })), (text) => {
      let end = 0;
      for (const token of tokenize(text, { comments: true })) {
        expect(solid(text.slice(end, token.start))).toBe("");
        expect(token.end).toBeGreaterThan(token.start);
        end = token.end;
      }
      expect(solid(text.slice(end))).toBe("");
    }),
    fuzzOptions,
  );
});

test("any header gives a closed model, and a message for each layout that is unknown", () => {
  const flatten = (field: Field): Field[] => [field, ...(field.fields ?? []).flatMap(flatten)];
  fc.assert(
    fc.property(soup, soup, (one, other) => {
      const files = { "linux/ioctl.h": ioctlMacros(), "one.h": one, "other.h": other };
      const { records, messages } = readFiles(files, "x86_64", ["one.h"]);
      const names = records.map(({ header, name }) => `${header} ${name}`);
      for (const { storage } of records.flatMap(({ fields }) => fields.flatMap(flatten))) {
        if (storage?.kind === "record")
          expect(names).toContain(`${storage.header} ${storage.name}`);
      }
      for (const { name, header, size } of records) {
        if (size === null && header === "one.h")
          expect(messages.join()).toContain(`${name} has no layout`);
      }
    }),
    fuzzOptions,
  );
});
