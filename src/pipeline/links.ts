// Linking joins the summaries of a release's pages, and then answers each page's references. Most
// edits change neither, and then no summary is even loaded.

import { once } from "../collections/once.js";
import { type Diagnostic, type Report, reportInto } from "../diagnostics/diagnostic.js";
import type { Place } from "../diagnostics/place.js";
import { allSettled } from "../engine/settled.js";
import type { Lazy, Stored, Values } from "../engine/values.js";
import { type LinkFault, reportFaults, type SummaryPlace } from "../link/faults.js";
import { type Links, linkPages, rootPage, rootSummary } from "../link/index.js";
import { type Navigation, otherPages } from "../link/navigation.js";
import {
  type PageLinks,
  type PageReferences,
  type ReferenceUse,
  reportUnresolved,
  resolvePage,
} from "../link/references.js";
import type { PageSummary } from "../link/summary.js";
import { builtInPages } from "../link/targets.js";
import type { Document } from "../read/documents.js";
import { isReferencePage } from "../site/layout/places.js";
import type { DocumentPages, PageParts } from "./documents.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export interface ReadPage extends PageParts {
  readonly document: Document;
  /** The files that its document asked for. */
  readonly files: readonly string[];
}

interface Linked {
  readonly links: Stored<PageLinks>;
  readonly navigation: Stored<Navigation>;
}

export type LinkedPage = ReadPage & Linked;

/** What is known of a release's pages as a whole. */
export interface PageIndex {
  /** With the root page's, even where kerndoc has to supply that. Then it has no file. */
  readonly summaries: readonly PageSummary[];
  readonly links: Links;
  readonly faults: readonly LinkFault[];
}

export interface LinkedRelease {
  readonly pages: readonly LinkedPage[];
  readonly index: Lazy<PageIndex>;
  /** What is wrong between its pages. */
  readonly diagnostics: readonly Diagnostic[];
  /** The references that lead nowhere. */
  readonly deadUses: readonly ReferenceUse[];
}

interface PageToLink {
  readonly name: string;
  readonly references: Stored<PageReferences>;
  readonly index: Lazy<PageIndex>;
}

export const linkPage: PipelineQuery<PageToLink, Linked & { unresolved: number[] }> = {
  name: "link page",
  parallel: false,
  run({ name, references, index }, { values }) {
    const all = index.get().links;
    const { links, unresolved } = resolvePage(name, values.get(references), all);
    return { links: values.put(links), navigation: values.put(all.navigation(name)), unresolved };
  },
};

const linkFaults: PipelineQuery<Lazy<PageIndex>, readonly LinkFault[]> = {
  name: "link faults",
  parallel: false,
  run: (index) => index.get().faults,
};

export async function linkRelease(
  label: string,
  documents: readonly (DocumentPages & { document: Document })[],
  { engine, noRelease, progress }: Pipeline,
): Promise<LinkedRelease> {
  const { values } = engine;
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const byName = distinctPages(documents, report);
  const pages = [...byName.values()];
  const summaries = pages.map(({ summary }) => summary);
  const root = byName.has(rootPage) ? undefined : label;
  const index = engine.lazy("page index", { summaries, root }, (input) => indexOf(input, values));
  const toLink = pages.map(({ name, references }) => ({ name, references, index }));
  const [faults, resolved] = await allSettled([
    engine.memo(linkFaults, index, noRelease),
    engine.memoEach(linkPage, toLink, noRelease, () => progress(`${label}: linking`, 0)),
  ]);

  const placesOf = new Map(pages.map((page) => [page.name, once(() => values.get(page.places))]));
  const placeOf = ({ page, place }: SummaryPlace): Place =>
    placesOf.get(page)?.().summary[place] ?? { file: "", line: 0 };
  reportFaults(faults, placeOf, report);
  const deadUses: ReferenceUse[][] = [];
  const linked = pages.map((page, n): LinkedPage => {
    const { unresolved, ...links } = resolved[n] as (typeof resolved)[number];
    if (unresolved.length > 0) {
      deadUses.push(reportUnresolved(values.get(page.places).uses, unresolved, report));
    }
    return { ...page, ...links };
  });
  return { pages: linked, index, diagnostics, deadUses: deadUses.flat() };
}

function distinctPages(
  documents: readonly (DocumentPages & { document: Document })[],
  report: Report,
): Map<string, ReadPage> {
  const byName = new Map<string, ReadPage>();
  for (const { pages, document, files } of documents) {
    for (const page of pages) {
      const { name, file } = page;
      const isOurs = builtInPages.has(name) || name === otherPages.page || isReferencePage(name);
      const rival = isOurs ? "kerndoc" : byName.get(name)?.file;
      if (rival) report("duplicate-page", { file, line: 0 }, `${rival} gives "${name}.html" too`);
      else byName.set(name, { ...page, document, files });
    }
  }
  return byName;
}

/** `root` is the title of the root page, if kerndoc has to supply one. */
function indexOf(
  input: { summaries: readonly Stored<PageSummary>[]; root: string | undefined },
  values: Values,
): PageIndex {
  const summaries = input.summaries.map((summary) => values.get(summary));
  if (input.root !== undefined) summaries.push(rootSummary(input.root, summaries));
  return { summaries, ...linkPages(summaries) };
}
