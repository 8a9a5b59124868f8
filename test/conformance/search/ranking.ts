// Asks a built site's search page in Chromium, as a reader would.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, launchChromium } from "../../support/chromium.js";
import { need } from "../../support/need.js";

export interface Query {
  words: string;
  /** Any of these places answers it. A page stands for all of its anchors too. */
  answers: string[];
}

/** The queries of one of the files in this folder. */
export function queriesIn(file: string): Query[] {
  const rows = readFileSync(join(import.meta.dirname, file), "utf8").match(/^[^#\n].*/gm) ?? [];
  return rows.map((row) => {
    const [words = "", answers = ""] = row.split("\t");
    return { words, answers: answers.split(" ") };
  });
}

/** The queries that have no answer among the first three results, each with what it got. */
export async function missedQueries(release: string, queries: Query[]): Promise<string[]> {
  need(chromium);
  const top = `${pathToFileURL(release)}/`;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const missed: string[] = [];
    for (const { words, answers } of queries) {
      await page.goto(`${top}search.html?q=${encodeURIComponent(words)}`);
      const list = page.locator('dialog[open] ul[aria-busy="false"]');
      await list.waitFor({ state: "attached" });
      const urls = await list.locator("li > a").evaluateAll((links) => links.map((a) => a.href));
      // What follows `?` only marks the words on the page.
      const places = urls.slice(0, 3).map((url) => url.slice(top.length).replace(/\?[^#]*/, ""));
      const isAnswer = (place: string) =>
        answers.some((answer) => place === answer || place.startsWith(`${answer}#`));
      if (!places.some(isAnswer)) missed.push(`${words}: ${places.join(" ")}`);
    }
    return missed;
  } finally {
    await browser.close();
  }
}
