import fc from "fast-check";
import { expect, test } from "vitest";
import { readC } from "../../src/needs/read/c.js";
import { readTypeScript } from "../../src/needs/read/typescript.js";
import { fuzzOptions } from "../support/fuzz.js";

const common = "( ) { } [ ] , ; . = * : a b A 1 'x' const";

test.each([
  ["C", readC, "struct enum int -> ## offsetof for case goto extern typeof __attribute__"],
  [
    "TypeScript",
    readTypeScript,
    "import export from as type require let of ` ${ / < > ?. ! encode",
  ],
])("the reader of %s gets to the end of any tokens", (_, read, words) => {
  const tokens = fc.array(fc.constantFrom(...`${common} ${words}`.split(" ")), { size: "medium" });
  const property = fc.property(tokens, (all) => {
    const { uses } = read(all.join(" "), "file");
    expect(uses.filter(({ at }) => at.line !== 1)).toEqual([]);
  });
  fc.assert(property, fuzzOptions);
});
