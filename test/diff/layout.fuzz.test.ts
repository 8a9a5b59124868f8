import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzOptions } from "../support/fuzz.js";
import { diffOf, modelOf } from "./releases.js";

const scalar = fc.constantFrom(
  "__u8 @",
  "__u16 @",
  "__u32 @",
  "__u64 @",
  "__u32 @[2]",
  "__u32 @:3",
);
const name = fc.constantFrom("a", "b", "c", "d", "e", "reserved", "pad0");
const struct = fc
  .uniqueArray(fc.tuple(name, scalar), { minLength: 1, selector: ([field]) => field })
  .map((fields) => fields.map(([field, form]) => `${form.replace("@", field)};`).join(" "))
  .map((members) => `struct s { ${members} };`);

function positions(header: string) {
  const fields = modelOf("", header).records.find((record) => record.name === "s")?.fields ?? [];
  const inUse = fields.filter((field) => field.name?.length === 1);
  return new Map(inUse.map((field) => [field.name, `${field.offset}:${field.bitOffset ?? 0}`]));
}

test("a field that moves is always an abi-break, and one that goes is never passed", () => {
  const property = fc.property(struct, struct, (before, after) => {
    const verdict = diffOf(before, after).changes[0]?.verdict;
    const now = positions(after);
    for (const [field, position] of positions(before)) {
      if (!now.has(field)) expect(verdict).toMatch(/-break$/);
      else if (now.get(field) !== position) expect(verdict).toBe("abi-break");
    }
    expect(diffOf(before, before).changes).toEqual([]);
  });
  fc.assert(property, fuzzOptions);
});

test("a record of very many fields is compared", () => {
  const fields = (prefix: string) =>
    Array.from({ length: 20_000 }, (_, i) => `__u8 ${prefix}${i};`);
  const diff = diffOf(
    `struct s { ${fields("a").join("\n")} };`,
    `struct s { ${fields("b").join("\n").replaceAll("__u8", "__u16")} };`,
  );
  const removals = diff.changes[0]?.details.filter(({ rule }) => rule === "field-removed");
  expect(removals).toHaveLength(20_000);
});
