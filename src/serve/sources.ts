// What a served site is made from. It is opened again after each change, and whatever a build
// depends on in it, there or not, is handed to the watcher.
import { realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { type Config, loadConfig } from "../config/config.js";
import { pathsIn, sourceOf } from "../pipeline/environment.js";
import type { Pipeline } from "../pipeline/pipeline.js";
import { layoutNames } from "../site/layout/template.js";
import { patchFiles } from "../source/patch/files.js";
import { pathInRoot } from "../source/path.js";
import { openRelease, type Release, reopenSource, withPatch } from "../source/release.js";
import { checkNarrowable, toldApart } from "../source/releases.js";

/** What the command line said. Unlike the files that it names, it never changes. */
export interface SourceOptions {
  readonly sources: readonly string[];
  readonly patch: readonly string[] | undefined;
  readonly onlyFlag: readonly string[];
  /** The configuration that the user named, if any. */
  readonly config: string | undefined;
}

export class SiteSources {
  /** Tarballs, git refs and pipes are opened once, by their position among the sources. */
  private readonly unchanging = new Map<number, Release>();
  /** The folders that builds have opened since the last call of `newDependencies`. */
  private opened: Release[] = [];
  private readonly known = new Set<string>();
  private fresh: string[] = [];
  /** What the configuration said when it was last read. */
  private project: Config["project"] = {};

  constructor(
    private readonly options: SourceOptions,
    private readonly pipeline: Pipeline,
  ) {}

  async readConfig(): Promise<Config> {
    const named = this.options.config;
    const config = await loadConfig(named).catch((error: unknown) => {
      // It may name a file beside it that has yet to be made.
      this.add(dirname(named ?? "."), sep);
      throw error;
    });
    // The documentation folder is settled when a source is opened. Aliases are added in `open`.
    if (config.project.documentation !== this.project.documentation) this.unchanging.clear();
    this.project = config.project;
    const { css, logo, templates } = config.site;
    const layouts = templates ? layoutNames.map((name) => join(templates, `${name}.html`)) : [];
    for (const file of [config.file, css, logo, ...layouts]) if (file) this.add(file);
    return config;
  }

  /** Every release as it is now. */
  async openAll(): Promise<Release[]> {
    const { sources, patch = [], onlyFlag } = this.options;
    for (const path of patch) {
      this.add(path);
      const files = patchFiles(path);
      if (files[0] !== path) this.add(path, sep);
      for (const file of files) this.add(file);
    }
    const releases: Release[] = [];
    for (const position of sources.keys()) releases.push(await this.open(position));
    checkNarrowable(releases, onlyFlag);
    const named = toldApart(releases);
    this.opened.push(...named);
    return named;
  }

  async open(position: number): Promise<Release> {
    const { sources, patch } = this.options;
    const opened =
      this.unchanging.get(position) ?? (await openRelease(sources[position] ?? "", this.project));
    if (opened.folder === undefined) this.unchanging.set(position, opened);
    const release = { ...opened, aliases: this.project.aliases };
    if (patch === undefined || position < sources.length - 1) return release;
    // A patch depends on the files that it applies to, also when it fails to.
    this.opened.push(release);
    const source = sourceOf(this.pipeline.traceOf(release));
    const patched = await withPatch({ ...release, source }, patch);
    return { ...patched, source: reopenSource(patched.recipe) };
  }

  /**
   * The absolute paths that the builds since the last call were the first to depend on, failed ones
   * included. A path that ends with a separator stands for the list of a folder's entries.
   */
  newDependencies(): string[] {
    for (const release of this.opened.splice(0)) {
      if (release.folder === undefined) continue;
      const trace = this.pipeline.traceOf(release);
      // `openRelease` reads this file before there is a trace.
      const first = "file" in release.contents ? release.contents.file : "Makefile";
      const files = [first, ...pathsIn(trace, "file"), ...pathsIn(trace, "kind")];
      for (const path of files) this.addInRelease(release, path, "");
      for (const path of pathsIn(trace, "list")) this.addInRelease(release, path, sep);
    }
    return this.fresh.splice(0);
  }

  private addInRelease(release: Release, path: string, ending: string): void {
    const key = `${release.folder}\0${path}${ending}`;
    if (this.known.has(key)) return;
    this.known.add(key);
    const inside = pathInRoot(path);
    if (inside !== undefined) this.add(release.describe(inside), ending);
  }

  /** An edit behind a symbolic link shows only in the folder that really holds the file. */
  private add(path: string, ending = ""): void {
    if (this.known.has(path + ending)) return;
    this.known.add(path + ending);
    for (const place of new Set([resolve(path), realPath(path)])) {
      this.fresh.push(join(place, ending));
    }
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
