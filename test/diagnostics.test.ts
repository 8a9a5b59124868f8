import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { codes } from "../src/tree/diagnostic.js";

test("the manual lists every diagnostic code", async () => {
  const rows = Object.entries(codes)
    .map(([code, [severity, meaning]]) => `| \`${code}\` | ${severity} | ${meaning} |\n`)
    .sort();
  const heading = "## Codes\n";
  const [prose] = readFileSync("docs/check.md", "utf8").split(heading);
  const table = `| code | severity | means |\n| --- | --- | --- |\n${rows.join("")}`;
  await expect(`${prose}${heading}\n${table}`).toMatchFileSnapshot("../docs/check.md");
});
