import { reportInto } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { labelFrom } from "./label.js";
import type { Project } from "./project.js";
import { expandSources } from "./range.js";
import { openRelease, type Patches, type Release } from "./release.js";
import { splitTimeline } from "./timeline-file.js";
import { compareVersions, versionNear } from "./versions.js";

interface Sources {
  readonly sources: readonly string[];
  readonly patch: Patches | undefined;
  readonly project: Project | undefined;
}

/** Opens every release of the sources, oldest first, with the patches laid over the last. */
export async function openReleases({ sources, patch, project }: Sources): Promise<Release[]> {
  const releases: Release[] = [];
  const all = expandSources(sources);
  for (const [index, source] of all.entries()) {
    const release = await openRelease(
      source,
      project,
      index === all.length - 1 ? patch : undefined,
    );
    checkOrder(releases.at(-1), release);
    releases.push(release);
  }
  return toldApart(releases);
}

/** Warns if `release` is older than the source before it, since what came would seem to have gone. */
export function checkOrder(
  previous: Pick<Release, "label" | "version"> | undefined,
  release: Pick<Release, "label" | "version" | "diagnostics">,
): void {
  const [before, own] = [previous, release].map(
    (one) => one && versionNear(one.version ?? one.label),
  );
  if (!before || !own || compareVersions(own, before) >= 0) return;
  const message = `this release is older than ${previous?.label}, which comes before it: give the sources oldest first`;
  reportInto(release.diagnostics)("source-order", { file: release.label, line: 0 }, message);
}

/**
 * The releases that a site shows, and those of timelines, which only date what the others have.
 * Where there are no others, the newest of those is shown.
 */
export async function openSiteReleases(
  given: Sources,
): Promise<{ shown: Release[]; timeline: Release[] }> {
  const ofTimelines = expandSources(given.sources.filter((source) => splitTimeline(source)));
  const others = given.sources.filter((source) => !splitTimeline(source));
  const sources = others.length > 0 ? others : ofTimelines.splice(-1);
  return {
    shown: await openReleases({ ...given, sources }),
    timeline: await openReleases({ ...given, sources: ofTimelines, patch: undefined }),
  };
}

/** All that a release's label is chosen by. */
export type Named = Pick<Release, "label" | "labelled" | "ref" | "folder">;

/** Most commits leave the version alone. Refs that share one go by their own names instead. */
export function toldApart<R extends Named>(releases: readonly R[]): R[] {
  const renamed = (all: readonly R[], nameOf: (one: R) => string): R[] =>
    all.map((release) => {
      const alike = all.filter(({ label }) => label === release.label);
      const isAmbiguous = alike.length > 1 && alike.some(({ ref }) => ref);
      return isAmbiguous && !release.labelled ? { ...release, label: nameOf(release) } : release;
    });
  const byName = renamed(releases, ({ ref, folder, label }) => {
    if (ref) return labelFrom(ref.name);
    return folder === undefined ? label : "work-tree";
  });
  // `HEAD` and `HEAD^` give one label, as does one branch of two repositories.
  return renamed(byName, ({ ref, label }) =>
    ref ? `${label.slice(0, 56)}-${ref.tree.slice(0, 7)}` : label,
  );
}

/**
 * `--only` chooses among the documents of a tree, and is refused where there are none. A saved
 * model may stand beside a tree, since what the tree leaves unread is then not compared.
 */
export function checkNarrowable(releases: readonly Release[], only: readonly string[]): void {
  const hasTree = releases.some(({ contents }) => contents.kind === "tree");
  for (const { label, contents } of only.length > 0 ? releases : []) {
    if (contents.kind === "tree" || (contents.kind === "model" && hasTree)) continue;
    const kinds = { model: "a saved model", headers: "only headers", document: "one file" };
    throw new InputError(
      `--only ${only[0]} chooses among the documents of a tree, and ${label} is ${kinds[contents.kind]}`,
    );
  }
}
