// The numbers of mainline releases: their order, and which of them follow each other.

/** `[6, 12]`, or `[2, 6, 39]`. */
export type Version = readonly number[];

/** Of a release tag or label, such as `v6.12`. A release candidate or a stable update is none. */
export function releaseVersion(name: string): Version | undefined {
  return /^v?(2\.6\.\d+|(?!2\.6$)\d+\.\d+)$/.exec(name)?.[1]?.split(".").map(Number);
}

/** The mainline release that `6.13-rc2` leads to, or that `6.1.5` and `6.1+patch` come from. */
export function versionNear(label: string): Version | undefined {
  return releaseVersion(/^v?(?:2\.6|\d+)\.\d+/.exec(label)?.[0] ?? "");
}

export function compareVersions(a: Version, b: Version): number {
  const at = a.findIndex((number, n) => number !== b[n]);
  return at < 0 ? a.length - b.length : (a[at] ?? 0) - (b[at] ?? 0);
}

/** The last release of each series. Later ones are taken to end at 19 too, as most have. */
const lastOfSeries = new Map([
  ["2.6", 39],
  ["4", 20],
]);

function successorOf(version: Version): Version {
  const [series, last = 0] = [version.slice(0, -1), version.at(-1)];
  const isLast = last >= (lastOfSeries.get(series.join(".")) ?? 19);
  return isLast ? [(series[0] ?? 0) + 1, 0] : [...series, last + 1];
}

/** Whether Linux had a release between those of two labels. Only its own numbers can tell. */
export function skipsReleases(earlier: string, later: string): boolean {
  const [from, to] = [versionNear(earlier), versionNear(later)];
  if (!from || !to || compareVersions(from, [2, 6, 0]) < 0) return false;
  return compareVersions(successorOf(from), to) < 0;
}
