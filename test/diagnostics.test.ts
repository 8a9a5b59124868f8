import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { codes } from "../src/diagnostics/diagnostic.js";

test("the manual lists every diagnostic code", () => {
  const rows = Object.entries(codes)
    .map(([code, [severity, meaning]]) => `| \`${code}\` | ${severity} | ${meaning} |`)
    .sort();
  const [, table = ""] = readFileSync("docs/check.md", "utf8").split("## Codes\n");
  // Biome pads the cells of a table.
  expect(table.replace(/ +/g, " ").match(/^\| `.*/gm)).toEqual(rows);
});
