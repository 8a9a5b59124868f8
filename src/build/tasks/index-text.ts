import type { SiteFile } from "../../emit/site/files.js";
import { type PageText, textIndexFiles } from "../../emit/site/search/text-index.js";
import type { Desk } from "../desk.js";

export function indexText(_desk: Desk, input: { label: string; texts: PageText[] }): SiteFile[] {
  return textIndexFiles(input.label, input.texts);
}
