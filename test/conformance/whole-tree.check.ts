import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bin } from "../support/cli.js";
import { hasKernel, kernel, shared, sharedCheck } from "../support/corpus.js";
import { searchSite } from "../support/search.js";

/** The corpus does not supply 7.1, so it is checked only where someone has put it. */
const hasLatest = hasKernel("linux-7.1") && hasKernel("sphinx-7.1");
if (!hasLatest) test.skip("the whole of 7.1: KERNELS lacks linux-7.1 or sphinx-7.1", () => {});

describe.each(["6.1", "6.12", ...(hasLatest ? ["7.1"] : [])])("the whole of %s", (version) => {
  const out = mkdtempSync(join(tmpdir(), "kerndoc-test-"));
  let built: SpawnSyncReturns<string>;
  beforeAll(() => {
    const args = [bin, "build", kernel(`linux-${version}`), "--out", out, "--no-cache"];
    built = spawnSync(process.execPath, args, { encoding: "utf8" });
  });
  afterAll(() => rmSync(out, { recursive: true }));

  test("builds, with no unknown directive or role", () => {
    expect(built.status, built.stderr).toBe(0);
    expect(built.stderr).not.toMatch(/\[(?:unknown-directive|unknown-role|unreadable-document)\]/);
  });

  test("has no dead link", () => {
    const { status, stdout, summary } = sharedCheck("site-links", out);
    console.log(summary);
    expect(status, stdout).toBe(0);
  });

  test("matches Sphinx", () => {
    const args = [kernel(`sphinx-${version}`), join(out, version), "--min", "99"];
    const { status, stdout, summary } = sharedCheck("html-parity", ...args);
    console.log(summary);
    expect(status, stdout).toBe(0);
  });

  if (version === "7.1") return;

  test.each([
    ["0xc040564a", "VIDIOC_SUBDEV_ENUM_FRAME_SIZE"],
    ["frame_size_enum", "v4l2_subdev_frame_size_enum"],
    ["ENUM_FRAME", "VIDIOC_SUBDEV_ENUM_FRAME_SIZE"],
    ["kmalloc", "kmalloc"],
    ["struct device", "device"],
    ["how to submit the patches of a driver", expect.stringMatching(/submit/i)],
    ["内核补丁", expect.stringMatching(/补丁/)],
    ["カーネル", expect.stringMatching(/カーネル|日本語|Japanese/)],
    ["s", expect.any(String)],
  ])("finds %s, fetching under 500 kB", async (query, title) => {
    const { titles, bytes } = await searchSite(join(out, version), query);
    expect(titles).toContainEqual(title);
    expect(bytes).toBeLessThan(500_000);
  });

  if (version !== "6.12") return;

  test("ranks the shared queries in a browser", () => {
    const queries = join(shared, "cases/search-6.12.tsv");
    const { status, stdout, summary } = sharedCheck("search-rank", join(out, version), queries);
    console.log(summary);
    expect(status, stdout).toBe(0);
  });

  test.each([
    ["tuning.tsv", 90],
    ["held-out.tsv", 80],
  ])("ranks the queries of %s", async (file, percent) => {
    const rows =
      readFileSync(new URL(`search/${file}`, import.meta.url), "utf8").match(/^[^#\n].*/gm) ?? [];
    const missed: string[] = [];
    for (const [query = "", answers = ""] of rows.map((row) => row.split("\t"))) {
      const { places, bytes } = await searchSite(join(out, version), query);
      const isAnswer = (place: string) =>
        answers.split(" ").some((one) => place === one || place.startsWith(`${one}#`));
      if (!places.slice(0, 3).some(isAnswer)) missed.push(query);
      expect(bytes, query).toBeLessThan(500_000);
    }
    const passed = rows.length - missed.length;
    console.log(`${passed}/${rows.length} of ${file} have an answer in the first three`);
    expect((100 * passed) / rows.length, missed.join("\n")).toBeGreaterThanOrEqual(percent);
  });
});
