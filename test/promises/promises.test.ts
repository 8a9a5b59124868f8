// The two promises to users of kerndoc 0.1.0, which is commit 70e4f65: programs that were written
// for it keep working, and what was stored with it opens whole. Mend the product when a test here
// fails, and never a fixture.
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { extract } from "tar";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadConfig } from "../../src/config/config.js";
import { readAccepted } from "../../src/diff/accepted-file.js";
import { load, modulesIn, withKoffi } from "../emit/typescript/generated.js";
import { bin, scratch, writeFiles } from "../support/cli.js";
import { serve } from "../support/serve.js";
import { contentsOf } from "../support/site.js";
import {
  commandLines,
  commands,
  compile,
  flagsIn,
  node,
  outputs,
  strictest,
  wordsOf,
} from "./uses.mjs";

const fixtures = resolve("test/promises/fixtures");

/** Holds the inputs, the release's results in recorded/, and what today's kerndoc writes. */
const cwd = mkdtempSync(join(tmpdir(), "kerndoc-test-"));
const at = (path: string) => join(cwd, path);
const recorded = (path: string) => readFileSync(at(`recorded/${path}`), "utf8");
const recordedJson = (name: string) => JSON.parse(recorded(`${name}.json`));
const kerndoc = (...args: string[]) => node(cwd, bin, ...args);

beforeAll(async () => {
  cpSync(join(fixtures, "inputs"), cwd, { recursive: true });
  writeFiles(cwd, { "package.json": '{ "type": "module" }' });
  await extract({ file: join(fixtures, "recorded.tar.gz"), cwd });
});
afterAll(() => rmSync(cwd, { recursive: true }));

const runs = new Map<string, ReturnType<typeof kerndoc>>();

/** Runs one of the command lines, once for all tests. */
function run(name: string) {
  const result = runs.get(name) ?? kerndoc(...wordsOf(commandLines[name]));
  runs.set(name, result);
  return result;
}

/** The folder that today's kerndoc writes for the command line that the release wrote `folder` for. */
function written(folder: string) {
  const { status, stderr } = run(folder === "configured" ? "configured-site" : folder);
  expect(status, stderr).toBe(0);
  return at(folder);
}

/** The path and type of every value in `json`, such as `.changes[].name: string`. */
function keysIn(json: unknown, path = ""): string[] {
  if (Array.isArray(json)) return json.flatMap((item) => keysIn(item, `${path}[]`));
  if (json === null || typeof json !== "object")
    return [`${path}: ${json === null ? null : typeof json}`];
  return Object.entries(json).flatMap(([key, value]) => keysIn(value, `${path}.${key}`));
}

function lost(before: Iterable<string>, now: Iterable<string>) {
  const kept = new Set(now);
  expect([...before]).not.toEqual([]);
  return [...new Set(before)].filter((one) => !kept.has(one));
}

describe("the command line", () => {
  test.each(commands)("%s has every flag and choice", (command) => {
    const help = kerndoc(command, "--help").stdout;
    expect(lost(recordedJson("flags")[command], flagsIn(help))).toEqual([]);
  });

  test.each(Object.entries(commandLines))("%s has its status and keys: %s", (name) => {
    const { status, stdout, stderr } = run(name);
    expect(status, stderr).toBe(recordedJson("statuses")[name]);
    const isJson = existsSync(at(`recorded/${name}.json`));
    expect(stdout.startsWith("{")).toBe(isJson);
    if (isJson) expect(lost(keysIn(recordedJson(name)), keysIn(JSON.parse(stdout)))).toEqual([]);
  });
});

describe("a site", () => {
  /** The files that other sites link to, and the anchors in their articles. */
  function addressesIn(folder: string) {
    return Object.entries(contentsOf(folder)).flatMap(([path, text]) => {
      if (path.includes("/_search/")) return [];
      const article = path.endsWith(".html") ? /<article.*<\/article>/s.exec(text)?.[0] : "";
      const ids = Array.from(
        article?.matchAll(/ id="([^"]+)"/g) ?? [],
        ([, id]) => `${path}#${id}`,
      );
      return [path, ...ids];
    });
  }

  test.each(outputs.sites)("%s has every path and anchor", (folder) => {
    expect(lost(addressesIn(at(`recorded/${folder}`)), addressesIn(written(folder)))).toEqual([]);
  });

  test("is served at the same paths", async () => {
    const { url } = await serve(["1.0", "2.0", "3.0"], cwd);
    const paths = addressesIn(at("recorded/site")).filter((path) => /^[^.#][^#]*$/.test(path));
    for (const path of ["", "3.0/", ...paths]) {
      const response = await fetch(new URL(path, url));
      await response.arrayBuffer();
      expect([path, response.status]).toEqual([path, 200]);
    }
  });
});

describe("the library", () => {
  /** Installs today's kerndoc for the programs in `cwd`. */
  beforeAll(() => {
    const own = at("node_modules/kerndoc");
    const declarations = node(process.cwd(), "scripts/declarations.mjs", join(own, "dist/types"));
    expect(declarations.status, declarations.stdout).toBe(0);
    cpSync("package.json", join(own, "package.json"));
    for (const file of ["dist/index.js", "dist/unified.js", "schemas"]) {
      symlinkSync(resolve(file), join(own, file));
    }
    for (const name of ["@types", "unified", "rehype-stringify"]) {
      symlinkSync(resolve("node_modules", name), at(`node_modules/${name}`));
    }
    cpSync(join(fixtures, "programs"), cwd, { recursive: true });
  }, 60_000);

  test("a program compiles, and prints the same", () => {
    expect(compile(cwd, "library.ts")).toBe("");
    const expected = { status: 0, stdout: recorded("library.txt"), stderr: "" };
    expect(node(cwd, "js/library.js")).toEqual(expected);
  });

  test("each type is the same, but for new keys, kinds of entry and codes", () => {
    const widen = (file: string, name: string, to: string) => {
      const text = recorded(`declarations/${file}`);
      const widened = text.replace(`export type ${name} = `, `$&${to} | `);
      expect(widened).not.toBe(text);
      writeFiles(at("recorded/declarations"), { [file]: widened });
    };
    widen("model/model.d.ts", "EntryKind", 'Exclude<import("kerndoc").Change["kind"], "header">');
    widen("tree/diagnostic.d.ts", "Code", 'import("kerndoc").Diagnostic["code"]');
    // The widened kinds no longer fit the internal declarations of the release.
    expect(compile(cwd, "--skipLibCheck", "declarations.ts")).toBe("");
  });

  test("the JSON Schemas can be imported", () => {
    const { resolve: locate } = createRequire(at("package.json"));
    for (const name of readdirSync(at("recorded/schemas"))) {
      expect(locate(`kerndoc/schemas/${name}`)).toBe(resolve("schemas", name));
    }
  });
});

describe("generated code", () => {
  test.each([[[]], [["--calls"]]])("with %j, a program compiles and prints the same", (flags) => {
    const folder = withKoffi(scratch({ "package.json": '{ "type": "module" }' }));
    expect(kerndoc("types", "loom", ...flags, "--out", folder).status).toBe(0);
    cpSync(join(fixtures, "programs/typings.ts"), join(folder, "typings.ts"));
    expect(compile(folder, ...strictest, ...modulesIn(folder))).toBe("");
    const expected = { status: 0, stdout: recorded("typings.txt"), stderr: "" };
    expect(node(folder, "js/typings.js")).toEqual(expected);
  });

  test.each(outputs.typings)("%s has every export, and its numbers", (folder) => {
    const modules = modulesIn(at(`recorded/${folder}`)).map((path) => path.slice(0, -".ts".length));
    const valuesIn = (path: string) => {
      const copy = scratch();
      cpSync(path, copy, { recursive: true });
      return Object.entries(load(copy, modules)).flatMap(([module, values]) =>
        Object.entries(values).map(([name, value]) => {
          const shown = Object(value) === value ? (value.size ?? typeof value) : value;
          return `${module} ${name} ${String(shown)}`;
        }),
      );
    };
    expect(lost(valuesIn(at(`recorded/${folder}`)), valuesIn(written(folder)))).toEqual([]);

    const imports = modules.map((module, n) => {
      const declared = recorded(`${folder}/${module}.ts`).matchAll(
        /^export (?:type|interface) ([\w$]+)/gm,
      );
      const names = Array.from(declared, ([, name]) => `${name} as ${name}_${n}`);
      return `export type { ${names.join(", ")} } from "./${folder}/${module}.js";`;
    });
    writeFiles(cwd, { "names.ts": imports.join("\n") });
    expect(compile(cwd, "names.ts")).toBe("");
  });
});

describe("what was stored", () => {
  test.each([
    "recorded/model.json",
    "recorded/docbook-model.json",
    "recorded/loom-model.json",
    resolve("test/model/fixtures/schema-1.json"),
  ])("the model %s opens with nothing lost", (file) => {
    const { status, stdout, stderr } = kerndoc("model", file);
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout)).toEqual(JSON.parse(readFileSync(resolve(cwd, file), "utf8")));
  });

  test("a saved model stands for its tree", () => {
    const changes = (...sources: string[]) =>
      JSON.parse(kerndoc("diff", ...sources, "--format", "json").stdout).changes.map(
        ({ name, verdict }) => `${name} ${verdict}`,
      );
    expect(changes("recorded/model.json", "3.0")).toEqual([]);
    expect(changes("recorded/older-model.json", "recorded/model.json")).toEqual(
      changes("2.0", "3.0"),
    );
  });

  test("a configuration opens, with its paths counted from the file", async () => {
    const written = readFileSync("test/config/fixtures/schema-1.json");
    const folder = scratch({ "k.json": written, "logo.svg": "", "extra.css": "", "layouts/a": "" });
    const inFolder = (path: string) => join(folder, path);
    const { isSilenced, ...config } = await loadConfig(inFolder("k.json"));
    expect(config).toEqual({
      file: inFolder("k.json"),
      sources: [`old=${inFolder("linux#v6.1")}`, inFolder("linux")],
      patch: [],
      project: {},
      only: ["media"],
      arch: "arm64",
      out: inFolder("public"),
      jobs: 2,
      strict: true,
      accepted: inFolder("accepted.json"),
      site: {
        title: "Widgets",
        logo: inFolder("logo.svg"),
        css: inFolder("extra.css"),
        templates: inFolder("layouts"),
      },
    });
    const files = ["Documentation/gpu/a/b.rst", "include/a.h", "Documentation/gpus.rst"];
    expect(files.map((file) => isSilenced({ code: "patch-whitespace", file }))).toEqual([
      true,
      true,
      false,
    ]);
    expect(isSilenced({ code: "unwrapped", file: "any" })).toBe(true);
    expect(isSilenced({ code: "excerpt-only", file: "include/a.h" })).toBe(false);
  });

  /** The words that a JSON Schema of the release allows for a key, anywhere in it. */
  function allowed(schema: string, key: string): string[] {
    let words: string[] = [];
    JSON.parse(recorded(`schemas/${schema}.schema.json`), (name, value) => {
      if (name === key && value.enum) words = value.enum;
      return value;
    });
    expect(words).not.toEqual([]);
    return words;
  }

  test("a configuration may silence every code", async () => {
    const codes = allowed("config", "code");
    const folder = scratch({ "k.json": JSON.stringify({ silence: codes }) });
    const { isSilenced } = await loadConfig(join(folder, "k.json"));
    expect(codes.filter((code) => !isSilenced({ code, file: "a" }))).toEqual([]);
  });

  test("accepted changes open, whichever rule, kind and verdict they name", () => {
    const kept = JSON.parse(readFileSync("test/diff/fixtures/accepted-schema-1.json", "utf8"));
    const others = ["rule", "kind", "verdict"].flatMap((key) =>
      allowed("accepted", key).map((word) => ({ name: "a", [key]: word, reason: "Known." })),
    );
    const accepted = [...kept.accepted, ...others];
    const folder = scratch({ "a.json": JSON.stringify({ ...kept, accepted }) });
    expect(readAccepted(join(folder, "a.json"))).toEqual(accepted);
  });

  test("accepted changes cover what they covered", () => {
    const covered = ({ changes }) =>
      changes.flatMap(({ name, details }) =>
        details.filter(({ accepted }) => accepted).map(({ rule }) => `${name} ${rule}`),
      );
    const [before, now] = [recordedJson("diff"), JSON.parse(run("diff").stdout)];
    expect(lost(covered(before), covered(now))).toEqual([]);
    expect(now.stale).toEqual(before.stale);
  });

  test.each([
    ["site", "build 3.0"],
    ["site", "build 1.0 2.0 3.0"],
    ["configured", "build other=3.0"],
    ["types", "types 3.0"],
    ["types", "types loom"],
  ])("in the folder %s, `%s` removes the leftovers and keeps the user's files", (folder, line) => {
    const own = { "notes.html": "<p>Mine", "3.0/mine.txt": "Mine", "linux/mine.ts": "// Mine" };
    const [old, clean] = [scratch(own), scratch(own)];
    cpSync(at(`recorded/${folder}`), old, { recursive: true });
    for (const out of [old, clean]) {
      const { status, stderr } = kerndoc(...wordsOf(line), "--out", out, "--quiet");
      expect(status, stderr).toBe(0);
    }
    expect(Object.keys(contentsOf(old))).toEqual(Object.keys(contentsOf(clean)));
    expect(contentsOf(old)).toEqual({ ...contentsOf(clean), ...own });
  });
});
