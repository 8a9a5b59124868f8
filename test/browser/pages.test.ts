import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createTwoFilesPatch } from "diff";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { scratch } from "../support/cli.js";
import { example } from "../support/serve.js";
import { contentsOf } from "../support/site.js";
import { seriousFaults, sidewaysScroll } from "./audit.js";
import { phone, publish, type Site, test } from "./browser.js";

const desktop = { width: 1400, height: 900 };

/**
 * Few pages that between them have every element and class of a site, so that a new kind of page
 * is tested without being named here.
 */
function pagesOfEveryKind({ folder }: Site) {
  let pages = Object.entries(contentsOf(folder))
    .filter(([path]) => path.endsWith(".html"))
    .map(([path, html]) => {
      const parts = html.matchAll(/<(\w+)(?:[^<>]* class="([^"]*)")?/g);
      return { path, unseen: new Set(Array.from(parts, ([, tag, name]) => `${tag}.${name}`)) };
    });
  const chosen: string[] = [];
  while (pages.length > 0) {
    const richest = pages.reduce((a, b) => (b.unseen.size > a.unseen.size ? b : a));
    chosen.push(richest.path);
    for (const part of [...richest.unseen]) for (const { unseen } of pages) unseen.delete(part);
    pages = pages.filter(({ unseen }) => unseen.size > 0);
  }
  return chosen;
}

async function audit(page: Page, site: Site, paths = pagesOfEveryKind(site)) {
  expect(paths.length).toBeGreaterThan(0);
  for (const path of paths) {
    await page.setViewportSize(desktop);
    await page.goto(site.url + path);
    expect.soft(await seriousFaults(page), path).toEqual([]);
    expect.soft(await sidewaysScroll(page), path).toBe(0);
    await page.setViewportSize(phone.viewport);
    expect.soft(await seriousFaults(page, ["light"]), `${path} on a phone`).toEqual([]);
    expect.soft(await sidewaysScroll(page), `${path} on a phone`).toBe(0);
  }
}

test("every kind of page is accessible, and fits a phone", { timeout: 300_000 }, async ({
  visit,
  site,
}) => {
  await audit(await visit(`${site.url}index.html`), site);
});

test("so is every kind of page of a review", { timeout: 300_000 }, async ({ visit }) => {
  const [before, after] = [contentsOf(example("2.0")), contentsOf(example("3.0"))];
  const diffs = Object.entries(before).map(([file, text]) =>
    file === "Makefile" || text === after[file]
      ? ""
      : createTwoFilesPatch(`a/${file}`, `b/${file}`, text, after[file] ?? ""),
  );
  const patch = join(scratch({ "next.patch": diffs.join("") }), "next.patch");
  const site = await publish([example("2.0"), "--patch", patch, "--review"]);
  onTestFinished(site.remove);
  await audit(await visit(`${site.url}index.html`), site);
});

test("so is a page of all that is wide, coloured or wrong", async ({ visit }) => {
  const site = await publish([`1=${fileURLToPath(new URL("fixtures", import.meta.url))}`]);
  onTestFinished(site.remove);
  await audit(await visit(`${site.url}index.html`), site, ["1/index.html"]);
});

test("so are search, the switcher and the menu when open", async ({ visit, site }) => {
  const page = await visit(`${site.url}3.0/index.html`, phone);
  for (const opener of [".releases > summary", "button.menu"]) {
    await page.locator(opener).tap();
    expect.soft(await seriousFaults(page), opener).toEqual([]);
    expect.soft(await sidewaysScroll(page), opener).toBe(0);
    await page.keyboard.press("Escape");
  }
  await page.keyboard.type("/lantern");
  await page.locator("dialog li").first().waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  expect(await sidewaysScroll(page)).toBe(0);
});
