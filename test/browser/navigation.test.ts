import { expect } from "vitest";
import { phone, test } from "./browser.js";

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
      await page.locator(".releases summary").click();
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
  await page.locator(".releases summary").press("Enter");
  expect(await newest.innerText()).toMatch(/3\.0\s+has no such page/);
  await page.keyboard.press("Escape");
  expect(await newest.isVisible()).toBe(false);
  await page.keyboard.press("Enter");
  await page.locator("h1").click();
  expect(await newest.isVisible()).toBe(false);
  await page.locator(".releases summary").press("Enter");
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
