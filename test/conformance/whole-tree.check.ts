// The site of a whole kernel: its pages against Sphinx's, its links and its search.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { once } from "../../src/collections/once.js";
import { chromium } from "../support/chromium.js";
import { kerndoc } from "../support/cli.js";
import { kernel, shared, sharedCheck } from "../support/corpus.js";
import { need } from "../support/need.js";
import { searchSite } from "../support/search.js";
import { linksOf } from "../support/site.js";
import { missedQueries, queriesIn } from "./search/ranking.js";
import { compareWithSphinx, describeComparison } from "./sphinx/compare.js";

/** Declares the checks of one release. They share one build, which the first of them makes. */
function wholeTree(version: string, more?: (release: () => string) => void) {
  describe(`the whole of ${version}`, () => {
    const out = once(() => mkdtempSync(join(tmpdir(), "kerndoc-test-")));
    afterAll(() => rmSync(out(), { recursive: true }));
    const build = once(() =>
      kerndoc(["build", kernel(`linux-${version}`), "--out", out(), "--no-cache"]),
    );
    const site = () => {
      expect(build().status, build().stderr).toBe(0);
      return out();
    };
    const release = () => join(site(), version);

    test("builds, with no unknown directive or role", () => {
      site();
      expect(build().stderr).not.toMatch(
        /\[(unknown-directive|unknown-role|unreadable-document)\]/,
      );
    });

    test("has no dead link", () => {
      const { links, faults } = linksOf(site());
      console.log(`${faults.length} of ${links} links are dead`);
      expect(faults).toEqual([]);
      expect(links).toBeGreaterThan(100_000);
    });

    test("matches Sphinx", () => {
      const comparison = compareWithSphinx(kernel(`sphinx-${version}`), release());
      console.log(describeComparison(comparison));
      expect(comparison.pages).toBeGreaterThan(3000);
      expect(comparison.matching / comparison.pages).toBeGreaterThanOrEqual(0.97);
    });

    test("has no dead link by the shared check", () => {
      const { status, stdout, summary } = sharedCheck("site-links", site());
      console.log(summary);
      expect(status, stdout).toBe(0);
    });

    test("matches Sphinx by the shared check", () => {
      const args = [kernel(`sphinx-${version}`), release(), "--min", "99"];
      const { status, stdout, summary } = sharedCheck("html-parity", ...args);
      console.log(summary);
      expect(status, stdout).toBe(0);
    });

    more?.(release);
  });
}

const MOST_BYTES = 500_000;

function finding(release: () => string) {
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
    const { titles, bytes } = await searchSite(release(), query);
    expect(titles).toContainEqual(title);
    expect(bytes).toBeLessThan(MOST_BYTES);
  });
}

/** The answers to these queries are places in 6.12. */
function ranking(release: () => string) {
  test.each([
    ["tuning.tsv", 90],
    ["held-out.tsv", 80],
  ])("ranks the queries of %s in a browser", async (file, percent) => {
    const queries = queriesIn(file);
    const missed = await missedQueries(release(), queries);
    const passed = queries.length - missed.length;
    const summary = `${passed} of ${queries.length} have an answer in the first three`;
    console.log([...missed, summary].join("\n"));
    expect((100 * passed) / queries.length).toBeGreaterThanOrEqual(percent);
    for (const { words } of queries) {
      expect((await searchSite(release(), words)).bytes, words).toBeLessThan(MOST_BYTES);
    }
  });

  test("the check of ranking notices a wrong page, a wrong anchor, and no result", async () => {
    const queries = [
      { words: "kfree", answers: ["core-api/mm-api.html#c.kfree"] },
      { words: "kfree", answers: ["filesystems/btrfs.html"] },
      { words: "kfree", answers: ["core-api/mm-api.html#c.kfre"] },
      { words: "qqqqzzzzqqqq", answers: ["index.html"] },
    ];
    expect(await missedQueries(release(), queries)).toEqual([
      expect.stringMatching(/^kfree: core-api/),
      expect.stringMatching(/^kfree: core-api/),
      "qqqqzzzzqqqq: ",
    ]);
  });

  test("ranks the shared queries by the shared check", () => {
    const queries = shared("cases/search-6.12.tsv");
    need(chromium);
    const { status, stdout, summary } = sharedCheck("search-rank", release(), queries);
    console.log(summary);
    expect(status, stdout).toBe(0);
  });
}

wholeTree("6.1", finding);
wholeTree("6.12", (release) => {
  finding(release);
  ranking(release);
});
wholeTree("7.1");
