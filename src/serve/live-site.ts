// After a change, the pages that are asked for are previewed at once. The whole site is built a
// moment later, and when no change has come in the meantime, the files that it wrote are all that
// is served. Both run on the main thread, where a preview comes between two tasks of a build.
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Arch } from "../c/arch.js";
import { type Diagnostic, formatDiagnostic, reportInto } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { internalFailure } from "../diagnostics/stack.js";
import { type FaultFinder, faultFinder } from "../pipeline/check/served-faults.js";
import { shownDiagnostics } from "../pipeline/diagnostics.js";
import { Pipeline, type Progress, type WorkOptions } from "../pipeline/pipeline.js";
import type { PageProcessor } from "../pipeline/site/plugins.js";
import { type BuiltPage, previewPage, warmUp } from "../pipeline/site/preview.js";
import { buildSite } from "../pipeline/site/stages.js";
import type { Release } from "../source/release.js";
import type { Notice } from "./protocol.js";
import { readSiteFile } from "./site-files.js";
import { SiteSources, type SourceOptions } from "./sources.js";
import { Watcher } from "./watcher.js";

/** In milliseconds. One save is several events, and between them the file is missing or empty. */
const savingTime = 12;
/** In milliseconds. A build takes every core, so it lets the browser draw the preview first. */
const drawingTime = 500;

export interface ServeOptions extends SourceOptions, WorkOptions {
  readonly only: readonly string[];
  readonly arches: readonly Arch[] | undefined;
  readonly plugins?: PageProcessor | undefined;
}

export interface BuildReport {
  readonly pages: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly seconds: number;
  /** How many folders could not be watched. */
  readonly unwatched: number;
}

export interface SiteListener {
  /** Any page may have changed. Resolves once those that are open have been told. */
  refresh(): Promise<void>;
  rebuilt(report: BuildReport): void;
  failed(message: string): void;
}

interface ServedPage extends BuiltPage {
  /** As the build saw it, and its position among the sources. */
  readonly release: Release;
  readonly position: number;
}

/** A site in the folder `out` that keeps up with its sources. */
export class LiveSite {
  /** Names the layouts and settings that the last build used. */
  theme = "";
  private readonly pipeline: Pipeline;
  private readonly sources: SiteSources;
  private readonly watcher = new Watcher(() => this.noteChange());
  /** Those of the last build that succeeded. Pages are by their paths from the top of the site. */
  private pages = new Map<string, ServedPage>();
  private diagnostics: readonly Diagnostic[] = [];
  private findFaults: FaultFinder = async () => [];
  /** How many builds have succeeded. */
  private builds = 0;
  /** For each page that has been open, its diagnostics after one of those builds. */
  private readonly checked = new Map<string, { notices: Notice[]; build: number }>();
  private failure: string | undefined;
  /** These two are of the sources as they have been since the last change. */
  private readonly previews = new Map<string, Promise<string | undefined>>();
  private readonly reopened = new Map<number, Promise<Release>>();
  /** How many changes there have been, and how many of them came before the last build began. */
  private readonly changes = { seen: 0, built: 0 };
  /** Whether the last build read files that were not being watched yet. */
  private mayHaveMissedEdit = false;
  private previewing: Promise<void> | undefined;
  private catchingUp = false;
  private warmPage: ServedPage | undefined;
  /** Told of the first build only. */
  private progress: Progress | undefined;

  constructor(
    private readonly options: ServeOptions,
    private readonly out: string,
    private readonly listener: SiteListener,
  ) {
    this.progress = options.progress;
    this.pipeline = new Pipeline({ ...options, progress: (...stage) => this.progress?.(...stage) });
    this.sources = new SiteSources(options, this.pipeline);
  }

  get building(): boolean {
    return this.changes.built < this.changes.seen;
  }

  /** The first build, whose failure is the caller's. */
  async start(): Promise<BuildReport> {
    const report = await this.build();
    this.progress = undefined;
    void this.catchUp();
    return report;
  }

  /** The file at a path from the top of the site, as the sources are now. */
  async read(path: string): Promise<Buffer | undefined> {
    const preview = this.building ? await this.preview(path) : undefined;
    return preview === undefined ? readSiteFile(this.out, path) : Buffer.from(preview);
  }

  /** What the last `check` of a page found, and whether that was of the sources as they are now. */
  noticesOf(path: string): { notices: Notice[]; isCurrent: boolean } {
    if (this.failure !== undefined) {
      return { notices: [{ severity: "error", text: this.failure }], isCurrent: !this.building };
    }
    const { notices = [], build } = this.checked.get(path) ?? {};
    return { notices, isCurrent: !this.building && build === this.builds };
  }

  /** Finds the diagnostics about the files that a page is made from, once after each build. */
  async check(path: string): Promise<void> {
    const build = this.builds;
    if (this.checked.get(path)?.build === build) return;
    const notices = await this.findFaults(path).then(
      (found) => found.map((one) => ({ severity: one.severity, text: formatDiagnostic(one) })),
      (error): Notice[] => [{ severity: "error", text: failureOf(error) }],
    );
    if (build === this.builds) this.checked.set(path, { notices, build });
  }

  /** Gets ready for an edit of this page, once after each build. */
  async prepare(path: string): Promise<void> {
    const served = this.pages.get(path);
    if (served?.release.folder === undefined || this.building || this.warmPage === served) return;
    this.warmPage = served;
    // Whatever makes this fail will make the next build fail too, which reports it.
    await warmUp(served, served.release, this.pipeline).catch(() => {});
  }

  async close(): Promise<void> {
    this.watcher.close();
    await this.pipeline.engine.close();
  }

  private noteChange(): void {
    this.changes.seen++;
    this.previews.clear();
    this.reopened.clear();
    this.previewing ??= setTimeout(savingTime).then(() => {
      this.previewing = undefined;
      return this.listener.refresh();
    });
    void this.catchUp();
  }

  private preview(path: string): Promise<string | undefined> {
    const preview = this.previews.get(path) ?? this.makePreview(path).catch(() => undefined);
    this.previews.set(path, preview);
    return preview;
  }

  private async makePreview(path: string): Promise<string | undefined> {
    const served = this.pages.get(path);
    if (served?.release.folder === undefined) return undefined;
    const release = this.reopened.get(served.position) ?? this.sources.open(served.position);
    this.reopened.set(served.position, release);
    const { plugins } = this.options;
    const html = await previewPage(served, await release, this.pipeline, !!plugins);
    // The build that follows reports what the plugins say.
    return html && plugins ? plugins({ out: this.out, path, html }, () => {}) : html;
  }

  private async catchUp(): Promise<void> {
    if (this.catchingUp) return;
    this.catchingUp = true;
    while (this.building || this.mayHaveMissedEdit) {
      await this.previewing;
      await setTimeout(drawingTime, undefined, { ref: false });
      await this.rebuild();
      await this.listener.refresh();
    }
    this.catchingUp = false;
  }

  private async rebuild(): Promise<void> {
    const { building, failure, diagnostics } = this;
    try {
      const report = await this.build();
      this.failure = undefined;
      const differs = !isDeepStrictEqual(report.diagnostics, diagnostics);
      if (building || differs || failure !== undefined) this.listener.rebuilt(report);
    } catch (error) {
      this.failure = failureOf(error);
      if (building || this.failure !== failure) this.listener.failed(this.failure);
    }
  }

  private async build(): Promise<BuildReport> {
    const [started, change] = [performance.now(), this.changes.seen];
    try {
      await this.pipeline.engine.despiteDamage(() => this.writeSite());
      await this.pipeline.flush();
    } finally {
      this.changes.built = change;
      this.previews.clear();
      this.mayHaveMissedEdit = this.watcher.extend(this.sources.newDependencies());
    }
    const { pages, diagnostics, watcher } = this;
    const seconds = (performance.now() - started) / 1000;
    return { pages: pages.size, diagnostics, seconds, unwatched: watcher.refused };
  }

  private async writeSite(): Promise<void> {
    const { arches, only, plugins } = this.options;
    const config = await this.sources.readConfig();
    const ofPlugins: Diagnostic[] = [];
    const report = reportInto(ofPlugins);
    const options = { out: this.out, arches, only, theme: config.site, plugins, report };
    const { theme, releases } = await buildSite(
      await this.sources.openAll(),
      options,
      this.pipeline,
    );
    this.diagnostics = releases
      .flatMap(({ release, diagnostics }) =>
        shownDiagnostics(release, diagnostics, config.isSilenced),
      )
      .concat(ofPlugins.filter((one) => !config.isSilenced(one)));
    const scope = { isWhole: only.length === 0, isSilenced: config.isSilenced };
    this.findFaults = faultFinder(releases, scope, this.pipeline);
    this.builds++;
    this.theme = theme;
    this.pages = new Map(
      releases.flatMap(({ release, pages, index }, position) =>
        pages.map((page): [string, ServedPage] => [
          page.output.path,
          { page, index, theme, release, position },
        ]),
      ),
    );
  }
}

function failureOf(error: unknown): string {
  return error instanceof InputError ? error.message : internalFailure(error);
}
