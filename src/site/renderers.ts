import { once } from "../collections/once.js";
import type { RenderContext, Renderer, SiteFile } from "./layout/file.js";

/** Each kind of file that a site has. A renderer is loaded when it is first needed. */
const renderers = {
  verbatim: async (): Promise<Renderer<Buffer>> => (bytes) => bytes,
  document: once(async () => (await import("./pages/document.js")).renderDocument),
  asset: once(async () => (await import("./pages/asset.js")).renderAsset),
  landing: once(async () => (await import("./pages/landing.js")).renderLanding),
  about: once(async () => (await import("./pages/about.js")).renderAbout),
  rootPage: once(async () => (await import("./pages/root-page.js")).renderRootPage),
  otherPages: once(async () => (await import("./pages/other-pages.js")).renderOtherPages),
  generalIndex: once(async () => (await import("./pages/general-index.js")).renderGeneralIndex),
  inventory: once(async () => (await import("./pages/inventory.js")).renderInventory),
  searchPage: once(async () => (await import("./pages/search-page.js")).renderSearchPage),
  searchData: once(async () => (await import("./search/files.js")).renderSearchData),
  searchChunk: once(async () => (await import("./search/files.js")).renderSearchChunk),
  searchShard: once(async () => (await import("./search/shards.js")).renderSearchShard),
  headerPage: once(async () => (await import("./reference/header-page.js")).renderHeaderPage),
  interfacePage: once(
    async () => (await import("./reference/draw/interfaces.js")).renderInterfacePage,
  ),
  referenceIndex: once(
    async () => (await import("./reference/draw/reference.js")).renderReferenceIndex,
  ),
  changesPage: once(async () => (await import("./reference/changes/pages.js")).renderChangesPage),
  changesData: once(async () => (await import("./reference/changes/pages.js")).renderChangesData),
  spanPage: once(async () => (await import("./reference/changes/pages.js")).renderSpanPage),
  comparison: once(async () => (await import("./compare/page.js")).renderComparison),
  patchedFile: once(async () => (await import("./review/file-page.js")).renderPatchedFile),
  review: once(async () => (await import("./review/index-page.js")).renderReview),
};

export type RendererName = keyof typeof renderers;

export type InputOf<Name extends RendererName> = Parameters<
  Awaited<ReturnType<(typeof renderers)[Name]>>
>[0];

/** Any file whose input suits its renderer. */
export type AnySiteFile = { [Name in RendererName]: SiteFile<Name, InputOf<Name>> }[RendererName];

export async function renderFile(
  { renderer, input }: AnySiteFile,
  context: RenderContext,
): Promise<string | Uint8Array> {
  const render = (await renderers[renderer]()) as Renderer<typeof input>;
  return render(input, context);
}
