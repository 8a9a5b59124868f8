import fc from "fast-check";
import { expect, test } from "vitest";
import { cDomain } from "../../../src/read/c-domain/index.js";
import { textOf } from "../../../src/tree/text.js";
import { fuzzOptions } from "../../support/fuzz.js";
import { readRst } from "../rst/read.js";

const kinds = fc.constantFrom(..."function macro struct enumerator type member".split(" "));
const pieces = "int struct const typeof a b a.b __user 1 * ( ) () (* [ ] , = ... ->".split(" ");
const signatures = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 14 });

test("a signature shows all that was written, and declares something or is reported", () => {
  const property = fc.property(kinds, signatures, (kind, words) => {
    const { tree, diagnostics } = readRst(`.. c:${kind}:: ${words.join(" ")}`, [cDomain]);
    expect(textOf(tree).replaceAll(" ", "")).toContain(words.join(""));
    expect(tree.symbols.length > 0).toBe(diagnostics.length === 0);
  });
  fc.assert(property, fuzzOptions);
});
