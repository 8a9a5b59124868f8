import fc from "fast-check";
import { expect, test } from "vitest";
import { syntaxFaultIn } from "../../src/config/json-syntax.js";

test.each([
  ['{"a": 1,^}', "a key in double quotes"],
  ['{"a" ^1}', '":"'],
  ['{"a": [1, {}]\n ^"b": 2}', '"," or "}"'],
  ["[1, ^]", "a value"],
  ['[^"a\nb"]', "a value"],
  ["[[0^1]]", '"," or "]"'],
  ["{} ^{}", "the end of the file"],
  ["[[^", "a value"],
])("%j lacks %s at the caret", (marked, expected) => {
  const position = marked.indexOf("^");
  expect(syntaxFaultIn(marked.replace("^", ""))).toEqual({ position, expected });
});

test("a fault is found in just the texts that JSON.parse refuses", () => {
  const parses = (text: string) => {
    try {
      JSON.parse(text);
      return true;
    } catch {
      return false;
    }
  };
  const insertion = fc.constantFrom("", ...'{}[],:"\\ \n\t0-.eu');
  const property = fc.property(fc.json(), fc.nat(), fc.nat(2), insertion, (json, n, cut, added) => {
    const at = n % (json.length + 1);
    const text = json.slice(0, at) + added + json.slice(at + cut);
    expect(syntaxFaultIn(text) === undefined).toBe(parses(text));
  });
  fc.assert(property, { numRuns: 2000 });
});
