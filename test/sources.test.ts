import { expect, test } from "vitest";
import { entriesOf, entryKinds } from "../src/model/kinds.js";
import { kerndoc } from "./support/cli.js";
import { example } from "./support/serve.js";

const json = (...args: string[]) => JSON.parse(kerndoc(args).stdout);

test.each([
  ["1.0", "settle_ms reserved[9]"],
  ["2.0", "settle_ms which reserved[8]"],
  ["3.0", "settle_ms which stream reserved[7]"],
])("release %s of the example has no fault, and ends its struct with %s", (release, tail) => {
  const folder = example(release);
  expect(kerndoc(["check", folder]).status).toBe(0);

  const { records } = json("model", folder);
  const { size, fields } = records.find(
    ({ name }: { name: string }) => name === "lantern_level_enum",
  );
  const members = fields.map(
    ({ name, dimensions }: { name: string; dimensions: number[] }) =>
      name + dimensions.map((length) => `[${length}]`).join(""),
  );
  expect([size, members.slice(6).join(" ")]).toEqual([64, tail]);
  for (const { description } of fields) expect(description).toMatch(/\w/);
});

test("the example has every kind of entry", () => {
  const model = json("model", example("3.0"));
  expect(entryKinds.filter((kind) => entriesOf(model, kind).length === 0)).toEqual([]);
});

test("a struct of the example has another size in a 32-bit program", () => {
  const sizeOn = (arch: string) =>
    json("show", "lantern_scene", example("3.0"), "--arch", arch, "--format", "json").matches[0]
      .entry.size;
  expect([sizeOn("x86_64"), sizeOn("arm")]).toEqual([16, 12]);
});

test("the changes of the example earn every verdict", () => {
  const { changes } = json("diff", example("2.0"), example("3.0"), "--format", "json");
  expect(new Set(changes.map(({ verdict }: { verdict: string }) => verdict))).toEqual(
    new Set(["docs", "compatible", "review", "source-break", "abi-break"]),
  );
});

test("the patch of the example applies, and adds no warning", () => {
  const args = ["check", example("3.0"), "--patch", example("fade.patch")];
  expect(kerndoc(args)).toMatchObject({ status: 0, stdout: "" });
});
