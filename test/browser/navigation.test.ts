import { expect, onTestFinished } from "vitest";
import { scratch } from "../support/cli.js";
import { phone, publish, test } from "./browser.js";

const levels = "lantern/lantern-ioc-enum-levels.html";
const start = `3.0/userspace-api/${levels}`;

for (const [where, top, javaScriptEnabled] of [
  ["below a prefix", "url", true],
  ["from file://", "fileUrl", true],
  ["without scripts", "url", false],
] as const) {
  test(`${where}, the switcher finds the page in each release`, async ({ visit, site }) => {
    const page = await visit(`${site[top]}index.html`, { javaScriptEnabled });
    const failed: string[] = [];
    page.on("response", (response) => response.ok() || failed.push(response.url()));
    page.on("requestfailed", (request) => {
      if (request.failure()?.errorText !== "net::ERR_ABORTED") failed.push(request.url());
    });
    await page.locator('a[href="3.0/index.html"]').first().click();
    await page.getByRole("main").getByRole("link", { name: "Controllers and lamps" }).click();
    await page.locator("a[rel=next]").click();
    await page.locator(".sidebar").getByRole("link", { name: "ENUM_LEVELS" }).click();
    await page.waitForURL(site[top] + start);
    for (const path of [`2.0/userspace-api/${levels}`, `1.0/DocBook/${levels}`, start]) {
      await page.locator(".releases > summary").click();
      await page.locator(".releases a", { hasText: path.slice(0, 3) }).click();
      await page.waitForURL(site[top] + path);
    }
    expect(failed).toEqual([]);
  });

  test(`${where}, the menu opens on a phone`, async ({ visit, site }) => {
    const page = await visit(site[top] + start, { ...phone, javaScriptEnabled });
    const link = page.locator(".sidebar").getByRole("link", { name: "Controllers and lamps" });
    expect(await link.isVisible()).toBe(false);
    await page.getByRole("button", { name: "Menu" }).tap();
    await link.tap();
    await page.waitForURL("**/overview.html");
  });
}

test("the switcher says where a page is missing, and works by keyboard", async ({
  visit,
  site,
}) => {
  const page = await visit(`${site.url}1.0/DocBook/lantern/drivers.html`);
  const newest = page.locator(".releases a").first();
  await page.locator(".releases > summary").press("Enter");
  expect(await newest.innerText()).toMatch(/3\.0\s+has no such page/);
  await page.keyboard.press("Escape");
  expect(await newest.isVisible()).toBe(false);
  await page.keyboard.press("Enter");
  await page.locator("h1").click();
  expect(await newest.isVisible()).toBe(false);
  await page.locator(".releases > summary").press("Enter");
  await page.keyboard.press("Shift+Tab");
  expect(await newest.isVisible()).toBe(false);
});

test("the first Tab leads past the navigation", async ({ visit, site }) => {
  const page = await visit(site.url + start);
  for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
  expect(await page.locator("main :focus").count()).toBe(1);
});

test("the theme is the system's until the reader chooses, and then lasts", async ({
  visit,
  site,
}) => {
  const page = await visit(site.url + start, { colorScheme: "dark" });
  const ink = () => page.locator("h1").evaluate((heading) => getComputedStyle(heading).color);
  const dark = await ink();
  await page.getByRole("button", { name: "light and dark" }).click();
  const light = await ink();
  expect(light).not.toBe(dark);
  await page.goto(`${site.url}3.0/index.html`);
  expect(await ink()).toBe(light);
});

const filler = Array.from({ length: 40 }, (_, n) => `Line ${n}.\n`).join("\n");
const section = (label: string, title: string, rule: string, body = filler) =>
  `.. _${label}:\n\n${title}\n${rule.repeat(40)}\n\n${body}\n`;

/** A chapter whose sections became pages, and a page in which a struct got another id. */
async function splitChapter() {
  const parts = (rule: string) =>
    ["Dimming", "Blinking"].map((title) => section(`lamp-${title}`, `${title} lamps`, rule));
  const [dimming, blinking] = parts("=");
  const types = (middle: string) =>
    section("types", "Types", "=", `${filler}\n${middle}\n${filler}`);
  const old = scratch({
    "calls.rst": section("calls", "Calls", "=", parts("-").join("\n")),
    "types.rst": types(section("lamp-state", "The state", "-")),
  });
  const now = scratch({
    "calls.rst": section("calls", "Calls", "=", ".. toctree::\n\n   dim\n   blink"),
    "dim.rst": dimming,
    "blink.rst": blinking,
    "types.rst": types(".. c:struct:: lamp_state\n"),
    "new.rst": section("new", "Quite new", "="),
  });
  const site = await publish([`1=${old}`, `2=${now}`]);
  onTestFinished(site.remove);
  return site;
}

test("the switcher keeps the place in the page, there and back", async ({ visit }) => {
  const { fileUrl: top } = await splitChapter();
  const page = await visit(`${top}2/blink.html`);
  const switchTo = async (path: string) => {
    await page.locator(".releases > summary").click();
    await page.locator(".releases > ul > li > a", { hasText: path[0] }).click();
    await page.waitForURL(top + path);
  };
  await switchTo("1/calls.html#lamp-blinking");
  await switchTo("2/blink.html");

  await switchTo("1/calls.html#lamp-blinking");
  await page
    .locator("#dimming-lamps")
    .getByText("Line 9.")
    .evaluate((p) => p.scrollIntoView());
  await switchTo("2/dim.html");

  await page.goto(`${top}2/types.html#c.lamp_state`);
  await switchTo("1/types.html#lamp-state");
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(1000);
  await switchTo("2/types.html#c.lamp_state");

  await page.goto(`${top}2/new.html`);
  await switchTo("1/index.html");
  await switchTo("2/new.html");
});

test("without scripts, the switcher lists the parts that are pages in the other release", async ({
  visit,
}) => {
  const { url } = await splitChapter();
  const page = await visit(`${url}1/calls.html`, { javaScriptEnabled: false });
  await page.locator(".releases > summary").click();
  await page.getByText("2 parts on other pages").click();
  await page.locator(".releases").getByRole("link", { name: "Blinking lamps" }).click();
  await page.waitForURL(`${url}2/blink.html`);
});

test("on a disk that ignores case, the former address of a header leads to its page", async ({
  visit,
}) => {
  const headers = { "linux/WICK.h": "struct upper { int a; };", "linux/wick.h": "#define LOWER 1" };
  const site = await publish([`1=${scratch(headers)}`]);
  onTestFinished(site.remove);
  const page = await visit(`${site.url}1/_api/linux/wick.h.html`);
  const path = `${site.folder}/1/_api/linux/wick.h.html`;
  await page.route("**/WICK.h.html", (route) => route.fulfill({ path }));
  await page.goto(`${site.url}1/_api/linux/WICK.h.html#record.upper`, { waitUntil: "commit" });
  await page.locator('[id="record.upper"]:target').waitFor();
});
