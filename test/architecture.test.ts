import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");

/** Each is the importing file and the imported one, from `src/`. Types and lazy imports count. */
const imports = readdirSync(new URL("../src", import.meta.url), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    Array.from(read(`src/${file}`).matchAll(/(?:from |import[ (])"(\.[^"]+)\.js"/g), ([, path]) => [
      file,
      `${posix.join(posix.dirname(file), path)}.ts`,
    ]),
  );

const section = read("docs/architecture.md").split("\n## Folders\n")[1].split("\n## ")[0];
const namesIn = (cell = "") => Array.from(cell.matchAll(/`([\w/]+)`/g), ([, name]) => name);
const rows = section
  .split("\n")
  .filter((line) => line.startsWith("| `"))
  .map((line) => line.split("|").slice(1, -1))
  .map(([folder, , uses]) => ({ folder: namesIn(folder)[0], uses: uses && namesIn(uses) }));
const openToAll = rows.filter(({ uses }) => !uses).map(({ folder }) => folder);

/** The package's entry points, at the top of `src/`, count as part of `api`. */
function folderOf(file) {
  if (!file.includes("/")) return "api";
  return rows.find(({ folder }) => file.startsWith(`${folder}/`))?.folder ?? posix.dirname(file);
}

/** The nodes that are on a cycle or lead to one. */
function inCycles(arrows) {
  let left = arrows.filter(([from, to]) => from !== to);
  for (let before = -1; before !== left.length; ) {
    before = left.length;
    const sources = new Set(left.map(([from]) => from));
    left = left.filter(([, to]) => sources.has(to));
  }
  return [...new Set(left.map(([from]) => from))];
}

test("the manual has every import between folders, and no other", () => {
  const actual = imports
    .map((files) => files.map(folderOf))
    .filter(([from, to]) => from !== to && !openToAll.includes(to))
    .map((arrow) => arrow.join(" → "));
  const drawn = rows.flatMap(({ folder, uses = [] }) => uses.map((to) => `${folder} → ${to}`));
  expect([...new Set(actual)].sort()).toEqual(drawn.sort());
});

test("a folder imports only those below it", () => {
  const order = rows.map(({ folder }) => folder);
  const upward = imports.filter(
    ([from, to]) => order.indexOf(folderOf(to)) < order.indexOf(folderOf(from)),
  );
  expect(upward).toEqual([]);
});

test("there is no cycle among files, or among the folders within a folder", () => {
  const betweenSiblings = imports.flatMap((files) => {
    const [from, to] = files.map((file) => file.split("/").slice(0, -1));
    const depth = from.findIndex((name, n) => name !== to[n]) + 1;
    if (depth < 2 || depth > to.length) return [];
    return [[from, to].map((names) => names.slice(0, depth).join("/"))];
  });
  expect(betweenSiblings.length).toBeGreaterThan(0);
  expect(inCycles([...imports, ...betweenSiblings])).toEqual([]);
  expect(inCycles([..."abc"].map((name, n) => [name, "bad"[n]]))).toEqual(["a", "b"]);
});
