import { renderArticle } from "../../emit/html/render.js";
import { type Diagnostic, reportInto } from "../../tree/diagnostic.js";
import type { Desk, ReleaseHandle } from "../desk.js";
import { linksFor, type PageWork, pagesFor } from "./held-pages.js";

/** Renders pages only for what that finds, so that `check` and `build` cannot disagree. */
export async function checkPages(
  desk: Desk,
  input: PageWork & { release: ReleaseHandle },
): Promise<Diagnostic[]> {
  const drawer = desk.drawerFor(input.release);
  const diagnostics: Diagnostic[] = [];
  for await (const page of pagesFor(drawer, input)) {
    await renderArticle({ page, links: linksFor(drawer, input), report: reportInto(diagnostics) });
  }
  return diagnostics;
}
