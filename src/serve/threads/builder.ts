// The entry point of the thread that builds the whole site, again after each change.
import { dirname, join } from "node:path";
import { BroadcastChannel, workerData } from "node:worker_threads";
import { parseArches } from "../../build/arches.js";
import { diskCache, memoryCache, noCache } from "../../build/cache.js";
import { buildSite } from "../../build/site/index.js";
import { type Progress, Workshop } from "../../build/workshop.js";
import { type Config, loadConfig } from "../../config/config.js";
import { loadLook, templateNames } from "../../emit/site/chrome.js";
import { patchFiles } from "../../source/patch/files.js";
import { openRelease, type Release, withPatch } from "../../source/release.js";
import { checkNarrowable, toldApart } from "../../source/releases.js";
import { describeSite } from "./built-site.js";
import { Dependencies } from "./dependencies.js";
import { type BuiltSite, progressChannel, type SiteOrder } from "./messages.js";
import { answerWith } from "./thread.js";

export class Builder {
  private readonly workshop: Workshop;
  private readonly dependencies = new Dependencies();
  /** Tarballs, git refs and pipes are opened once, by their position among the sources. */
  private readonly unchanging = new Map<number, Release>();

  constructor(private readonly order: SiteOrder) {
    const cache = memoryCache(order.cache === false ? noCache : diskCache());
    const channel = new BroadcastChannel(progressChannel);
    const progress: Progress = (...stage) => channel.postMessage(stage);
    this.workshop = new Workshop({ jobs: order.jobs, progress }, cache);
  }

  async build(out: string): Promise<BuiltSite> {
    const { order, workshop, dependencies } = this;
    const config = await this.readConfig();
    const releases = await this.openReleases();
    const arch = order.arch === undefined ? undefined : parseArches(order.arch)[0];
    try {
      const options = { out, arch, only: order.only, look: config.site };
      const { built } = await buildSite(releases, options, workshop);
      for (const { release, read } of built) dependencies.addObserved(release, read.pages);
      const { chrome } = await loadLook(config.site);
      return describeSite(built, chrome, config);
    } finally {
      await workshop.tidy();
    }
  }

  /** What the builds since the last call were the first to look at, those that failed included. */
  newDependencies(): string[] {
    return this.dependencies.takeNew();
  }

  private async readConfig(): Promise<Config> {
    const named = this.order.config;
    const config = await loadConfig(named).catch((error: unknown) => {
      // It may name a file beside it that has yet to be made.
      this.dependencies.addFolder(dirname(named ?? "."));
      throw error;
    });
    const { css, logo, templates } = config.site;
    for (const file of [config.file, css, logo]) if (file) this.dependencies.addFile(file);
    if (templates) {
      for (const name of templateNames) this.dependencies.addFile(join(templates, `${name}.html`));
    }
    return config;
  }

  private async openReleases(): Promise<Release[]> {
    const { sources, patch } = this.order;
    for (const path of patch ?? []) {
      this.dependencies.addFile(path);
      const files = patchFiles(path);
      if (files[0] !== path) this.dependencies.addFolder(path);
      for (const file of files) this.dependencies.addFile(file);
    }
    const releases: Release[] = [];
    for (const [position, source] of sources.entries()) {
      const opened = this.unchanging.get(position) ?? (await openRelease(source));
      if (opened.folder === undefined) this.unchanging.set(position, opened);
      const release = this.dependencies.following(opened);
      const isPatched = patch !== undefined && position === sources.length - 1;
      releases.push(isPatched ? await withPatch(release, patch) : release);
    }
    checkNarrowable(releases, this.order.onlyFlag);
    return toldApart(releases);
  }
}

answerWith(new Builder(workerData as SiteOrder));
