import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { codes } from "../src/tree/diagnostic.js";

test("the manual lists every diagnostic code", async () => {
  const rows = Object.entries(codes)
    .map(([code, [severity, meaning]]) => `| \`${code}\` | ${severity} | ${meaning} |\n`)
    .sort();
  const head = "| code | severity | means |\n| --- | --- | --- |\n";
  const [prose] = readFileSync("docs/check.md", "utf8").split(head);
  await expect(prose + head + rows.join("")).toMatchFileSnapshot("../docs/check.md");
});
