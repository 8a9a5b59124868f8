import { expect, onTestFinished } from "vitest";
import { scratch } from "../support/cli.js";
import { lampHeaders } from "../support/trees.js";
import { seriousFaults, sidewaysScroll } from "./audit.js";
import { phone, publish, test } from "./browser.js";

const headerPage = "3/_api/linux/lamp.h.html";

/** The struct gains a member in each release, and a constant comes in 2 and goes in 3. */
async function lampSite(labels = ["1", "2", "3", "4", "5", "6"]) {
  const files = labels.flatMap((label, n) => {
    const members = labels.slice(0, n + 1).map((one) => `int member_with_a_long_name_${one};`);
    const header = `#include <linux/ioctl.h>
      struct bulb { int on; long level; };
      struct lamp { int first; struct bulb bulb; ${members.join(" ")} };
      #define LAMP_GET _IOW('L', 1, struct bulb)
      #define LAMP_SINCE_${Math.min(n + 1, 2)} 1
      ${label === "2" ? "#define LAMP_BRIEF 9" : ""}`;
    const own = {
      ...Object.fromEntries(Object.entries(lampHeaders).filter(([path]) => !path.includes("lamp"))),
      "include/uapi/linux/lamp.h": header,
      "Documentation/index.rst": "LAMP_GET\n========\n\nGets it.\n",
    };
    return Object.entries(own).map(([path, text]) => [`${label}/${path}`, text]);
  });
  const folder = scratch(Object.fromEntries(files));
  const sources = labels.map((label) => `${label}=${folder}/${label}`);
  const site = await publish([...sources, "--arch", "x86_64,arm"]);
  onTestFinished(site.remove);
  return site;
}

test("a header's page, for the reader's architecture", { timeout: 120_000 }, async ({ visit }) => {
  const site = await lampSite();
  const page = await visit(site.url + headerPage);
  const lamp = page.locator("[id='record.lamp']");
  const level = lamp.getByRole("row", { name: "bulb.level" });
  const open = () => lamp.getByText("2 members").filter({ visible: true }).click();
  expect(await level.count()).toBe(0);
  await open();
  expect(await level.innerText()).toMatch(/^16\s+8\s/);
  await page.getByRole("combobox", { name: "Architecture" }).selectOption("arm");
  await open();
  expect(await level.innerText()).toMatch(/^8\s+4\s/);
  expect(await seriousFaults(page)).toEqual([]);

  await page.setViewportSize(phone.viewport);
  expect(await sidewaysScroll(page)).toBe(0);
  const history = lamp.locator(".history").filter({ visible: true });
  for (const left of [0, 10_000]) {
    const scrolled = await history.evaluate((box, to) => {
      box.scrollLeft = to;
      return box.scrollWidth > 1.5 * box.clientWidth;
    }, left);
    const { x = -1, width = 0 } = (await history.locator("th[aria-current]").boundingBox()) ?? {};
    expect([scrolled, x >= 0, x + width <= phone.viewport.width]).toEqual([true, true, true]);
  }

  await page.goto(`${site.url}6/index.html`);
  expect(await page.locator(".chosen").innerText()).toMatch(/0x\w0084c01\s+on arm/);
});

test("the history of three releases fits a phone", { timeout: 120_000 }, async ({ visit }) => {
  const page = await visit((await lampSite(["1", "2", "3"])).url + headerPage, phone);
  const history = page.locator('[id="record.lamp"] .history').filter({ visible: true });
  expect(await history.locator("th").count()).toBe(3);
  expect(await history.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test("the changes between any two releases, from a file", { timeout: 120_000 }, async ({
  visit,
}) => {
  const page = await visit(`${(await lampSite()).fileUrl}changes.html?from=1&to=4`);
  const lines = page.locator(".changes section li");
  await page.getByText("from 1 to 4").waitFor();
  const all = (await lines.allInnerTexts()).join();
  expect(all).toMatch(/changed record lamp by 2, 3, 4.*name_2.*name_3.*name_4/s);
  expect(all).not.toMatch(/LAMP_BRIEF|name_5/);
  expect(await seriousFaults(page)).toEqual([]);

  await page.getByLabel("From").selectOption("2");
  await page.getByText("removed constant LAMP_BRIEF").waitFor();
  expect(page.url()).toContain("?from=2&to=4");

  await page.getByRole("link", { name: "linux/lamp.h" }).click();
  for (const box of await page.getByRole("checkbox").all()) await box.uncheck();
  expect(await lines.filter({ visible: true }).count()).toBe(0);
  expect(await page.getByText("Its changes are hidden").isVisible()).toBe(true);
  await page.getByRole("link", { name: "Show all headers" }).click();
  expect(await page.getByText("No verdict is ticked").isVisible()).toBe(true);
});
