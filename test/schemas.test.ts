import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { configSchema } from "../src/config/schema.js";
import { acceptedSchema, diffSchema } from "../src/diff/schema.js";
import { modelSchema } from "../src/model/schema.js";
import { kerndoc } from "./support/cli.js";

const output = (...args: string[]) => JSON.parse(kerndoc(args).stdout);
const fixture = (path: string) => JSON.parse(readFileSync(join("test", path), "utf8"));

describe.each([
  ["model", modelSchema, () => output("model", "sources/3.0")],
  ["diff", diffSchema, () => output("diff", "sources/2.0", "sources/3.0", "--format", "json")],
  ["config", configSchema, () => fixture("config/fixtures/schema-1.json")],
  ["accepted", acceptedSchema, () => fixture("diff/fixtures/accepted-schema-1.json")],
])("schemas/%s.schema.json", (name, schema, real) => {
  const jsonSchema = z.toJSONSchema(schema, { io: "input" });

  test("is the schema that kerndoc itself applies", async () => {
    const text = `${JSON.stringify(jsonSchema, null, 2)}\n`;
    await expect(text).toMatchFileSnapshot(`../schemas/${name}.schema.json`);
  });

  test("takes a real file, and not one of another version", () => {
    const validate = new Ajv({ strict: false }).compile(jsonSchema);
    const file = real();
    expect(validate(file), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...file, schema: 2 })).toBe(false);
  });
});
