// After each of a run of random edits, a cache that has seen all the earlier ones must give what
// `--no-cache` gives: the same files, output, diagnostics and exit status.
import { readdirSync, realpathSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";
import { fuzzOptions } from "../support/fuzz.js";
import { repository } from "../support/repository.js";
import { serve, soon } from "../support/serve.js";
import { contentsOf } from "../support/site.js";
import { patchBetween, randomSteps, type Step, updater } from "./random-edits.js";

const { seed, numRuns } = fuzzOptions;
const failingRead = fileURLToPath(new URL("failing-read.cjs", import.meta.url));

/** Each test has edits of its own. A step costs far more than a case of other fuzzers, hence the root. */
function stepsOf(count: number, mostEdits: number) {
  const name = expect.getState().currentTestName ?? "";
  const own = Buffer.from(name).reduce((sum, byte) => sum + byte, seed);
  return randomSteps(own, Math.ceil(count * Math.sqrt(numRuns / 200)), mostEdits);
}

const nameOf = (n: number, { changed }: Step) => `step ${n}, which changed ${changed.join(" ")}`;

/** Two releases in folders, and the patch from one to the other. */
function folders() {
  const [older, newer, patches] = [scratch(), realpathSync(scratch()), scratch()];
  const [updateOlder, updateNewer] = [updater(older), updater(newer)];
  return {
    older: `old=${older}`,
    newer: `new=${newer}`,
    patch: join(patches, "edits.patch"),
    update(step: Step) {
      updateOlder(step.older);
      updateNewer(step.newer);
      writeFiles(patches, { "edits.patch": patchBetween(step.older, step.newer) });
    },
    whileUnreadable: <T>(path: string, run: (env: Record<string, string>) => T) =>
      run({ NODE_OPTIONS: `--require "${failingRead}"`, FAILING_READ: join(newer, path) }),
  };
}

/** The same as two branches of a repository. */
function refs() {
  const { folder, git } = repository({ README: "" });
  const [updateWorkTree, patches] = [updater(folder), scratch()];
  return {
    older: `old=${folder}#older`,
    newer: `new=${folder}#newer`,
    patch: join(patches, "edits.patch"),
    update(step: Step) {
      for (const branch of ["older", "newer"] as const) {
        updateWorkTree(step[branch]);
        git("add", "-A");
        git("branch", "-f", branch, git("commit-tree", "-m", branch, git("write-tree")));
      }
      writeFiles(patches, { "edits.patch": patchBetween(step.older, step.newer) });
    },
    whileUnreadable<T>(path: string, run: (env: Record<string, string>) => T) {
      const id = git("rev-parse", `newer:${path}`);
      const object = join(folder, ".git/objects", id.slice(0, 2), id.slice(2));
      renameSync(object, join(patches, "aside"));
      const result = run({});
      renameSync(join(patches, "aside"), object);
      return result;
    },
  };
}

type Sources = ReturnType<typeof folders>;

const gate = ["--format", "json", "--fail-on", "source-break"];
const commands = {
  build: ({ older, newer }: Sources) => ["build", older, newer, "--strict"],
  review: ({ older, patch }: Sources) => ["build", older, "--patch", patch, "--review", "--strict"],
  diff: ({ older, newer }: Sources) => ["diff", older, newer, ...gate],
  "diff --patch": ({ older, patch }: Sources) =>
    ["diff", older, "--patch", patch, "--arch", "x86_64,i386,arm"].concat(gate),
};

/** All that a command leaves its user with. */
function outcomeOf(args: string[], out: string, env: Record<string, string> = {}) {
  const isBuild = args[0] === "build";
  const { status, stdout, stderr } = kerndoc(isBuild ? [...args, "--out", out] : args, { env });
  const steady = (text: string) => text.replaceAll(out, "OUT").replace(/ in [\d.]+ s/, "");
  // A build that is refused leaves the site that was there.
  const files = isBuild && status !== 2 ? contentsOf(out) : {};
  return { status, stdout: steady(stdout), stderr: steady(stderr), files };
}

const cleanOutcomeOf = (args: string[]) => outcomeOf([...args, "--no-cache"], scratch());

describe(`with FUZZ_SEED=${seed}`, { timeout: 3_600_000 }, () => {
  test.each([
    ["build", folders],
    ["review", folders],
    ["diff", folders],
    ["diff --patch", refs],
  ] as const)("%s gives what it gives without a cache", (command, open) => {
    const [sources, out, env] = [open(), scratch(), { XDG_CACHE_HOME: scratch() }];
    const args = commands[command](sources);
    const results = new Set<string>();
    for (const [n, step] of stepsOf(4, 8).entries()) {
      sources.update(step);
      const outcome = outcomeOf(args, out, env);
      if (n > 0) expect(outcome, nameOf(n, step)).toEqual(cleanOutcomeOf(args));
      if (outcome.stdout !== "") results.add(JSON.stringify(outcome));
    }
    expect(results.size, "how many different results there were").toBeGreaterThan(1);
  });

  test.each([
    ["folder", folders],
    ["ref", refs],
  ] as const)("a read from a %s that fails, and then succeeds, leaves no trace", (_, open) => {
    const [sources, out, env] = [open(), scratch(), { XDG_CACHE_HOME: scratch() }];
    let noticed = 0;
    for (const [n, step] of stepsOf(2, 3).entries()) {
      sources.update(step);
      const args = commands[n % 2 ? "diff" : "build"](sources);
      // A file that has just changed is one that the cache is unlikely to know.
      const path = step.changed.find((one) => one in step.newer) ?? "include/uapi/linux/wick.h";
      if (!(path in step.newer)) continue;
      const failed = sources.whileUnreadable(path, (fault) =>
        outcomeOf(args, out, { ...env, ...fault }),
      );
      const expected = cleanOutcomeOf(args);
      expect(outcomeOf(args, out, env), `${nameOf(n, step)}; ${path} failed`).toEqual(expected);
      if (failed.stderr !== expected.stderr) noticed++;
    }
    expect(noticed, "how many of the failures were reported").toBeGreaterThan(0);
  });

  test("serve settles to what build gives without a cache", async () => {
    const sources = folders();
    const [first, ...steps] = stepsOf(4, 4);
    sources.update(first);
    const server = await serve([sources.older, sources.newer, "--strict"]);
    const folder = join(server.temporary, readdirSync(server.temporary)[0]);
    const served = async (path: string) =>
      (await server.text(path)).split(/<script src="\/_live/)[0];
    const lastTally = (text: string) => text.match(/, with .*/g)?.at(-1);
    const withoutLines = (text: string) => text.replace(/:\d+:/g, ":").split("\n");
    let expected = cleanOutcomeOf(commands.build(sources));
    for (const [n, step] of steps.entries()) {
      const pages = () => Object.keys(expected.files).filter((path) => /^new.*html$/.test(path));
      sources.update(step);
      // These are previewed, which must not disturb the build that follows.
      await Promise.all(pages().map(served));
      expected = cleanOutcomeOf(commands.build(sources));
      const settled = <T>(look: () => T) =>
        expect.poll(look, { timeout: 20_000, interval: 100, message: nameOf(n + 1, step) });
      await settled(() => contentsOf(folder)).toEqual(expected.files);
      for (const path of pages()) {
        await settled(() => served(path)).toBe(
          Buffer.from(expected.files[path], "latin1").toString(),
        );
      }
      await settled(() => lastTally(server.output.stdout)).toBe(lastTally(expected.stdout));
      await soon(() => withoutLines(server.output.stderr)).toEqual(
        expect.arrayContaining(withoutLines(expected.stderr)),
      );
    }
    expect(await server.stop()).toBe(expected.status);
  });

  // Without a process for each run there is time for many more steps, of one edit each.
  test.each([
    ["folders", folders, 30],
    ["refs", refs, 6],
  ] as const)(
    "the functions give what they give without a cache, on %s",
    async (_, open, count) => {
      const { buildSite, readModel } = await import(
        new URL("../../dist/index.js", import.meta.url).href
      );
      vi.stubEnv("XDG_CACHE_HOME", scratch());
      onTestFinished(() => void vi.unstubAllEnvs());
      const [sources, out] = [open(), scratch()];
      const { older, newer, patch } = sources;
      const resultsOf = async (n: number, out: string, cache: boolean) => ({
        site: await buildSite([older, newer], { out, cache }),
        files: contentsOf(out),
        model: await readModel(n % 2 ? newer : older, {
          arch: ["arm", "i386", "x86_64"][n % 3],
          patch: n % 2 ? undefined : patch,
          cache,
        }).catch(String),
      });
      for (const [n, step] of stepsOf(count, 1).entries()) {
        sources.update(step);
        const results = await resultsOf(n, out, true);
        expect(results, nameOf(n, step)).toEqual(await resultsOf(n, scratch(), false));
        if (n === 0)
          expect(results.files["new/userspace-api/media/lamp/color.html"]).toContain("data-added");
      }
      // Both sides have shared whatever this process keeps in memory. Another process has not.
      expect(contentsOf(out)).toEqual(cleanOutcomeOf(["build", older, newer]).files);
    },
  );
});
