import { expect, test } from "vitest";
import { enumSize } from "../../src/model/table-layout.js";
import { modelOf } from "../diff/releases.js";

/** The size of a struct that only a table has: a byte, and then a member of `type`. */
function sizeWith(header: string, type: string) {
  const rows = [
    ["__u8", "first"],
    [type, "second"],
  ].map(([left, name]) => `   * - ${left}\n     - ${name}\n     - A member.\n`);
  const page = `Lamps\n=====\n\n.. flat-table:: struct lamp_pair\n\n${rows.join("")}`;
  const { records } = modelOf("1", { "demo.h": header, "lamp.rst": page });
  return records.find(({ name }) => name === "lamp_pair")?.size;
}

test.each([
  ["typedef int lamp_t;", 8],
  ["typedef int lamp_t __attribute__((aligned(16)));", 32],
  ["typedef char *lamp_t[4];", 40],
  ["typedef char lamp_t[5];", 6],
])("a table's member has the size and alignment of the header's %s", (header, size) => {
  expect(sizeWith(header, "lamp_t")).toBe(size);
});

test.each([
  [[0, 2 ** 32 - 1], 4],
  [[-1, 2 ** 31 - 1], 4],
  [[-1, 2 ** 31], 8],
  [[null, 2 ** 32], 8],
])("a table's enum with the values %j has %i bytes", (values, size) => {
  expect(enumSize(values.map((value) => ({ value })))).toBe(size);
});
