// A range or a timeline stands for several releases. Each gets an argument of its own, so that it can
// be opened when its turn comes, and dropped before the next.
import { existsSync } from "node:fs";
import { InputError } from "../diagnostics/input-error.js";
import { listTags } from "./git.js";
import { splitLabel } from "./label.js";
import { isLocation, splitRef } from "./origin.js";
import { openTimeline, positionIn, splitTimeline } from "./timeline-file.js";
import { compareVersions, releaseVersion, type Version, versionNear } from "./versions.js";

/** The sources, with each range and timeline replaced by its releases. */
export function expandSources(sources: readonly string[]): string[] {
  return sources.flatMap((argument) => {
    const { label, location } = splitLabel(argument, isLocation);
    const releases = releasesIn(location);
    if (!releases) return argument;
    if (label === undefined) return releases;
    if (releases.length === 1) return `${label}=${releases[0]}`;
    const reason = `the label ${label} can name one release, and these are ${releases.length}`;
    throw new InputError(reason, { file: location, line: 0 });
  });
}

/** Undefined for a location that is one release. */
function releasesIn(location: string): string[] | undefined {
  const timeline = splitTimeline(location);
  if (timeline) return releasesOfTimeline(timeline.path, timeline.choice ?? "..");
  const ref = existsSync(location) ? undefined : splitRef(location);
  const ends = ref && endsOf(ref.name);
  if (!ref || !ends) return undefined;
  const refusal = (reason: string) => new InputError(reason, { file: location, line: 0 });
  return tagsBetween(listTags(ref.repository), ends, refusal).map(
    (tag) => `${ref.repository}#${tag}`,
  );
}

function releasesOfTimeline(path: string, choice: string): string[] | undefined {
  const file = openTimeline(path);
  const { labels } = file;
  const ends = labels.includes(choice) ? undefined : endsOf(choice);
  if (!ends) return undefined;
  const [from = 0, to = labels.length - 1] = ends.map((end) =>
    end === "" ? undefined : positionIn(file, end),
  );
  if (from > to) throw file.refusal(backwards(ends));
  return labels.slice(from, to + 1).map((label) => `${path}#${label}`);
}

function backwards([from, to]: Ends): string {
  return `a range goes from old to new: write ${to}..${from}`;
}

type Ends = readonly [from: string, to: string];

/** Two dots within braces are part of a ref, as in `HEAD^{/wait..}`. */
function endsOf(name: string): Ends | undefined {
  const [, from, to] = /^([^{]*?)\.\.(.*)$/s.exec(name) ?? [];
  return from === undefined || to === undefined ? undefined : [from, to];
}

function tagsBetween(
  tags: readonly string[],
  ends: Ends,
  refusal: (reason: string) => InputError,
): string[] {
  const [from, to] = ends.map((end) => {
    const version = releaseVersion(end);
    if (version || end === "") return version;
    const example = `v${(versionNear(end) ?? [6, 12]).join(".")}`;
    throw refusal(
      `a range ends at releases, such as ${example}, and "${end}" is none: ` +
        "name it as a source of its own",
    );
  });
  if (from && to && compareVersions(from, to) > 0) throw refusal(backwards(ends));
  const all = releaseTags(tags);
  if (all.length === 0) throw refusal("the repository has no release tags, such as v6.12");
  // A shallow or stale clone must not pass for the whole of what was asked.
  for (const [n, end] of [from, to].entries()) {
    if (!end || all.some(({ version }) => compareVersions(version, end) === 0)) continue;
    const older = all.findLast(({ version }) => compareVersions(version, end) < 0);
    const newer = all.find(({ version }) => compareVersions(version, end) > 0);
    const near = [older, newer].flatMap((one) => one?.tag ?? []).join(" and ");
    throw refusal(`the repository has no tag for ${ends[n]}; nearest to it: ${near}`);
  }
  return all
    .filter(({ version }) => !from || compareVersions(version, from) >= 0)
    .filter(({ version }) => !to || compareVersions(version, to) <= 0)
    .map(({ tag }) => tag);
}

/** In version order. Of `6.1` and `v6.1`, the second counts. */
function releaseTags(tags: readonly string[]): { tag: string; version: Version }[] {
  const byVersion = new Map(
    tags.toSorted().flatMap((tag) => {
      const version = releaseVersion(tag);
      return version ? [[version.join(), { tag, version }] as const] : [];
    }),
  );
  return [...byVersion.values()].sort((a, b) => compareVersions(a.version, b.version));
}
