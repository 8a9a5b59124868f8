import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseSavedModel } from "../../src/model/saved.js";

// Users keep such files. This one is never regenerated: every later release must open it.
const saved = readFileSync(new URL("fixtures/schema-1.json", import.meta.url), "utf8");
const open = (text: string) => parseSavedModel(text, "old.json");

test("a property that a later release added is ignored", async () => {
  const model = JSON.parse(saved);
  model.records[0].novelty = true;
  expect(await open(JSON.stringify(model))).toEqual(JSON.parse(saved));
});

test("a newer schema is refused", async () => {
  await expect(open('{ "schema": 2 }')).rejects.toThrow(/old\.json:1: .*schema 2.*upgrade kerndoc/);
});

test("a wrong value is named by its path", async () => {
  const model = JSON.parse(saved);
  model.records[1].fields[0].offset = "four";
  await expect(open(JSON.stringify(model))).rejects.toThrow(
    /not a valid saved model: records\[1\]\.fields\[0\]\.offset: expected number/,
  );
});

test("other JSON, and a file that was cut short, are refused", async () => {
  await expect(open('{ "schema": 1, "changes": [] }')).rejects.toThrow(/label is missing/);
  await expect(open(saved.slice(0, 500))).rejects.toThrow(/not valid JSON/);
});

test("nesting past the limit is refused before it is followed", async () => {
  const deep = `{"records":[${'{"fields":['.repeat(50_000)}${"]}".repeat(50_000)}]}`;
  await expect(open(deep)).rejects.toThrow(/nesting depth limit/);
});
