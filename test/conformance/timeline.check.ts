// A timeline of real releases, against clang and against the models that it was made from.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeEach, expect, test } from "vitest";
import { archNamed } from "../../src/c/arch.js";
import { once } from "../../src/collections/once.js";
import type { Series } from "../../src/history/series.js";
import { historyIn } from "../../src/history/symbol.js";
import { withSeries } from "../../src/pipeline/history/series.js";
import { agrees, stepsOf } from "../manual/transcript.js";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";
import { kernelPath } from "../support/kernels.js";
import { need } from "../support/need.js";
import { tree } from "../support/prerequisites.js";
import { clang, refusals } from "./clang/run.js";

const repository = kernelPath("uapi-history.git");
const folder = mkdtempSync(join(tmpdir(), "kerndoc-timeline-"));
const timeline = join(folder, "all.timeline");
const env = { XDG_CACHE_HOME: join(folder, "cache") };
const seed = Number(process.env.FUZZ_SEED ?? 1);

const makeTimeline = once(() => {
  const command = ["dist/kerndoc.js", "timeline", `${repository}#..`, "--out", timeline, "--quiet"];
  execFileSync(process.execPath, command, { env: { ...process.env, ...env } });
});

beforeEach(() => {
  need(tree("uapi-history.git"));
  makeTimeline();
}, 900_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const ask = <T>(work: (series: Series) => T) =>
  withSeries({ sources: [timeline], arches: undefined, only: [] }, work);

test("the history of a struct over all the releases fits on one screen", () => {
  const name = "v4l2_subdev_frame_size_enum";
  const { stdout } = kerndoc(["history", name, `${repository}#v3.10..v6.12`], { env });
  expect(stdout).toMatch(/by 4\.4: compatible.*\n.*which \(offset 28\)/);
  expect(stdout).toMatch(/in 6\.3: compatible.*\n.*stream \(offset 32\)/);
  expect(stdout.split("\n").length).toBeLessThan(30);
  expect(kerndoc(["history", name, timeline]).stdout).toBe(stdout);
});

test("that history is the one that the README shows", () => {
  const name = "v4l2_subdev_frame_size_enum";
  const [first] = stepsOf(readFileSync("README.md", "utf8"));
  expect(first).toMatchObject({ command: `kerndoc history ${name} linux.timeline` });
  const shown = first && "output" in first ? first.output : undefined;
  const { stdout } = kerndoc(["history", name, timeline]);
  expect(agrees(shown ?? [], stdout), stdout).toBe(true);
});

test("each release of the timeline is its own model", () =>
  ask((series) => {
    for (const [position, label] of series.labels.entries()) {
      const own = kerndoc(["model", `${repository}#v${label}`], { env }).stdout;
      const isSame = own === `${JSON.stringify(series.modelAt(position), null, 2)}\n`;
      expect(isSame, label).toBe(true);
    }
  }));

test("the first release of 300 random names is the first in which clang finds them", () =>
  ask((series) => {
    const firstOf = (name: string) => {
      const first = historyIn(name, series).symbols.map(({ releases }) =>
        // The C library's types are in a model too, under headers that no release has.
        releases.findIndex(({ header }, at) => series.releases[at]?.header(header ?? null)),
      );
      return series.labels[Math.min(...first.filter((at) => at >= 0))];
    };
    const drawn = new Set(
      fc.sample(fc.nat(series.names().length - 1), { seed, numRuns: 330, unbiased: true }),
    );
    const names = series
      .names()
      .filter((name, n) => drawn.has(n) && firstOf(name))
      .slice(0, 300);
    const found: Record<string, string> = {};
    for (const label of series.labels) {
      const sought = names.filter((name) => !(name in found));
      for (const name of definedForClang(sought, `v${label}`)) found[name] = label;
    }
    expect(names).toHaveLength(300);
    expect(Object.fromEntries(names.map((name) => [name, firstOf(name)]))).toEqual(found);
  }));

const folders = ["include/uapi", "arch/x86/include/uapi"];

/** Those of `names` that a program has which includes a header that mentions them. */
function definedForClang(names: string[], tag: string): Set<string> {
  const grep = (...args: string[]) =>
    spawnSync("git", ["-C", repository, "grep", "-o", ...args, tag, "--", ...folders], {
      encoding: "utf8",
    })
      .stdout.split("\n")
      .flatMap((line) => /uapi\/([^:]+):(.*)/.exec(line)?.slice(1).join(" ") ?? []);
  const mentions = names.length > 0 ? grep("-wF", ...names.flatMap((name) => ["-e", name])) : [];
  if (mentions.length === 0) return new Set();
  const copy = scratch();
  const archive = execFileSync("git", ["-C", repository, "archive", tag, ...folders], {
    maxBuffer: 1 << 28,
  });
  execFileSync("tar", ["-x", "-C", copy], { input: archive });
  const includes = [...new Set(grep("-E", "#include *<[^>]+"))].map((line) => {
    const [, header = "", included = ""] = /(\S+) .*<(.*)/.exec(line) ?? [];
    return { header, included };
  });
  // What the kernel does not have is an empty file, so that clang reads on.
  writeFiles(copy, Object.fromEntries(includes.map(({ included }) => [`missing/${included}`, ""])));
  // A program reaches asm-generic only through another header.
  const reaching = (header: string): string[] =>
    header.startsWith("asm-generic/")
      ? includes
          .filter(({ included }) => included === header)
          .flatMap((one) => reaching(one.header))
      : [header];
  const probes = [...new Set(mentions)].flatMap((mention) => {
    const [header = "", name = ""] = mention.split(" ");
    return reaching(header).map((one) => ({ header: one, name }));
  });
  const files = probes.map(({ header, name }, n) => [`${n}.c`, probeOf(header, name)]);
  writeFiles(copy, Object.fromEntries(files));
  const paths = [...folders, "missing"].map((path) => `-I${path}`);
  const { stderr } = clang(
    archNamed("x86_64"),
    copy,
    files.map(([file]) => file),
    "-nostdinc",
    ...paths,
  );
  const refused = new Set(refusals(stderr).map(({ file, line }) => `${file}:${line}`));
  const isDefined = (n: number) => [3, 4, 5, 6].some((line) => !refused.has(`${n}.c:${line}`));
  return new Set(probes.filter((_, n) => isDefined(n)).map(({ name }) => name));
}

/** Lines 3 to 6 each take the name for one sort of thing, and a macro leaves them all out. */
function probeOf(header: string, name: string): string {
  return `#include <${header}>
#ifndef ${name}
int as_struct = sizeof(struct ${name});
int as_union = sizeof(union ${name});
int as_enum = sizeof(enum ${name});
__typeof__(${name}) *as_type_or_value;
#endif
`;
}
