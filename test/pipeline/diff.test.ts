import fc from "fast-check";
import { expect, test } from "vitest";
import { SharedHeaders } from "../../src/diff/by-header.js";
import { diffApis } from "../../src/diff/index.js";
import { scopeOf } from "../../src/diff/scope.js";
import { entriesOfHeader } from "../../src/model/assemble.js";
import { noFacts } from "../../src/model/headers/facts.js";
import { outlinesOf } from "../../src/model/outline.js";
import { parseArch } from "../../src/pipeline/arches.js";
import { diffReleases } from "../../src/pipeline/diff.js";
import { readModels } from "../../src/pipeline/model.js";
import { withPipeline } from "../../src/pipeline/pipeline.js";
import { openRelease } from "../../src/source/release.js";
import { type Files, modelOf, treeOf } from "../diff/releases.js";
import { scratch } from "../support/cli.js";
import { diffArches } from "../support/diff.js";
import { fuzzOptions } from "../support/fuzz.js";

const options = { arches: ["x86_64", "i386", "arm64"].map(parseArch), only: [] };
const headerCount = 6;

/** Few names, so that headers often define the same one, or use another's. */
const pieces: ((a: number, b: number) => string)[] = [
  (a, b) => `struct s${a} { long first; char tail[${b + 1}]; };`,
  (a, b) => `struct holder${a} { struct s${b} *inner; t${b} count; };`,
  (a, b) => `struct outer${a} { struct holder${b} inner; };`,
  (a, b) => `typedef __u${8 << b} t${a};`,
  (a, b) => `#define VALUE${a} ${b}`,
  (a, b) => `enum e${a} { VALUE${b}, E${a}_MAX };`,
  (a, b) => `#define CALL${a} _IOR('c', ${a}, struct s${b})`,
  (a, b) => `#define TWICE${a}(x) ((x) * VALUE${b})`,
  (a, b) => `#include <linux/h${a + b}.h>`,
  (a) => `#undef VALUE${a}`,
  (a) => `#define WITH${a}`,
  (a, b) => `#ifdef WITH${a}\nstruct s${b} { int hidden; };\n#endif`,
  (a) => `#include <linux/missing${a}.h>`,
];

const small = fc.nat(2);
const piece = fc.tuple(fc.constantFrom(...pieces), small, small).map(([make, a, b]) => make(a, b));
const edit = fc.record({
  action: fc.constantFrom("add", "add", "drop", "drop", "move", "delete", "describe"),
  from: fc.nat(headerCount - 1),
  to: fc.nat(headerCount),
  at: fc.nat(7),
  piece,
});
const release = fc.array(fc.array(piece, { minLength: 3, maxLength: 8 }), {
  minLength: headerCount,
  maxLength: headerCount,
});

function filesOf(headers: readonly string[][], prose: string): Files {
  const guarded = headers.flatMap((lines, n) =>
    lines.length > 0
      ? [[`h${n}.h`, `#ifndef H${n}\n#define H${n}\n${lines.join("\n")}\n#endif`]]
      : [],
  );
  const table = (name: string) =>
    `.. flat-table:: struct ${name}\n\n   * - long\n     - first\n     - ${prose}\n`;
  return { ...Object.fromEntries(guarded), "a.rst": `A\n=\n\n${table("s0")}\n${table("only")}` };
}

async function releasesOf(before: Files, after: Files) {
  return {
    before: await openRelease(`old=${scratch(treeOf(before))}`),
    after: await openRelease(`new=${scratch(treeOf(after))}`),
  };
}

test("a diff that leaves unchanged headers out is the diff of the whole models", async () => {
  const seen = new Set<string>();
  const property = fc.asyncProperty(
    release,
    fc.array(edit, { minLength: 1, maxLength: 4 }),
    async (old, edits) => {
      const now = [...old, []].map((lines) => [...lines]);
      let prose = "The first.";
      for (const { action, from, to, at, piece } of edits) {
        if (action === "add") now[to].splice(at, 0, piece);
        else if (action === "describe") prose = "Something else altogether.";
        else if (action === "delete") now[from] = [];
        else {
          const taken = now[from].splice(at % now[from].length, 1);
          if (action === "move") now[to].push(...taken);
        }
      }
      const releases = await releasesOf(filesOf(old, "The first."), filesOf(now, prose));
      await withPipeline({ cache: false, jobs: 1 }, async (pipeline) => {
        const { diff, scope } = await diffReleases(releases, options, pipeline);
        const before = (await readModels(releases.before, options, pipeline)).models;
        const after = (await readModels(releases.after, options, pipeline)).models;
        expect(diff).toEqual(diffArches(before, after));
        expect(scope).toEqual(scopeOf(before, after));
        if (diff.unread) seen.add("unread");
        for (const { header, details, reaches } of diff.changes) {
          for (const { rule } of details) seen.add(rule);
          if (reaches?.some((user) => user.header !== header)) seen.add("reaches");
        }
      });
    },
  );
  await fc.assert(property, { ...fuzzOptions, numRuns: fuzzOptions.numRuns / 4 });
  const across = ["definition-moved", "header-removed", "description-changed", "unread"];
  expect([...seen]).toEqual(expect.arrayContaining(across));
}, 120_000);

test("a change reaches through headers that did not change", async () => {
  const users = {
    "b.h": "#include <linux/a.h>\nstruct holder { struct inner *one; };",
    "c.h": "#include <linux/b.h>\n#define GET _IOR('c', 1, struct holder)",
  };
  const releases = await releasesOf(
    { ...users, "a.h": "struct inner { int a; int b; };" },
    { ...users, "a.h": "struct inner { int b; };" },
  );
  const { diff } = await withPipeline({ cache: false, jobs: 1 }, (pipeline) =>
    diffReleases(releases, options, pipeline),
  );
  expect(diff.changes[0].reaches?.map(({ name }) => name)).toEqual(["holder", "GET"]);
});

test("a header that has no bearing on a change is not loaded", () => {
  const old = { "a.h": "#include <linux/b.h>\nenum e { A, B };\n#define GET _IO('a', 1)" };
  const now = { "a.h": "enum e { B, A, C };\n#define MORE 1" };
  const others = { "b.h": "#define B_FLAG 1", "far.h": "struct far { int a; };" };
  const loaded = new Set<string | null>();
  const shared = new SharedHeaders();
  const apiOf = (files: Files) => {
    const model = modelOf("any", { ...others, ...files });
    const facts = { ...noFacts(), ...model };
    const { label, arch, byteOrder, basis } = model;
    const headers = outlinesOf(facts).map((outline) => {
      const entries = entriesOfHeader(outline.name, facts, undefined);
      const load = () => {
        loaded.add(outline.name);
        return entries;
      };
      return { name: outline.name, id: JSON.stringify(entries), outlines: [outline], load };
    });
    return shared.apiOf({ head: { label, arch, byteOrder, basis }, headers, interfaces: [] });
  };
  const { changes } = diffApis({ before: apiOf(old), after: apiOf(now) });
  expect(changes.map(({ name }) => name).sort()).toEqual(["GET", "MORE", "e", "linux/a.h"]);
  expect(loaded).toContain("linux/b.h");
  expect(loaded).not.toContain("linux/far.h");
});

test("what a release lacks is in its model's basis, and in a diff once", async () => {
  const { before, after } = await releasesOf({ "a.h": "" }, { "a.h": "" });
  const lacking = { file: "series.mbox", reason: "part 2 of 3 is missing" };
  const incomplete = { ...after, unread: [lacking] };
  await withPipeline({ cache: false, jobs: 1 }, async (pipeline) => {
    const { models } = await readModels(incomplete, options, pipeline);
    expect(models[0].basis.unreadable).toEqual([lacking]);
    const { diff } = await diffReleases({ before, after: incomplete }, options, pipeline);
    expect(diff.unread).toEqual([{ release: "new", ...lacking }]);
  });
});
