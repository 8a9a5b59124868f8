import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { randomSteps } from "../pipeline/random-edits.js";
import { scratch, writeFiles } from "../support/cli.js";
import { fuzzOptions } from "../support/fuzz.js";
import { edit, example, exampleCopy, serve, soon } from "../support/serve.js";
import { seriousFaults } from "./audit.js";
import { test } from "./browser.js";

const file = "Documentation/userspace-api/lantern/overview.rst";
const path = "3.0/userspace-api/lantern/overview.html";
const shortWindow = { viewport: { width: 1000, height: 400 } };

const shows = (page: Page, text: string) => page.getByText(text).first().waitFor();
const scrolled = (page: Page) => page.evaluate(() => scrollY);

test("a save keeps the place in the page, even by way of an empty file or none", async ({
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

test("a page is loaded again for a change to its picture, and not for one to its text", async ({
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
  expect(reloads).toBe(0);
  await built("Documentation/userspace-api/lantern/controller.svg", "<svg", '<svg id="new"');
  await soon(() => reloads).toBe(1);
});

test("a save changes only what differs, and the page's scripts go on working", async ({
  visit,
}) => {
  const tree = exampleCopy();
  const { url, prints } = await serve([example("2.0"), tree]);
  const page = await visit(url + path, { viewport: { width: 1500, height: 400 } });
  const untouched = await page.locator("article pre").first().elementHandle();
  await page.keyboard.press("/");
  await page.keyboard.type("telescope");
  await shows(page, "Nothing found");

  const rebuilt = prints(/Rebuilt/);
  const section = `A telescope\n===========\n\n${"Look.\n\n".repeat(30)}`;
  writeFiles(tree, { [file]: `${readFileSync(join(tree, file), "utf8")}\n${section}` });
  await rebuilt;
  await page.locator("#a-telescope").waitFor();
  expect(await untouched?.evaluate((element) => element.isConnected)).toBe(true);

  const box = page.getByRole("searchbox");
  expect(await box.inputValue()).toBe("telescope");
  await soon(async () => {
    await box.fill("telescope");
    return page.locator("dialog li").count();
  }).toBeGreaterThan(0);
  await page.keyboard.press("Escape");

  await page.locator("#a-telescope").evaluate((element) => element.scrollIntoView());
  await soon(() => page.locator(".page-contents [aria-current]").innerText()).toBe("A telescope");
  await page.locator("details.releases > summary").click();
  await page.locator("details.releases[open]").waitFor();
  await page.keyboard.press("Escape");
  expect(await page.locator("details.releases[open]").count()).toBe(0);
});

test("after each of a run of random edits, the open page is the one that is served", async ({
  visit,
}) => {
  const [older, newer] = [scratch(), scratch()];
  const [{ older: before, newer: first }] = randomSteps(fuzzOptions.seed, 0, 1);
  const name = "userspace-api/media/lamp/level";
  const source = `Documentation/${name}.rst`;
  writeFiles(older, before);
  writeFiles(newer, first);
  const { url, prints, text } = await serve([`old=${older}`, `new=${newer}`]);
  const page = await visit(`${url}new/${name}.html`);
  for (const step of randomSteps(fuzzOptions.seed, 5, 60).slice(1)) {
    const rebuilt = prints(/Rebuilt/);
    const edited = Object.values(step.newer).find((one) => one.startsWith(".. _LAMP_SET_LEVEL:"));
    writeFiles(newer, { [source]: edited ?? first[source] });
    await rebuilt;
    const html = await text(`new/${name}.html`);
    await soon(() =>
      page.evaluate((html) => {
        const served = new DOMParser().parseFromString(html, "text/html");
        // Less what the page's own script adds to listings and tables.
        const open = document.documentElement.cloneNode(true) as Element;
        for (const tools of open.querySelectorAll(".tools")) tools.remove();
        for (const block of open.querySelectorAll("pre, .table")) {
          for (const name of ["data-overflows", "data-keeps-head", "style"])
            block.removeAttribute(name);
        }
        const same = (part: string) =>
          served.querySelector(part)?.isEqualNode(open.querySelector(part));
        return [same("title"), same(".columns")];
      }, html),
    ).toEqual([true, true]);
  }
});

test("a page with a script of the user's own is loaded again, so that it sees the new text", async ({
  visit,
}) => {
  const tree = exampleCopy();
  const script = "<script>document.title = document.body.innerText.includes('telescope')</script>";
  const folder = scratch({
    "kerndoc.config.json": JSON.stringify({ site: { templates: "layouts" } }),
    "layouts/page.html": `<body><!-- slot: article -->${script}`,
  });
  const page = await visit((await serve([tree], folder)).url + path);
  expect(await page.title()).toBe("false");
  edit(tree, file, "logic analyzer", "good telescope");
  await page.waitForFunction(() => document.title === "true");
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

test("what check would say of a header shows on the pages that are made from it", async ({
  visit,
}) => {
  const tree = exampleCopy();
  const header = "include/uapi/linux/lantern.h";
  const { url } = await serve([tree]);
  const pages = [
    await visit(`${url}3.0/userspace-api/lantern/lantern-ioc-enum-levels.html`),
    await visit(`${url}3.0/_api/linux/lantern.h.html`),
  ];
  const notice = (page: Page, text: RegExp) => page.locator(".live-notices li", { hasText: text });
  const member = /struct lantern_level_enum \{\n/.exec(
    readFileSync(join(tree, header), "utf8"),
  )?.[0];

  edit(tree, header, member, `${member}\t__u64 glare;\n`);
  for (const page of pages) await notice(page, /no glare.*\[drift-missing-member]/).waitFor();
  edit(tree, header, "glare;", "glare");
  for (const page of pages)
    await notice(page, /lantern\.h:\d+: (error|warning).*\[(?!drift)/)
      .first()
      .waitFor();
  edit(tree, header, "\t__u64 glare\n", "");
  for (const page of pages) await page.locator(".live-notices").waitFor({ state: "detached" });
});
