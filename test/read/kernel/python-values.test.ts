import { expect, test } from "vitest";
import { printedValue } from "../../../src/read/kernel/python/values.js";

// The right sides are what Python's repr() gives, with dictionaries sorted as Sphinx sorts them.
test.each([
  ['{\n  "b": 1,\n  "a": [2,3],\n}', "{'a': [2, 3], 'b': 1}"],
  ['("a" \\\n "b",)', "('ab',)"],
  [String.raw`r"\d'"`, String.raw`"\\d'"`],
  [String.raw`"\xf6\1\n'\""`, String.raw`'ö\x01\n\'"'`],
  ['"""a\nb"""', String.raw`'a\nb'`],
])("%j is printed as %s", (written, printed) => {
  expect(printedValue(written)).toBe(printed);
});

test.each([
  ['f(x)  +  "a" if b else c', "f(x) + 'a' if b else c"],
  ["[(a", "[(a"],
  ["a)]", "a)]"],
])("what is not a literal stays as it is written: %s", (written, printed) => {
  expect(printedValue(written)).toBe(printed);
});
