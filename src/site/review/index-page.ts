import type { Element } from "hast";
import { h } from "hastscript";
import { codes, type Diagnostic } from "../../diagnostics/diagnostic.js";
import { formatPlace } from "../../diagnostics/place.js";
import { keyOf } from "../../diff/causes.js";
import type { Diff } from "../../diff/diff.js";
import { sectionsOf, tallyOf } from "../../diff/report/sections.js";
import { relativeUrl } from "../../emit/html/urls.js";
import type { Description } from "../../source/patch/description.js";
import type { Renderer } from "../layout/file.js";
import { layOut } from "../layout/layout.js";
import { lineUrl, type PatchedFile } from "./file-page.js";
import { type Evidence, verdictList, withCode } from "./verdicts.js";

export interface ReviewInput {
  /** Of the patch, and of the release beneath it. */
  readonly name: string;
  readonly label: string;
  readonly descriptions: readonly Description[];
  readonly pages: readonly ReviewedPage[];
  /** All that the patch changes. */
  readonly files: readonly PatchedFile[];
  readonly diff: Diff;
  /** By the key of a change, the name of the page that documents it. */
  readonly documented: readonly (readonly [key: string, page: string])[];
  readonly diagnostics: readonly QuotedDiagnostic[];
}

export interface QuotedDiagnostic extends Diagnostic {
  /** The text of its line. */
  readonly quote: string;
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

/** The overview of a patch: what its author says, its pages, verdicts, warnings and files. */
export const renderReview: Renderer<ReviewInput> = (input, { path, theme }) => {
  const { name, label, descriptions, pages, diff, diagnostics } = input;
  const [first] = descriptions;
  const title = first?.subject || `Review of ${name}`;
  const evidence = evidenceOf(input);
  const sections = sectionsOf(diff);
  const warnings = diagnostics.filter(({ severity }) => severity !== "info");
  const found = diagnostics.map((one) => diagnosticItem(one, evidence));
  const article = h("article.review", [
    h("h1", title),
    h("p.lead", `${name}, laid over ${label} and judged for ${diff.arches.join(", ")}.`),
    h("ul.review-tally", [
      figure("pages", "Pages", `${pages.length} changed`),
      figure("api", "Userspace API", tallyOf(diff), sections[0]?.title),
      figure("warnings", "Warnings", `${warnings.length} new`, warnings[0] && "review"),
    ]),
    ...describe(descriptions),
    h("h2#pages", "Pages"),
    pages.length > 0 ? pageList(pages, path) : h("p", "No page looks any different."),
    h("h2#api", "Userspace API"),
    verdictList(diff, evidence),
    h("h2#warnings", "Warnings"),
    warnings.length === 0 ? h("p", "The patch adds none.") : undefined,
    diagnostics.length > 0 ? h("ul.review-list", found) : undefined,
    h("h2#files", "Files"),
    fileList(input),
  ]);
  return layOut({ path, title, article, layout: "landing" }, theme);
};

function evidenceOf({ pages, files, documented }: ReviewInput): Evidence {
  const comparisons = new Map(pages.map(({ name, path }) => [name, path]));
  const pageByKey = new Map(documented);
  const patched = new Map(files.map((one) => [one.file, one]));
  return {
    pageOf(change) {
      const path = comparisons.get(pageByKey.get(keyOf(change)) ?? "");
      return path && relativeUrl("", path);
    },
    place(at, within = 0) {
      const file = patched.get(at.file);
      const href = file && lineUrl(file, at.line, within);
      return href ? h("a", { href }, formatPlace(at)) : formatPlace(at);
    },
  };
}

/** The title has the first subject. The other patches of a series are folded under theirs. */
function describe([first, ...others]: readonly Description[]): Element[] {
  const message = ({ author, text }: Description): Element =>
    h("div.message", author ? h("small", author) : undefined, text ? h("p", text) : undefined);
  return [
    ...(first?.author || first?.text ? [message(first)] : []),
    ...others.map((one) => h("details", h("summary", one.subject || "No subject"), message(one))),
  ];
}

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

function fileList({ pages, files }: ReviewInput): Element {
  const shown = new Set(pages.flatMap((page) => page.files));
  const items = files.map(({ file, path, hunks, remark }) => {
    const lines = hunks.flatMap((hunk) => hunk.lines);
    const count = (mark: string): number => lines.filter((line) => line.startsWith(mark)).length;
    // So that nobody takes a file that shows in no page for one that was overlooked.
    const unseen = shown.has(file) ? "" : ", not seen in the pages above";
    const counts = `+${count("+")} −${count("-")}`;
    return h(
      "li",
      h("a", { href: path }, file),
      " ",
      h("small", (remark?.replace(/\.$/, "") ?? counts) + unseen),
    );
  });
  return h("ul.review-files", items);
}

function diagnosticItem(diagnostic: QuotedDiagnostic, evidence: Evidence): Element {
  const { severity, message, code, quote } = diagnostic;
  return h("li", [
    h("span.tone", { dataTone: severity }, severity),
    h("div", [
      message,
      h("small", evidence.place(diagnostic), ` [${code}] `, withCode(codes[code][1])),
      quote === "" ? undefined : h("p", h("code", quote)),
    ]),
  ]);
}
