import { pageUrl } from "../../html/urls.js";
import type { SiteFile } from "../files.js";
import { IndexBuilder } from "./shards.js";

export interface PageText {
  readonly name: string;
  readonly title: string;
  /** As `pageTerms` gives them. */
  readonly terms: string;
}

export function textIndexFiles(label: string, pages: readonly PageText[]): SiteFile[] {
  const index = new IndexBuilder();
  for (const { name, title, terms } of pages) {
    index.addEntry([title, pageUrl("", name), "page", name]);
    for (let start = 0; start < terms.length; ) {
      const end = terms.indexOf(" ", start);
      index.addTerm(terms.slice(start, end - 1), Number(terms[end - 1]));
      start = end + 1;
    }
  }
  return index.files(label, "text");
}
