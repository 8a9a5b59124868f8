// Holds a built site against the HTML that Sphinx made of the same tree, page by page.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../../../src/collections/order.js";
import { type Outline, outlineOf } from "./outline.js";

export type Aspect = keyof Outline | "page";

export interface Difference {
  page: string;
  aspect: Aspect;
  detail: string;
}

export interface Comparison {
  pages: number;
  matching: number;
  /** For each page and aspect, the first. */
  differences: Difference[];
}

/** Sphinx's copies of files, and the pages that it makes without a document. */
const NO_DOCUMENT = /^(_\w+\/|(genindex|search)\.html$)/;

/** Compares each of Sphinx's pages below `folder`. Both sites are given by their tops. */
export function compareWithSphinx(sphinx: string, site: string, folder = ""): Comparison {
  const pages = readdirSync(join(sphinx, folder), { recursive: true, encoding: "utf8" })
    .map((file) => join(folder, file))
    .filter((page) => page.endsWith(".html") && !NO_DOCUMENT.test(page))
    .sort();
  const read = (top: string, page: string) =>
    existsSync(join(top, page))
      ? outlineOf(readFileSync(join(top, page), "utf8"), page)
      : undefined;
  const differences = pages.flatMap((page): Difference[] => {
    const [theirs, ours] = [read(sphinx, page), read(site, page)];
    if (!theirs) throw new Error(`${join(sphinx, page)} has no content that is marked as such`);
    if (!ours) return [{ page, aspect: "page", detail: "it is missing" }];
    return differencesOf(theirs, ours).map(([aspect, detail]) => ({ page, aspect, detail }));
  });
  const matching = pages.length - new Set(differences.map(({ page }) => page)).size;
  return { pages: pages.length, matching, differences };
}

/** Words, blocks and tables must be the same. kerndoc may have more links and anchors. */
function differencesOf(theirs: Outline, ours: Outline): [Aspect, string][] {
  const found: [Aspect, string | undefined][] = [
    ["words", firstDifference(theirs.words, ours.words)],
    ["blocks", firstDifference(theirs.blocks, ours.blocks)],
    ["tables", firstDifference(theirs.tables, ours.tables)],
    ["links", lacking(theirs.links, ours.links)],
    ["anchors", lacking(theirs.anchors, ours.anchors)],
  ];
  return found.filter((one): one is [Aspect, string] => one[1] !== undefined);
}

function firstDifference(theirs: string[], ours: string[]): string | undefined {
  let at = 0;
  while (at < theirs.length && theirs[at] === ours[at]) at++;
  if (at === theirs.length && at === ours.length) return undefined;
  const around = (items: string[]) => items.slice(Math.max(0, at - 4), at + 6).join(" ");
  return `Sphinx has "${around(theirs)}", kerndoc "${around(ours)}"`;
}

function lacking(theirs: Set<string>, ours: Set<string>): string | undefined {
  const lacked = [...theirs].filter((one) => !ours.has(one));
  if (lacked.length === 0) return undefined;
  return `kerndoc lacks ${lacked[0]}${lacked.length > 1 ? ` and ${lacked.length - 1} more` : ""}`;
}

/** Each difference on a line, and then the figures. */
export function describeComparison({ pages, matching, differences }: Comparison): string {
  const lines = differences.map(({ page, aspect, detail }) => `${page}: ${aspect}: ${detail}`);
  const counts = Array.from(
    groupBy(differences, ({ aspect }) => aspect),
    ([aspect, all]) => `${all.length} in ${aspect}`,
  );
  const percent = ((100 * matching) / pages).toFixed(1);
  const summary = `${matching} of ${pages} pages match (${percent}%)`;
  return [...lines, `Pages that differ: ${counts.join(", ") || "none"}`, summary].join("\n");
}
