// kerndoc is in no registry, so a package of its name there would be a stranger's.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contentsOf } from "./support/site.js";

const fetchesByName =
  /\b(?:npx|bunx|(?:npm|pnpm|yarn|bun) (?:i|install|add|exec|dlx|global add))(?: -[\w-]*)* kerndoc(?![\w/.-]*[\w/])/;

test.each([
  ["npx kerndoc build", true],
  ["`npm install -g kerndoc`", true],
  ["Run npm i kerndoc.", true],
  ["pnpm add kerndoc@latest", true],
  ["npm install -g kerndoc-0.1.0.tgz", false],
])("%j fetches it by name: %s", (line, expected) => {
  expect(fetchesByName.test(line)).toBe(expected);
});

test("nothing tells anyone to fetch kerndoc by its name, and it cannot be published", () => {
  const folders = [".ci", "docs", "scripts", "site/pages", "sources", "src", "templates"];
  const texts = [
    readFileSync("README.md", "utf8"),
    ...folders.map(contentsOf).flatMap(Object.values),
  ];
  const lines = texts.flatMap((text) => text.split("\n"));
  expect(lines.filter((line) => fetchesByName.test(line))).toEqual([]);
  expect(JSON.parse(readFileSync("package.json", "utf8")).private).toBe(true);
});
