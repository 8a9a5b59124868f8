// The comparisons of a release with the one before it. They are written ahead of its pages, which
// link to them, and while the threads still hold the trees of both releases.
import type { Column } from "../../emit/compare/page.js";
import type { PageSetting } from "../../emit/site/document-page.js";
import type { SiteFile } from "../../emit/site/files.js";
import { pagePath } from "../../emit/site/frame.js";
import { counted } from "../../tree/counted.js";
import { digest } from "../digest.js";
import { pack } from "../packed.js";
import { answersStand, type Transcript } from "../questions.js";
import { queueOf } from "../queue.js";
import type { SiteJob } from "../site/job.js";
import { Ledger } from "../site/ledger.js";
import type { VersionRendered } from "../tasks/compare-pages.js";
import { changedPages, type PagePair, versionOf } from "./changed.js";
import { renderVersions, type Side } from "./versions.js";

interface Entry {
  readonly stamp: string;
  /** The versions of the summaries that the questions of both sides were last asked of. */
  readonly index: string;
  readonly before: Transcript;
  readonly after: Transcript;
}

interface Comparison extends PagePair {
  readonly path: string;
  readonly inputs: string;
}

/** Every thread gets a copy of all the versions in a batch. */
const filesPerBatch = 200;

/** Writes the comparisons that are not right already. Returns `settings` with the links to all. */
export async function compareReleases(
  before: Side,
  after: Side,
  settings: ReadonlyMap<string, PageSetting>,
  job: SiteJob,
): Promise<Map<string, PageSetting>> {
  const { label } = after.release;
  const since = before.release.label;
  const common = digest([since, job.chrome]);
  const comparisons = (await changedPages(before, after, settings, job)).map((pair) => ({
    ...pair,
    path: pagePath(label, `_compare/${pair.after.summary.name}`),
    inputs: digest([versionOf(pair.before), versionOf(pair.after), common]),
  }));
  await writeStale(before, after, comparisons, job);
  const linked = new Map(settings);
  for (const { path, after: page } of comparisons) {
    const { name } = page.summary;
    linked.set(name, { ...(settings.get(name) as PageSetting), comparison: { since, path } });
  }
  return linked;
}

async function writeStale(
  before: Side,
  after: Side,
  comparisons: readonly Comparison[],
  { workshop, output, chrome }: SiteJob,
): Promise<void> {
  const { label } = after.release;
  const ledger = new Ledger<Entry>(workshop.cache, output, ["comparisons", label]);
  const index = before.read.versions.summaries + after.read.versions.summaries;
  const stands = (entry: Entry | undefined): boolean =>
    entry !== undefined &&
    (entry.index === index ||
      (answersStand(entry.before, before.read.links) &&
        answersStand(entry.after, after.read.links)));
  output.reserve(comparisons.map(({ path }) => path));
  const stale = comparisons.filter(({ path, inputs }) => !stands(ledger.intact(path, inputs)));
  if (stale.length === 0) return;

  workshop.progress(`${label}: comparing ${counted(stale.length, "page")}`, stale.length);
  const old = await renderVersions(before, [...new Set(stale.map((one) => one.before))], workshop);
  const now = await renderVersions(
    after,
    stale.map((one) => one.after),
    workshop,
  );
  const versionsOf = (pair: PagePair): [VersionRendered, VersionRendered] => [
    old.get(pair.before.summary.name) as VersionRendered,
    now.get(pair.after.summary.name) as VersionRendered,
  ];
  for (let start = 0; start < stale.length; start += filesPerBatch) {
    const batch = stale.slice(start, start + filesPerBatch);
    const files = queueOf(batch.map((one) => pack(fileOf(one, [before, after], versionsOf(one)))));
    const work = { release: undefined, files, chrome, out: output.path };
    const written = await workshop.crew.run("writeFiles", work);
    const stamps = new Map(written.map(({ path, stamp }) => [path, stamp]));
    for (const one of batch) {
      const [{ transcript: before }, { transcript: after }] = versionsOf(one);
      ledger.note(one.path, one.inputs, {
        stamp: stamps.get(one.path) ?? "",
        index,
        before,
        after,
      });
    }
  }
  ledger.save();
}

function fileOf(
  { path, after: page }: Comparison,
  sides: readonly [Side, Side],
  versions: readonly [VersionRendered, VersionRendered],
): SiteFile {
  const column = (side: 0 | 1): Column => {
    const { label } = sides[side].release;
    const { name, packed } = versions[side];
    return { label, page: name, packed, places: label };
  };
  const { title } = page.summary;
  return {
    path,
    maker: "comparison",
    input: { title, before: column(0), after: column(1), attention: "words", ways: [] },
  };
}
