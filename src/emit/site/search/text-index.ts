import { pageUrl } from "../../html/urls.js";
import type { SiteFile } from "../files.js";
import { type Indexed, indexFiles } from "./shards.js";

export interface PageText {
  readonly name: string;
  readonly title: string;
  /** As `pageTerms` gives them. */
  readonly terms: string;
}

export function textIndexFiles(label: string, pages: readonly PageText[]): SiteFile[] {
  const all = pages.map(
    ({ name, title, terms }): Indexed => ({
      entry: [title, pageUrl("", name), "page", name],
      terms,
    }),
  );
  return indexFiles(label, "text", all);
}
