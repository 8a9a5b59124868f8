import type { Element } from "hast";
import { h } from "hastscript";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { formatPlace } from "../../diagnostics/place.js";
import type { Diff } from "../../diff/diff.js";
import { sectionsOf, tallyOf } from "../../diff/report/sections.js";
import { relativeUrl } from "../../emit/html/urls.js";
import { counted } from "../../text/counted.js";
import type { Renderer } from "../layout/file.js";
import { layOut } from "../layout/layout.js";
import { verdictList } from "./verdicts.js";

export interface ReviewInput {
  /** Of the patch, and of the release beneath it. */
  readonly name: string;
  readonly label: string;
  readonly pages: readonly ReviewedPage[];
  /** All that the patch changes. */
  readonly files: readonly string[];
  readonly diff: Diff;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ReviewedPage {
  /** Of its comparison, from the top of the site. */
  readonly path: string;
  readonly name: string;
  readonly title: string;
  readonly change: "changed" | "added" | "deleted" | "moved";
  /** The patched files that it is made from. */
  readonly files: readonly string[];
}

/** The overview of a patch: its pages, its verdicts and its warnings. */
export const renderReview: Renderer<ReviewInput> = (input, { path, theme }) => {
  const { name, label, pages, diff, diagnostics } = input;
  const title = `Review of ${name}`;
  const sections = sectionsOf(diff);
  const warnings = diagnostics.filter(({ severity }) => severity !== "info");
  const article = h("article.review", [
    h("h1", title),
    h("p.lead", `Laid over ${label}, and judged for ${diff.arches.join(", ")}.`),
    h("ul.review-tally", [
      figure("pages", "Pages", `${pages.length} changed`),
      figure("api", "Userspace API", tallyOf(diff), sections[0]?.title),
      figure("warnings", "Warnings", `${warnings.length} new`, warnings[0] && "review"),
    ]),
    h("h2#pages", "Pages"),
    pages.length > 0 ? pageList(pages, path) : h("p", "No page looks any different."),
    otherFiles(input),
    h("h2#api", "Userspace API"),
    verdictList(diff),
    h("h2#warnings", "Warnings"),
    warnings.length === 0 ? h("p", "The patch adds none.") : undefined,
    diagnostics.length > 0 ? h("ul.review-list", diagnostics.map(diagnosticItem)) : undefined,
  ]);
  return layOut({ path, title, article, layout: "landing" }, theme);
};

function figure(id: string, words: string, value: string, dataTone?: string): Element {
  return h("li", h("a", { href: `#${id}`, dataTone }, h("small", words), " ", value));
}

function pageList(pages: readonly ReviewedPage[], from: string): Element {
  const items = pages.map(({ path, name, title, change, files }) =>
    h("li", [
      h("span.tone", { dataTone: change }, change),
      h("div", [
        h("a", { href: relativeUrl(from, path) }, title),
        h("small", files.length > 0 ? files.join(", ") : name),
      ]),
    ]),
  );
  return h("ul.review-list", items);
}

/** So that nobody takes a file that shows nowhere for one that was overlooked. */
function otherFiles({ pages, files }: ReviewInput): Element | undefined {
  const shown = new Set(pages.flatMap((page) => page.files));
  const others = files.filter((file) => !shown.has(file));
  if (others.length === 0) return undefined;
  const items = others.map((file) => h("li", h("code", file)));
  const summary = `${counted(others.length, "patched file")} not seen in these pages`;
  return h("details", h("summary", summary), h("ul", items));
}

function diagnosticItem(diagnostic: Diagnostic): Element {
  const { severity, message, code } = diagnostic;
  return h("li", [
    h("span.tone", { dataTone: severity }, severity),
    h("div", message, h("small", `${formatPlace(diagnostic)} [${code}]`)),
  ]);
}
