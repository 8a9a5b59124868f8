import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { scratch } from "../support/cli.js";
import { soon } from "../support/serve.js";
import { build } from "../support/site.js";
import { phone, publish, test } from "./browser.js";

const start = "3.0/userspace-api/lantern/overview.html";
const results = (page: Page) => page.locator("dialog.search li a");
const firstResult = (page: Page) => results(page).first().textContent();

test("/ fetches search, and results follow the typing", async ({ visit, site }) => {
  const page = await visit(site.url + start);
  expect(await page.locator("script[src*=search]").count()).toBe(0);
  await page.keyboard.press("/");
  await page.getByRole("searchbox").pressSequentially("lantern_reg");
  await soon(() => firstResult(page)).toContain("lantern_register");
  await page.getByRole("searchbox").fill("flicker");
  await soon(() => firstResult(page)).toContain("LANTERN_IOC_ENUM_LEVELS");
  await page.getByRole("searchbox").fill("0xc0404c01");
  await soon(() => firstResult(page)).toContain("LANTERN_IOC_ENUM_LEVELS");
  await page.keyboard.type("/zzz");
  await soon(() => page.getByRole("status").textContent()).toBe("Nothing found");
  expect(await page.getByRole("searchbox").inputValue()).toBe("0xc0404c01/zzz");
});

test("what is typed while search is still loading is kept", async ({ visit, site }) => {
  const page = await visit(site.url + start);
  await page.route("**/search.js", async (route) => {
    await typed;
    await route.continue();
  });
  const typed = page.keyboard.type("/lantern_register\n");
  await page.waitForURL("**/driver-api/lantern.html#c.lantern_register");
});

test("the keyboard alone moves through the results, leaves and chooses", async ({
  visit,
  site,
}) => {
  const page = await visit(site.url + start);
  const focused = () => page.evaluate(() => document.activeElement?.getAttribute("href"));
  await page.keyboard.press("/");
  await page.getByRole("searchbox").fill("lantern_l");
  await results(page).nth(1).waitFor();
  const links = await results(page).evaluateAll((all) => all.map((a) => a.getAttribute("href")));
  for (const [key, link] of [
    ["ArrowDown", links[0]],
    ["ArrowDown", links[1]],
    ["ArrowUp", links[0]],
    ["ArrowUp", null],
    ["ArrowUp", links.at(-1)],
  ]) {
    await page.keyboard.press(key as string);
    expect(await focused()).toBe(link);
  }
  await page.keyboard.type("i");
  expect(await page.getByRole("searchbox").inputValue()).toBe("lantern_li");

  await page.keyboard.press("Escape");
  expect(await page.getByRole("dialog").isVisible()).toBe(false);
  await page.keyboard.type("/lantern_register\n");
  await page.waitForURL("**/driver-api/lantern.html#c.lantern_register");
});

test("search works from file://, on a phone, and at Sphinx's address", async ({ visit, site }) => {
  const page = await visit(site.fileUrl + start, phone);
  await page.getByRole("link", { name: "Search" }).tap();
  await page.getByRole("searchbox").fill("lantern_register");
  await results(page).first().tap();
  await page.waitForURL(`${site.fileUrl}3.0/driver-api/lantern.html#c.lantern_register`);

  await page.goto(`${site.fileUrl}2.0/search.html?q=lantern_register`);
  expect(await results(page).first().getAttribute("href")).toContain("/2.0/driver-api/");
});

test("markup in a title or a query stays text", async ({ visit }) => {
  const title = `<img src=x onerror="document.title='ran'"> </script> glow`;
  const out = scratch();
  build([`1=${scratch({ "index.rst": `\`\`${title}\`\`\n${"=".repeat(70)}\n` })}`], out);
  const page = await visit(`${pathToFileURL(out)}/1/search.html?q=${encodeURIComponent(title)}`);
  for (const [query, mark] of [
    [title, "img"],
    ["glow", "glow"],
  ] as const) {
    await page.getByRole("searchbox").fill(query);
    await soon(() => page.locator("dialog mark").first().textContent()).toBe(mark);
    expect(await firstResult(page)).toContain(title);
    expect(await page.locator("dialog img").count()).toBe(0);
  }
});

test("an index that cannot be loaded is said to be so, and tried again", async ({
  visit,
  site,
}) => {
  const page = await visit(site.url + start);
  await page.route("**/3.0/**/*.js", (route) => route.abort());
  await page.keyboard.type("/lantern_registe");
  await soon(() => page.getByRole("status").textContent()).toContain("could not be loaded");
  await page.unrouteAll();
  await page.keyboard.type("r");
  await soon(() => firstResult(page)).toContain("lantern_register");
});

test("the query survives a reload, Back, Ctrl+click and a dragged selection", async ({
  visit,
  site,
}) => {
  const page = await visit(site.fileUrl + start);
  const box = page.getByRole("searchbox");
  await page.keyboard.type("/lantern_register");
  await soon(() => firstResult(page)).toContain("lantern_register");
  await page.reload();
  await results(page)
    .first()
    .click({ modifiers: ["Control"] });
  await box.hover();
  await page.mouse.down();
  await page.mouse.move(2, 2);
  await page.mouse.up();
  await results(page).first().click();
  await page.waitForURL("**/lantern.html#c.lantern_register");
  await page.goBack();
  expect(await box.inputValue()).toBe("lantern_register");
  await page.mouse.click(2, 2);
  await page.waitForURL(site.fileUrl + start);
});

test("on a phone, a button closes the dialog", async ({ visit, site }) => {
  const page = await visit(`${site.url}${start}?q=lantern`, phone);
  await page.getByRole("button", { name: "Close" }).tap();
  expect(await page.getByRole("dialog").isVisible()).toBe(false);
});

test("filters, more results and the sign of loading", async ({ visit, site }) => {
  const page = await visit(`${site.url}3.0/search.html?q=lantern`);
  await results(page).first().waitFor();
  const first = await results(page).count();
  await page.getByRole("button", { name: "More results" }).click();
  await soon(() => results(page).count()).toBeGreaterThan(first);

  await page.getByRole("button", { name: "Userspace API" }).click();
  await page.waitForURL("**/search.html?q=lantern&kind=api");
  const kinds = () => page.locator("dialog .kind").allTextContents();
  await soon(kinds).not.toContain("section");
  await page.reload();
  await soon(kinds).toContain("netlink family");
  expect(await kinds()).not.toContain("section");

  // A mistyped word needs files that have not been fetched yet.
  await page.route("**/_search/**", () => {});
  await page.getByRole("searchbox").fill("lanetrn");
  await page.locator("dialog ul[aria-busy=true]").waitFor();
});

test.for(["index.html", "about.html"])("/ opens search on %s", async (path, { visit, site }) => {
  const page = await visit(site.url + path);
  await page.keyboard.type("/lantern_register\n");
  await page.waitForURL("**/3.0/driver-api/lantern.html#c.lantern_register");
});

test("a result lands on its passage, far below its anchor, with the words marked", async ({
  visit,
}) => {
  const entries = Array.from({ length: 200 }, (_, n) => `knob${n}.max\n  Turns wick ${n} up.\n`);
  const listing = entries.map((_, n) => `  option${n}=  [LAMP] Sets the wick.\n`);
  const text = ["Lamp\n====\n\nKnobs\n-----\n", ...entries, "::\n", ...listing].join("\n");
  const site = await publish([`1=${scratch({ "index.rst": text })}`]);
  onTestFinished(site.remove);
  for (const name of ["knob150", "option120"]) {
    const page = await visit(`${site.fileUrl}1/search.html?q=${name}`);
    await results(page).first().click();
    const mark = page.locator("article mark").first();
    expect(await mark.textContent()).toBe(name);
    const top = async () => Math.abs(((await mark.boundingBox())?.y ?? Infinity) - 150);
    await soon(top).toBeLessThan(100);
  }
});
