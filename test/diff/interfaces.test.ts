import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffModels } from "../../src/diff/index.js";
import { diffAsText } from "../../src/diff/report/text.js";
import { diffSchema } from "../../src/diff/schema.js";
import { historyOf } from "../../src/history/symbol.js";
import { readModel } from "../../src/index.js";
import { modelSchema } from "../../src/model/schema.js";
import { scratch } from "../support/cli.js";
import { goldenTests } from "../support/golden.js";

async function read(folder: string, label: string) {
  return (await readModel(`${label}=${join(folder, label)}`, { cache: false, jobs: 1 })).model;
}

describe("every rule runs on every tree", () => {
  goldenTests(new URL("interfaces", import.meta.url), async (_, files) => {
    const folder = scratch(files);
    const [before, after] = [await read(folder, "old"), await read(folder, "new")];
    expect(modelSchema.parse(after)).toEqual(after);
    expect(diffModels(after, structuredClone(after)).changes).toEqual([]);
    const diff = diffModels(before, after);
    expect(diffSchema.parse(diff)).toEqual(diff);
    return diffAsText(diff, { color: false });
  });
});

test("an attribute keeps its history through a new spelling", async () => {
  const entry = (name: string) => `What: /sys/class/lamp/${name}\nDescription: Of the lamp.\n`;
  const file = "Documentation/ABI/stable/sysfs-lamp";
  const folder = scratch({
    [`a/${file}`]: entry("hue"),
    [`b/${file}`]: entry("lampX/level"),
    [`c/${file}`]: entry("lamp<n>/level"),
    [`d/${file}`]: entry("hue"),
  });
  const models = await Promise.all(["a", "b", "c", "d"].map((label) => read(folder, label)));
  const [symbol] = historyOf("/sys/class/lamp/lampX/level", models).symbols;
  expect(symbol?.releases.map(({ change, verdict }) => [change, verdict])).toEqual([
    [null, null],
    ["added", "compatible"],
    ["changed", "docs"],
    ["removed", "abi-break"],
  ]);
});
