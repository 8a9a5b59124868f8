// The entry point of the thread that makes single pages ahead of the build. A preview has the new
// text of its page, and what the last build knew of all the others.
import { workerData } from "node:worker_threads";
import type { Drawer } from "../../build/desk.js";
import { filesIn, type Observations, observed, stillHold } from "../../build/observe.js";
import { unpack } from "../../build/packed.js";
import { parseDocument } from "../../build/tasks/parse.js";
import type { Chrome } from "../../emit/site/chrome.js";
import { renderDocumentPage } from "../../emit/site/document-page.js";
import { type Links, linkPages } from "../../link/index.js";
import { openRelease } from "../../source/release.js";
import type { Source } from "../../source/source.js";
import type { Page } from "../../tree/nodes.js";
import type { PageBasis, SiteBasis, SiteOrder } from "./messages.js";
import { answerWith } from "./thread.js";

interface LinkedRelease {
  readonly position: number;
  readonly digest: string;
  readonly links: Links;
  readonly chrome: Chrome;
  snapshot?: { readonly change: number; readonly source: Source };
}

interface PageRequest {
  /** A `PageBasis` as JSON. */
  readonly basis: string;
  /** How many changes the watcher has seen, so that a source is opened once for each. */
  readonly change: number;
}

/** The document that was parsed last. An author saves the same one again and again. */
interface Parsed {
  readonly key: string;
  readonly observations: Observations;
  readonly derived: Drawer["derived"];
  readonly pages: readonly Page[];
}

/** The build that follows reports all that a preview could. */
const report = (): void => {};

export class Previewer {
  private releases = new Map<string, LinkedRelease>();
  private parsed: Parsed | undefined;

  constructor(private readonly order: SiteOrder) {}

  /** Takes the results of a build. Linking is slow, and most edits leave the links as they were. */
  adopt({ chrome, releases }: SiteBasis): void {
    const linked = releases.map(({ label, position, summaries }): [string, LinkedRelease] => {
      const { digest } = summaries;
      const old = this.releases.get(label);
      const links = old?.digest === digest ? old.links : linkPages(unpack(summaries), report);
      return [label, { position, digest, links, chrome }];
    });
    this.releases = new Map(linked);
  }

  /** Undefined if the page that was built is still right, or if its document is gone. */
  preview(request: PageRequest): Promise<string | undefined> {
    return this.render(request, (page, source) => !stillHold(new Map(page.looks), source));
  }

  /** Makes a page for nothing, so that its first edit finds the code loaded and C files scanned. */
  async rehearse(request: PageRequest): Promise<void> {
    await this.render(request, (page) => keyOf(page) !== this.parsed?.key);
  }

  private async render(
    { basis, change }: PageRequest,
    isWanted: (page: PageBasis, source: Source) => boolean,
  ): Promise<string | undefined> {
    const known = JSON.parse(basis) as PageBasis;
    const release = this.releases.get(known.label);
    if (!release) return undefined;
    const source = await this.sourceOf(release, change);
    if (!isWanted(known, source) || !source.kind(known.document.file)) return undefined;
    this.parsed = await parseAgain(known, source, this.parsed);
    const page = this.parsed.pages.find(({ name }) => name === known.name);
    if (!page) return undefined;
    const { links, chrome } = release;
    return (await renderDocumentPage({ page, links, report }, known.setting, chrome)).html;
  }

  private async sourceOf(release: LinkedRelease, change: number): Promise<Source> {
    if (release.snapshot?.change !== change) {
      const { sources, patch } = this.order;
      const options = release.position === sources.length - 1 ? { patch } : {};
      const { source } = await openRelease(sources[release.position] ?? "", options);
      release.snapshot = { change, source };
    }
    return release.snapshot.source;
  }
}

function keyOf({ label, document }: PageBasis): string {
  return `${label}/${document.key}`;
}

async function parseAgain(page: PageBasis, source: Source, last?: Parsed): Promise<Parsed> {
  const key = keyOf(page);
  if (last?.key === key && stillHold(last.observations, source)) return last;
  const derived = last?.key === key ? stillDerived(last, source) : new Map();
  const observations: Observations = new Map();
  const drawer = { source: observed(source, observations), derived };
  return { key, observations, derived, pages: await parseDocument(page.document, drawer, report) };
}

/** The scans of those C files that have not changed. */
function stillDerived({ observations, derived }: Parsed, source: Source): Drawer["derived"] {
  const holding = [...observations].filter(([look, answer]) =>
    stillHold(new Map([[look, answer]]), source),
  );
  const unchanged = new Set(filesIn(new Map(holding)));
  return new Map(
    Array.from(derived, ([compute, results]) => [
      compute,
      new Map([...results].filter(([file]) => unchanged.has(file))),
    ]),
  );
}

answerWith(new Previewer(workerData as SiteOrder));
