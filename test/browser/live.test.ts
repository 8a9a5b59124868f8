import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { scratch, writeFiles } from "../support/cli.js";
import { edit, exampleCopy, serve, soon } from "../support/serve.js";
import { seriousFaults } from "./audit.js";
import { test } from "./browser.js";

const file = "Documentation/userspace-api/lantern/overview.rst";
const path = "3.0/userspace-api/lantern/overview.html";
const shortWindow = { viewport: { width: 1000, height: 400 } };

const shows = (page: Page, text: string) => page.getByText(text).first().waitFor();
const scrolled = (page: Page) => page.evaluate(() => scrollY);

test("a save reloads the page in place, even by way of an empty file or none", async ({
  visit,
}) => {
  const tree = exampleCopy();
  const { url } = await serve([tree]);
  const page = await visit(`${url}${path}#a-first-light`, shortWindow);
  await page.evaluate(() => scrollTo({ top: 900, behavior: "instant" }));
  edit(tree, file, "logic analyzer", "good telescope");
  await shows(page, "good telescope");
  await soon(() => scrolled(page)).toBe(900);

  const whole = readFileSync(join(tree, file), "utf8");
  writeFiles(tree, { [file]: "Half a page\n====" });
  await shows(page, "Half a page");
  rmSync(join(tree, file));
  await shows(page, "No such page");
  writeFiles(tree, { [file]: whole });
  await shows(page, "good telescope");
  await soon(() => scrolled(page)).toBe(900);
});

test("a page reloads once for each change to it or its picture, and for no other", async ({
  visit,
}) => {
  const tree = exampleCopy();
  const { url, prints } = await serve([tree]);
  const page = await visit(url + path);
  let reloads = 0;
  page.on("request", (request) => request.isNavigationRequest() && reloads++);
  const built = async (...change: [file: string, before: string, after: string]) => {
    const rebuilt = prints(/Rebuilt/);
    edit(tree, ...change);
    await rebuilt;
  };
  await built("drivers/lantern/core.c", "starts dark", "starts lit");
  await built(file, "Each controller is", "Each controller is");
  await built(file, "logic analyzer", "good telescope");
  await shows(page, "good telescope");
  await built("drivers/lantern/core.c", "starts lit", "starts dark");
  expect(reloads).toBe(1);
  await built("Documentation/userspace-api/lantern/controller.svg", "<svg", '<svg id="new"');
  await soon(() => reloads).toBe(2);
});

test("diagnostics and a failed build show in the page as text, until mended", async ({ visit }) => {
  const tree = exampleCopy();
  const config = JSON.stringify({ site: { css: "look.css" } });
  const folder = scratch({ "kerndoc.config.json": config, "look.css": "" });
  const { url } = await serve([tree], folder);
  const page = await visit(url + path);
  const panel = page.getByRole("complementary", { name: "Diagnostics" });
  const fault = ":ref:`<img src=x>x` ";

  edit(tree, "Documentation/index.rst", "Lantern lets", ":ref:`of-another-page` Lantern lets");
  edit(tree, file, "This program", `${fault}This program`);
  await shows(page, 'overview.rst:19: warning: there is no label "<img src=x>x"');
  expect(await panel.locator("li").count()).toBe(1);
  expect(await panel.locator("img").count()).toBe(0);
  expect(await seriousFaults(page)).toEqual([]);
  edit(tree, file, fault, "");
  await shows(page, "This program turns");
  await soon(() => page.getByText("src=x").count()).toBe(0);

  rmSync(join(folder, "look.css"));
  await shows(page, "look.css does not exist");
  writeFiles(folder, { "look.css": "article { display: none }" });
  await page.locator("article").waitFor({ state: "hidden" });
  expect(await panel.count()).toBe(0);
});
