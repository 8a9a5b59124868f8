import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { kerndoc } from "./support/cli.js";

test.each([
  ["1.0", "settle_ms reserved[9]"],
  ["2.0", "settle_ms which reserved[8]"],
  ["3.0", "settle_ms which stream reserved[7]"],
])("release %s of the example has no fault, and ends its struct with %s", (release, tail) => {
  const folder = fileURLToPath(new URL(`../sources/${release}`, import.meta.url));
  expect(kerndoc(["check", folder]).status).toBe(0);

  const { records } = JSON.parse(kerndoc(["model", folder]).stdout);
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
