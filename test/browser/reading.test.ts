import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { scratch, writeFiles } from "../support/cli.js";
import { soon } from "../support/serve.js";
import { seriousFaults, sidewaysScroll } from "./audit.js";
import { phone, publish, type Site, test as withBrowser } from "./browser.js";

const desktop = { viewport: { width: 1280, height: 720 } };

const times = (count: number, each: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => each(n)).join("\n");
const titled = (title: string, rule: string, body: string) =>
  `${title}\n${rule.repeat(40)}\n\n${body}\n`;
const prose = times(30, (n) => `Paragraph ${n}.\n`);
const table = (columns: number) => {
  const row = (name: string) => times(columns, (n) => `${name}_${n}`).replaceAll("\n", ", ");
  const rows = times(60, (n) => `   ${row(`r${n}`)}`);
  return `.. csv-table::\n   :header: ${row("long_heading")}\n\n${rows}\n`;
};
const declarations = (group: number) =>
  times(20, (n) => `.. c:function:: int lamp_${group}_${n}(void)\n\n   Lights it.\n`);

const documents = {
  index: titled("Lamps", "=", ".. toctree::\n   :glob:\n\n   *\n   many/*"),
  api: titled(
    "API",
    "=",
    times(5, (n) => titled(`Group ${n}`, "-", declarations(n))),
  ),
  code: titled(
    "Code",
    "=",
    `.. code-block:: c\n   :linenos:\n\n   int a < 1;\n   ${"b".repeat(200)}`,
  ),
  options: titled(
    "Options",
    "=",
    `::\n\n${times(150, (n) => `   option${n} ${"word ".repeat(30)}`)}`,
  ),
  tables: titled(
    "Tables",
    "=",
    `${table(3)}\n${table(40)}\n${table(11)}\n${titled("End", "-", prose)}`,
  ),
  captioned: titled("Captioned", "=", table(11).replace("::", `:: ${"Long words ".repeat(9)}`)),
  pictures: titled(
    "Pictures",
    "=",
    `${times(8, (n) => `.. image:: wiring.svg\n   :alt: Wiring ${n}\n`)}\n${titled("End", "-", prose)}`,
  ),
  ...Object.fromEntries(
    Array.from({ length: 60 }, (_, n) => [`many/p${100 + n}`, titled(`Lamp ${n}`, "=", "")]),
  ),
};

const test = withBrowser.extend<{ book: Site }>({
  book: [
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads what a fixture needs from here
    async ({}, use) => {
      const files = Object.entries(documents).map(([name, text]) => [`${name}.rst`, text]);
      const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="2000" height="1500"/>';
      const folder = mkdtempSync(join(tmpdir(), "kerndoc-test-"));
      writeFiles(folder, { ...Object.fromEntries(files), "wiring.svg": svg });
      const site = await publish([`1=${folder}`]);
      rmSync(folder, { recursive: true });
      await use(site);
      site.remove();
    },
    { scope: "file" },
  ],
});

const topOf = async (page: Page, selector: string) =>
  (await page.locator(selector).first().boundingBox())?.y;
const marked = (page: Page) => page.locator(".page-contents [aria-current]");

test("the contents list declarations, follow the reader, and come before the article", async ({
  visit,
  book,
}) => {
  const page = await visit(`${book.url}1/api.html`, desktop);
  const first = page.locator(".page-contents").getByRole("link", { name: "lamp_0_0" });
  expect(await first.isVisible()).toBe(false);
  await page.locator(".sidebar a").last().press("Tab");
  expect(await page.locator(".page-contents :focus").innerText()).toBe("Group 0");
  for (const name of ["lamp_0_3", "lamp_3_17"]) {
    await page.locator(`[id="c.${name}"]`).evaluate((element) => element.scrollIntoView());
    await soon(() => marked(page).innerText()).toBe(name);
    expect(await topOf(page, ".page-contents [aria-current]")).toBeLessThan(700);
  }
  expect(await first.isVisible()).toBe(false);
  expect(await seriousFaults(page)).toEqual([]);
});

for (const javaScriptEnabled of [true, false]) {
  const how = javaScriptEnabled ? "with scripts" : "without scripts";

  test(`${how}, a phone has the contents too`, async ({ visit, book }) => {
    const page = await visit(`${book.fileUrl}1/api.html`, { ...phone, javaScriptEnabled });
    await page.getByRole("button", { name: "On this page" }).tap();
    await page.locator('summary[aria-label="In Group 2"]').tap();
    const link = page.locator(".page-contents").getByRole("link", { name: "lamp_2_5" });
    await link.tap();
    await page.waitForURL("**/api.html#c.lamp_2_5");
    expect(await link.isVisible()).toBe(!javaScriptEnabled);
    const bar = await page.getByRole("button", { name: "On this page" }).boundingBox();
    expect(await topOf(page, '[id="c.lamp_2_5"]')).toBeGreaterThan(bar.y + bar.height);
  });

  test(`${how}, a tap beside the menu only closes it`, async ({ visit, book }) => {
    const page = await visit(`${book.url}1/api.html`, { ...phone, javaScriptEnabled });
    await page.getByRole("link", { name: "Next" }).scrollIntoViewIfNeeded();
    const { x, y, width } = await page.locator("a[rel=next]").boundingBox();
    await page.getByRole("button", { name: "Menu" }).tap();
    await page.touchscreen.tap(x + width - 5, y + 10);
    await page.locator(".sidebar").waitFor({ state: "hidden" });
    await page.waitForTimeout(300);
    expect(page.url()).toBe(`${book.url}1/api.html`);
  });
}

test("a link of the sidebar that takes the focus is not hidden by its head", async ({
  visit,
  book,
}) => {
  const page = await visit(`${book.url}1/many/p150.html`, {
    viewport: { width: 1280, height: 400 },
  });
  await page.locator(".sidebar [aria-current]").focus();
  const head = await page.locator(".standing").boundingBox();
  for (let n = 0; n < 15; n++) {
    await page.keyboard.press("Shift+Tab");
    expect(await topOf(page, ":focus")).toBeGreaterThanOrEqual(head.y + head.height);
  }
});

test("the keyboard copies a listing, without its line numbers", async ({ visit, book }) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await visit(`${book.url}1/code.html`, { ...desktop, permissions });
  await page.getByRole("button", { name: "Copy the code" }).press("Enter");
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toBe(`int a < 1;\n${"b".repeat(200)}`);
});

test("the lines of a long listing are wrapped, and those of a short one on request", async ({
  visit,
  book,
}) => {
  const page = await visit(`${book.url}1/options.html`, desktop);
  const hidden = () => page.locator("pre").evaluate((pre) => pre.scrollWidth - pre.clientWidth);
  expect(await hidden()).toBe(0);
  await page.goto(`${book.url}1/code.html`);
  expect(await hidden()).toBeGreaterThan(0);
  await page.getByRole("button", { name: "Wrap" }).press("Enter");
  expect(await hidden()).toBe(0);
});

test("a long table keeps its head, and a wide one its first column too", async ({
  visit,
  book,
}) => {
  const page = await visit(`${book.url}1/tables.html`, desktop);
  const isOnTop = (table: number, text: string) =>
    page
      .locator(".table")
      .nth(table)
      .getByText(text, { exact: true })
      .evaluate((cell) => {
        const { x, y, height } = cell.getBoundingClientRect();
        return cell.contains(document.elementFromPoint(x + 2, y + height / 2));
      });
  for (const [table, column] of [2, 30, 10].entries()) {
    const cell = page.locator(".table").nth(table).getByText(`r40_${column}`, { exact: true });
    await cell.evaluate((one) => one.scrollIntoView({ block: "center", inline: "center" }));
    await page
      .locator(".table[data-overflows]")
      .nth(Math.max(table - 1, 0))
      .waitFor();
    await soon(() => isOnTop(table, `long_heading_${column}`)).toBe(true);
    if (table === 1) expect(await isOnTop(table, "r40_0")).toBe(true);
  }
  expect((await page.locator(".table").nth(1).boundingBox()).width).toBeGreaterThan(900);

  await page.getByRole("button", { name: "Enlarge the table" }).first().press("Enter");
  expect((await page.locator("dialog .table").boundingBox()).width).toBeGreaterThan(1250);
  expect(await seriousFaults(page)).toEqual([]);
});

test("on a phone, the button of a table leaves all of its caption in view", async ({
  visit,
  book,
}) => {
  const page = await visit(`${book.url}1/captioned.html`, phone);
  const button = await page.getByRole("button", { name: "Enlarge the table" }).boundingBox();
  const caption = await page.locator("caption").boundingBox();
  expect(caption.x + caption.width).toBeLessThanOrEqual(button.x);
});

for (const name of ["pictures", "tables"]) {
  test(`a link to below the ${name} lands there on the first visit`, async ({ visit, book }) => {
    const page = await visit(`${book.url}1/index.html`, desktop);
    await page.route("**/*.svg", (route) => setTimeout(() => route.continue(), 300));
    await page.goto(`${book.url}1/${name}.html#end`, { waitUntil: "networkidle" });
    expect(await topOf(page, "#end")).toBeGreaterThan(50);
    expect(await topOf(page, "#end")).toBeLessThan(120);
  });
}

test("a picture can be enlarged by the keyboard, which then finds it again", async ({
  visit,
  book,
}) => {
  const page = await visit(`${book.url}1/pictures.html`, desktop);
  const picture = page.getByRole("button", { name: "Enlarge: Wiring 0" });
  await picture.press("Enter");
  const width = async () => (await page.locator("dialog img").boundingBox())?.width;
  await soon(width).toBeGreaterThan(1200);
  await page.getByRole("button", { name: "Zoom" }).click();
  expect(await width()).toBeGreaterThanOrEqual(2000);
  expect(await seriousFaults(page)).toEqual([]);
  await page.keyboard.press("Escape");
  expect(await picture.evaluate((img) => img === document.activeElement)).toBe(true);
});

test("on paper nothing is cut off, and there are no menus or buttons", async ({ visit, book }) => {
  const paper = { viewport: { width: 720, height: 1000 }, colorScheme: "dark" } as const;
  const page = await visit(`${book.url}1/index.html`, paper);
  for (const name of ["code", "options", "tables", "pictures"]) {
    await page.emulateMedia({ media: "screen" });
    await page.goto(`${book.url}1/${name}.html`);
    await page.emulateMedia({ media: "print" });
    expect(await sidewaysScroll(page), name).toBe(0);
    const cut = (all: Element[]) =>
      all.filter((one) => one.scrollWidth + one.scrollHeight > one.clientWidth + one.clientHeight);
    expect(await page.locator("pre, .table").evaluateAll(cut), name).toEqual([]);
    expect(await page.locator("button:visible, .sidebar:visible").count(), name).toBe(0);
  }
  const ground = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(ground).toBe("rgb(255, 255, 255)");
});

test("a layout that has its contents after the article shows them in the same places", async ({
  visit,
}) => {
  const layout = `<head><!-- slot: head --></head><header class="bar"></header><div class="columns">
    <nav id="_sidebar" class="sidebar" popover><!-- slot: navigation --></nav>
    <main><!-- slot: article --></main><!-- slot: contents --></div>`;
  const folder = scratch({
    "config.json": JSON.stringify({ site: { templates: "." } }),
    "page.html": layout,
  });
  const source = scratch({ "index.rst": documents.api });
  const site = await publish([`1=${source}`, "--config", join(folder, "config.json")]);
  onTestFinished(site.remove);
  const page = await visit(`${site.url}1/index.html`, desktop);
  const link = await page.getByRole("link", { name: "Group 1" }).boundingBox();
  expect([link.x > 1000, link.y < 200]).toEqual([true, true]);
  await page.setViewportSize(phone.viewport);
  expect(await topOf(page, ".page-contents > button")).toBeLessThan(await topOf(page, "h1"));
});
