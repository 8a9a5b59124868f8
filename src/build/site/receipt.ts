// Finding that nothing has changed need not load what an earlier build read. So a finished build
// leaves a receipt: every look that it took at its sources, and the stamp of every file it left.
import { resolve } from "node:path";
import { loadLook } from "../../emit/site/chrome.js";
import type { Release } from "../../source/release.js";
import { digest } from "../digest.js";
import { type Observations, observed, stillHold } from "../observe.js";
import { outputStamp } from "../output/write.js";
import type { Workshop } from "../workshop.js";
import type { ReleaseBuilt, SiteOptions } from "./index.js";

type Outcome = Pick<ReleaseBuilt, "pages" | "diagnostics">;

interface Receipt {
  /** A digest of all that was asked for. */
  readonly order: string;
  readonly releases: readonly (Outcome & { readonly observations: Observations })[];
  readonly stamps: ReadonlyMap<string, string>;
}

/** Builds a site, unless the receipt of the last build shows that it would come out the same. */
export async function updateSite(
  releases: readonly Release[],
  options: SiteOptions,
  workshop: Workshop,
): Promise<(Outcome & { release: Release })[]> {
  const out = resolve(options.out);
  const slot = ["receipt", out];
  const asked = releases.map(({ label, contents }) => [label, contents]);
  const order = digest([asked, options.arch, options.only, await loadLook(options.look)]);
  let receipt = workshop.cache.load<Receipt>(slot);
  if (receipt?.order !== order || !stillGood(receipt, releases, out)) {
    receipt = { order, ...(await buildWatched(releases, options, workshop)) };
    workshop.cache.save(slot, receipt);
  }
  return receipt.releases.map(({ pages, diagnostics }, index) => ({
    release: releases[index] as Release,
    pages,
    diagnostics,
  }));
}

function stillGood(receipt: Receipt, releases: readonly Release[], out: string): boolean {
  const sourcesHold = receipt.releases.every(({ observations }, index) =>
    stillHold(observations, (releases[index] as Release).source),
  );
  return (
    sourcesHold && [...receipt.stamps].every(([path, stamp]) => outputStamp(out, path) === stamp)
  );
}

async function buildWatched(
  releases: readonly Release[],
  options: SiteOptions,
  workshop: Workshop,
): Promise<Omit<Receipt, "order">> {
  const seen = releases.map((): Observations => new Map());
  const watched = releases.map((release, index) => ({
    ...release,
    source: observed(release.source, seen[index] as Observations),
  }));
  const { buildSite } = await import("./index.js");
  const { built, stamps } = await buildSite(watched, options, workshop);
  return {
    releases: built.map(({ pages, diagnostics }, index) => ({
      pages,
      diagnostics,
      observations: seen[index] as Observations,
    })),
    stamps,
  };
}
