import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Limit, limits, pastLimit } from "../../src/diagnostics/limits.js";

const manual = readFileSync(new URL("../../docs/sources.md", import.meta.url), "utf8");

test.each(Object.keys(limits) as Limit[])("the manual states %s as its message does", (limit) => {
  const row = pastLimit(limit, "it").replace("it exceeds the ", "| ").replace(" limit of ", " | ");
  expect(manual.replace(/ +/g, " ")).toContain(row);
});
