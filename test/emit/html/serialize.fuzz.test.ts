import fc from "fast-check";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { expect, test } from "vitest";
import { serialize } from "../../../src/emit/html/serialize.js";
import { fuzzOptions } from "../../support/fuzz.js";

const text = fc.string({ unit: fc.constantFrom(..."<>&\"'`\0 \n=ab;#é😀\ud800") });
const tagName = fc.constantFrom(..."a p pre td title br img script style svg math mi".split(" "));
const key = fc.constantFrom(
  ..."id className href colSpan dataAdded ariaLabel hidden download accept viewBox a<b".split(" "),
);
const value = fc.oneof(
  text,
  fc.boolean(),
  fc.double(),
  fc.array(text),
  fc.constantFrom(null, undefined),
);

const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 4 },
    fc.record({ type: fc.constant("text"), value: text }),
    fc.record({ type: fc.constant("comment"), value: text }),
    { arbitrary: tie("element"), weight: 4 },
  ),
  element: fc.record({
    type: fc.constant("element"),
    tagName,
    properties: fc.dictionary(key, value, { maxKeys: 3 }),
    children: fc.array(tie("node"), { maxLength: 3 }),
  }),
}));

test("the fast path gives rehype-stringify's bytes", () => {
  const library = unified().use(rehypeStringify);
  fc.assert(
    fc.property(fc.array(node), (children) => {
      const root = { type: "root", children: [{ type: "doctype" }, ...children] };
      expect(serialize(root.children)).toBe(library.stringify(root));
    }),
    fuzzOptions,
  );
});
