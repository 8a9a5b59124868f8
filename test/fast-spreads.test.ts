import { expect, test } from "vitest";
import { withFastSpreads } from "../scripts/fast-spreads.mjs";

test("only a literal that adds to a spread object gets an empty spread before it", () => {
  expect(withFastSpreads("f({ ...a, b: {...c, ...d} })")).toBe(
    "f({...null, ...a, b: {...null,...c, ...d} })",
  );
  const others =
    'const { ...rest } = f({ ...a }, { b, ...a }, [...a, b], "{ ...a, b }", /{...a,b}/);';
  expect(withFastSpreads(others)).toBe(others);
});

test("the object has the same properties, in the same order", () => {
  const make = new Function("a", `return ${withFastSpreads("({ ...a, z: 1, x: 2 })")}`);
  const made = make(JSON.parse('{ "x": 0, "__proto__": 3 }'));
  expect(JSON.stringify(made)).toBe('{"x":2,"__proto__":3,"z":1}');
});
