import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/config.js";
import { readConfig } from "../../src/config/config-file.js";
import { scratch } from "../support/cli.js";

const load = (data: string | Uint8Array) => loadConfig(join(scratch({ "k.json": data }), "k.json"));

test("it reads the same however it was saved", async () => {
  const text = '\ufeff{\r\n\u00a0\u00a0"only": "média"\r\n}';
  expect((await load(Buffer.from(text, "utf16le"))).only).toEqual(["média"]);
});

test.each([
  [
    '{\n"sorces": []}',
    'k.json:2: not a valid configuration: unknown key "sorces" (did you mean "sources"?)',
  ],
  ['{"site": {"Title": ""}}', 'unknown key "Title" in site (did you mean "title"?)'],
  ['{"output": "x"}', '(did you mean "out"?)'],
  ['{"silence": ["unwraped"]}', 'silence[0] cannot be "unwraped" (did you mean "unwrapped"?)'],
  [
    '{"silence": [{"code": "unwrapped", "path": "a"}]}',
    '"path" in silence[0] (did you mean "paths"?)',
  ],
  ['{"silence": [{"paths": "a"}]}', "silence[0].code is missing"],
  ['{"silence": ["nothing-like-any-code"]}', /cannot be "nothing-like-any-code"$/],
  ['{"jobs": "2"}', "jobs: expected number, received string"],
  ['{"sources": [1]}', "sources[0]: expected string, received number"],
  ['{"schema": 2, "novel": 1}', "has schema 2, and this kerndoc reads up to schema 1"],
  ['{\n"jobs": 2,\n}', "k.json:3: not valid JSON"],
  ['{"site": {"logo": "gone.svg"}}', "site.logo: gone.svg does not exist"],
  ['{\n"jobs": 2,\n"strict": true,\n"out": nowhere\n}', "k.json:4: not valid JSON"],
  ['{"schema": "1"}', "schema: expected 1"],
  [Buffer.from('{\n"out": "\xd1\xe0\xe9\xf2"}', "latin1"), "k.json:2: this line is neither UTF-8"],
  ["[]", "expected object, received array"],
])("%j is refused", async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test("a named configuration must exist", async () => {
  await expect(loadConfig(join(scratch(), "k.json"))).rejects.toThrow("no such file");
});

test.each(["../secret", "link.css", ".git/config"])(
  "one that was only found cannot publish %s",
  (css) => {
    const outer = scratch({
      secret: "",
      "in/.git/config": "",
      "in/k.json": JSON.stringify({ site: { css } }),
    });
    symlinkSync("../secret", join(outer, "in/link.css"));
    const file = join(outer, "in/k.json");
    expect(() => readConfig(file, { trusted: false })).toThrow("hidden, or outside this folder");
    expect(readConfig(file, { trusted: true }).site.css).toBe(join(outer, "in", css));
  },
);
