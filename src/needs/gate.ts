import { InputError } from "../diagnostics/input-error.js";
import { compareVersions, releaseVersion, versionNear } from "../source/versions.js";
import { listed } from "../text/listed.js";
import type { Needs } from "./needs.js";

/** Whether the program needs a release after `limit`. Throws where what is known does not tell. */
export function needsLaterThan(limit: string, { releases, unjudged }: Needs): boolean {
  const { last, isAmong } = placeOf(limit, releases);
  const upToLimit = releases.slice(0, last + 1).map(({ suffices }) => suffices);
  const cannotTell = (why: string) => new InputError(`--fail-after ${limit}: ${why}`);
  if (upToLimit.includes(true)) {
    const unknown = unjudged.filter(({ kind }) => kind === "unknown").map(({ name }) => name);
    if (unknown.length === 0) return false;
    throw cannotTell(
      `no release has ${listed(unknown, 3)}; add newer releases, or the files that define them`,
    );
  }
  if (upToLimit.at(-1) === null) {
    throw cannotTell(`the headers of ${releases[last]?.release} could not all be read`);
  }
  if (isAmong || releases[last + 1]?.suffices === false) return true;
  throw cannotTell("the releases around it do not tell whether it would do; add it to --in");
}

/** The position of the last release that is not newer than `limit`, and whether that is `limit`. */
function placeOf(limit: string, releases: Needs["releases"]): { last: number; isAmong: boolean } {
  const position = releases.findIndex(({ release }) => release === limit);
  if (position >= 0) return { last: position, isAmong: true };
  const wanted = releaseVersion(limit);
  const versions = releases.flatMap(({ release }) => [versionNear(release) ?? []]);
  if (!wanted || versions.some(({ length }) => length === 0)) {
    const labels = releases.map(({ release }) => release);
    throw new InputError(`--fail-after ${limit}: name one of the releases, ${listed(labels, 5)}`);
  }
  const order = versions.map((version) => compareVersions(version, wanted));
  return { last: order.findLastIndex((sign) => sign <= 0), isAmong: order.includes(0) };
}
