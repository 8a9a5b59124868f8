import { join } from "node:path";
import { expect, test } from "vitest";
import { readAccepted } from "../../src/diff/accepted-file.js";
import { scratch } from "../support/cli.js";

test("accepted changes in an unknown code page are refused, and not shown garbled", () => {
  const json = `{"schema": 1, "accepted": [\n{"name": "lamp", "reason": "\xcb\xe0\xec\xef\xe0"}]}`;
  const file = join(scratch({ "accepted.json": Buffer.from(json, "latin1") }), "accepted.json");
  expect(() => readAccepted(file)).toThrow(/accepted.json:2: .*save the file as UTF-8/);
});
