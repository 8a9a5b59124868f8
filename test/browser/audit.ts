import axe from "axe-core";
import type { Page } from "playwright-core";

/** What axe finds serious or critical in the page as it stands, in each theme. */
export async function seriousFaults(page: Page, themes: ("light" | "dark")[] = ["light", "dark"]) {
  await page.evaluate(axe.source);
  const faults: string[] = [];
  for (const colorScheme of themes) {
    await page.emulateMedia({ colorScheme });
    const options = { resultTypes: ["violations"], preload: false };
    const violations: axe.Result[] = await page.evaluate(
      `axe.run(${JSON.stringify(options)}).then((results) => results.violations)`,
    );
    for (const { id, impact, nodes } of violations) {
      if (impact !== "serious" && impact !== "critical") continue;
      faults.push(`${colorScheme}: ${id}: ${nodes.map(({ target }) => target).join(", ")}`);
    }
  }
  return faults;
}

/** By how many pixels the whole page can be scrolled sideways. */
export function sidewaysScroll(page: Page) {
  return page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);
}
