import type { Maker, MakerContext } from "./maker.js";

/** Each kind of file that is not a document's page. A maker is loaded when it is first needed. */
const makers = {
  verbatim: async (): Promise<Maker<string>> => (base64) => Buffer.from(base64, "base64"),
  searchData: async () => (await import("./makers/search-index.js")).makeSearchData,
  searchShard: async () => (await import("./makers/search-index.js")).makeSearchShard,
  asset: async () => (await import("./makers/asset.js")).makeAsset,
  landing: async () => (await import("./makers/landing.js")).makeLanding,
  about: async () => (await import("./makers/about.js")).makeAbout,
  rootPage: async () => (await import("./makers/root-page.js")).makeRootPage,
  generalIndex: async () => (await import("./makers/general-index.js")).makeGeneralIndex,
  inventory: async () => (await import("./makers/inventory.js")).makeInventory,
  headerPage: async () => (await import("./api/draw/header.js")).makeHeaderPage,
  referenceIndex: async () => (await import("./api/draw/reference.js")).makeReferenceIndex,
  changesPage: async () => (await import("./api/draw/changes.js")).makeChangesPage,
  searchPage: async () => (await import("./makers/search-page.js")).makeSearchPage,
  comparison: async () => (await import("../compare/page.js")).makeComparison,
  review: async () => (await import("../review/index-page.js")).makeReview,
};

type MakerName = keyof typeof makers;

/** A file to make: its path from the top of the site, and its maker's input as plain JSON. */
export type SiteFile = {
  [Name in MakerName]: {
    readonly path: string;
    readonly maker: Name;
    readonly input: Parameters<Awaited<ReturnType<(typeof makers)[Name]>>>[0];
  };
}[MakerName];

/** Files that are planned together, and only if their inputs have changed since the last build. */
export interface FileGroup {
  /** Unique within a release. */
  readonly name: string;
  /** JSON that changes whenever `files` would give anything else. Without it, they always run. */
  readonly inputs?: unknown;
  /** The part of them that matters, where that is quicker to work out than the files are. */
  essence?(): unknown;
  files(): readonly SiteFile[];
}

export async function makeFile(
  { maker, input }: SiteFile,
  context: MakerContext,
): Promise<string | Uint8Array> {
  const make = (await makers[maker]()) as Maker<typeof input>;
  return make(input, context);
}
