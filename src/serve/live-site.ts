// A change takes two roads. The pages that are asked for are previewed at once, on one thread. The
// whole site is built a moment later on another, and when no change has come in the meantime, the
// files that it wrote are all that is served.
import { setTimeout } from "node:timers/promises";
import { type Diagnostic, formatDiagnostic } from "../tree/diagnostic.js";
import { InputError } from "../tree/input-error.js";
import type { Notice } from "./protocol.js";
import { readSiteFile } from "./site-files.js";
import type { Builder } from "./threads/builder.js";
import type { BuiltSite, SiteOrder } from "./threads/messages.js";
import type { Previewer } from "./threads/previewer.js";
import { Thread } from "./threads/thread.js";
import { Watcher } from "./watcher.js";

/** One save is several events, and between them the file is missing or empty. */
const savingTime = 12;
/** A build takes every core, so it lets the browser load the preview first. */
const reloadingTime = 500;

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

/** A site in the folder `out` that keeps up with its sources. */
export class LiveSite {
  private readonly builder: Thread<Builder>;
  private readonly previewer: Thread<Previewer>;
  private readonly watcher = new Watcher(() => this.noteChange());
  private readonly previews = new Map<string, Promise<string | undefined>>();
  private site: BuiltSite | undefined;
  private failure: string | undefined;
  /** How many changes there have been, and how many of them came before the last build began. */
  private readonly changes = { seen: 0, built: 0 };
  /** Whether the last build read files that nobody was watching, and may have missed an edit. */
  private unsure = false;
  private previewing: Promise<void> | undefined;
  private catchingUp = false;

  constructor(
    order: SiteOrder,
    private readonly out: string,
    private readonly listener: SiteListener,
  ) {
    this.builder = new Thread("serve-builder.js", order);
    this.previewer = new Thread("serve-previewer.js", order);
  }

  get building(): boolean {
    return this.changes.built < this.changes.seen;
  }

  /** The first build, whose failure is the caller's. */
  async start(): Promise<BuildReport> {
    const report = await this.build();
    void this.catchUp();
    return report;
  }

  /** The file at a path from the top of the site, as the sources are now. */
  async read(path: string): Promise<Buffer | undefined> {
    const preview = this.building ? await this.preview(path) : undefined;
    return preview === undefined ? readSiteFile(this.out, path) : Buffer.from(preview);
  }

  noticesOf(path: string): Notice[] {
    if (this.failure !== undefined) return [{ severity: "error", text: this.failure }];
    const diagnostics = this.site?.pages.get(path)?.diagnostics ?? [];
    return diagnostics.map((one) => ({ severity: one.severity, text: formatDiagnostic(one) }));
  }

  /** Gets ready for an edit of this page. */
  rehearse(path: string): void {
    void this.askPreviewer("rehearse", path);
  }

  async close(): Promise<void> {
    this.watcher.close();
    await Promise.all([this.builder.close(), this.previewer.close()]);
  }

  private noteChange(): void {
    this.changes.seen++;
    this.previews.clear();
    this.previewing ??= setTimeout(savingTime).then(() => {
      this.previewing = undefined;
      return this.listener.refresh();
    });
    void this.catchUp();
  }

  private preview(path: string): Promise<string | undefined> {
    const preview = this.previews.get(path) ?? this.askPreviewer("preview", path);
    this.previews.set(path, preview);
    return preview;
  }

  /** Whatever makes a preview fail will make the build fail too, which reports it. */
  private async askPreviewer(
    method: "preview" | "rehearse",
    path: string,
  ): Promise<string | undefined> {
    const basis = this.site?.pages.get(path)?.basis;
    if (basis === undefined) return undefined;
    const request = { basis, change: this.changes.seen };
    return (await this.previewer.call(method, request).catch(() => undefined)) ?? undefined;
  }

  private async catchUp(): Promise<void> {
    if (this.catchingUp) return;
    this.catchingUp = true;
    while (this.building || this.unsure) {
      await this.previewing;
      await setTimeout(reloadingTime, undefined, { ref: false });
      await this.rebuild();
      await this.listener.refresh();
    }
    this.catchingUp = false;
  }

  private async rebuild(): Promise<void> {
    const { building, failure, site } = this;
    try {
      const report = await this.build();
      this.failure = undefined;
      const differs = report.diagnostics.length !== site?.diagnostics.length;
      if (building || differs || failure !== undefined) this.listener.rebuilt(report);
    } catch (error) {
      this.failure = error instanceof InputError ? error.message : `kerndoc failed: ${error}`;
      if (building || this.failure !== failure) this.listener.failed(this.failure);
    }
  }

  private async build(): Promise<BuildReport> {
    const [started, change] = [performance.now(), this.changes.seen];
    try {
      this.site = await this.builder.call("build", this.out);
      this.previewer.call("adopt", this.site.basis).catch(() => {});
    } finally {
      this.changes.built = change;
      this.previews.clear();
      // Cleared first, or a builder that has died would be asked again for ever.
      this.unsure = false;
      this.unsure = this.watcher.extend(await this.builder.call("newDependencies", undefined));
    }
    const { pages, diagnostics } = this.site;
    const seconds = (performance.now() - started) / 1000;
    return { pages: pages.size, diagnostics, seconds, unwatched: this.watcher.refused };
  }
}
