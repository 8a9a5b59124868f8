import { shownDiagnostics } from "../../build/diagnostics.js";
import { filesIn } from "../../build/observe.js";
import type { ReleaseBuilt } from "../../build/site/index.js";
import type { Config } from "../../config/config.js";
import type { Chrome } from "../../emit/site/chrome.js";
import type { PageSetting } from "../../emit/site/document-page.js";
import { pagePath } from "../../emit/site/frame.js";
import type { Diagnostic } from "../../tree/diagnostic.js";
import { groupBy } from "../../tree/order.js";
import type { BuiltPage, BuiltSite, PageBasis } from "./messages.js";

/** What the server keeps of a build, in a form that crosses threads. */
export function describeSite(
  built: readonly ReleaseBuilt[],
  chrome: Chrome,
  { isSilenced }: Config,
): BuiltSite {
  const shown = built.map((one) => shownDiagnostics(one.release, one.diagnostics, isSilenced));
  const releases = built.flatMap(({ release: { label, folder }, read }, position) => {
    if (folder === undefined) return [];
    const summaries = { json: JSON.stringify(read.summaries), digest: read.versions.summaries };
    return [{ label, position, summaries }];
  });
  return {
    basis: { chrome, releases },
    pages: new Map(built.flatMap((one, position) => pagesOf(one, shown[position] ?? []))),
    diagnostics: shown.flat(),
  };
}

function pagesOf(
  { release, read, settings }: ReleaseBuilt,
  shown: readonly Diagnostic[],
): [string, BuiltPage][] {
  const { label } = release;
  const byFile = groupBy(shown, ({ file }) => file);
  return read.pages.map(({ summary: { name }, document, observations }) => {
    const setting = settings.get(name) as PageSetting;
    const basis: PageBasis = { label, name, document, looks: [...observations], setting };
    const files = filesIn(observations).map(release.describe);
    const diagnostics = files.flatMap((file) => byFile.get(file) ?? []);
    return [pagePath(label, name), { basis: JSON.stringify(basis), diagnostics }];
  });
}
