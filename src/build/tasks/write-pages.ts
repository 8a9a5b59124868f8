import type { Asset } from "../../emit/html/context.js";
import type { Chrome } from "../../emit/site/chrome.js";
import { type PageSetting, renderDocumentPage } from "../../emit/site/document-page.js";
import { type Diagnostic, reportInto } from "../../tree/diagnostic.js";
import type { Desk, ReleaseHandle } from "../desk.js";
import { writeOutput } from "../output/write.js";
import { recordQuestions, type Transcript } from "../questions.js";
import { linksFor, type PageWork, pagesFor } from "./held-pages.js";

export interface PageWritten {
  readonly name: string;
  readonly stamp: string;
  readonly transcript: Transcript;
  readonly assets: readonly Asset[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Input extends PageWork {
  readonly release: ReleaseHandle;
  readonly settings: ReadonlyMap<string, PageSetting>;
  readonly chrome: Chrome;
  readonly out: string;
}

export async function writePages(desk: Desk, input: Input): Promise<PageWritten[]> {
  const drawer = desk.drawerFor(input.release);
  const written: PageWritten[] = [];
  for await (const page of pagesFor(drawer, input)) {
    const { name } = page;
    const setting = input.settings.get(name);
    if (!setting) continue;
    const diagnostics: Diagnostic[] = [];
    const { links, transcript } = recordQuestions(linksFor(drawer, input));
    const options = { page, links, report: reportInto(diagnostics) };
    const { path, html, assets } = await renderDocumentPage(options, setting, input.chrome);
    const stamp = writeOutput(input.out, path, html);
    written.push({ name, stamp, transcript: transcript(), assets, diagnostics });
  }
  return written;
}
