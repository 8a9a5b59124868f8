// The files that a site has beside the pages of its documents: their sources, pictures and
// downloads, and what a page must know of those.
import { posix } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Asset } from "../emit/html/context.js";
import type { PictureSize, PictureSizes } from "../emit/html/holes.js";
import { sourceCopyPath } from "../site/layout/places.js";
import type { DocumentPage, Renamed } from "../site/pages/document.js";
import { caseClashes, caseMarked } from "../text/letter-case.js";
import { sourceOf } from "./environment.js";
import { assetFiles, type SiteWriter } from "./files.js";
import type { ReadPage } from "./links.js";
import type { ReleasePages } from "./pages.js";
import type { Pipeline, PipelineQuery } from "./pipeline.js";

export function writeCopies(
  { release, pages }: ReleasePages,
  writer: SiteWriter,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const pathOf = pathsWithoutClashes(pages);
  const copies = pages.flatMap(copiesOf).map((copy) => ({ ...copy, path: pathOf(copy) }));
  return writer.write(assetFiles(release.label, copies), { trace: pipeline.traceOf(release) });
}

/**
 * Gives what a page takes from its copies. It keeps room for each picture, or a link into it would
 * land elsewhere once they have loaded.
 */
export async function describeCopies(
  own: ReleasePages,
  pipeline: Pipeline,
): Promise<(page: ReadPage) => Pick<DocumentPage, "pictures" | "renamed">> {
  const pathOf = pathsWithoutClashes(own.pages);
  const sizes = await pictureSizes(own, pipeline);
  return (page) => {
    const pictures = page.assets.flatMap(({ path }): PictureSizes => {
      const size = sizes.get(path);
      return size ? [[path, size]] : [];
    });
    const renamed = copiesOf(page).flatMap(
      (copy): Renamed => (pathOf(copy) === copy.path ? [] : [[copy.path, pathOf(copy)]]),
    );
    return { ...(pictures.length > 0 && { pictures }), ...(renamed.length > 0 && { renamed }) };
  };
}

function copiesOf({ file, assets }: ReadPage): Asset[] {
  return [{ kind: "source", path: sourceCopyPath(file), file, at: { file, line: 0 } }, ...assets];
}

/** Of two copies whose paths differ only in case, one gets a suffix, and its extension again. */
function pathsWithoutClashes(pages: readonly ReadPage[]): (copy: Asset) => string {
  const clashes = caseClashes(pages.flatMap(copiesOf).map(({ path }) => path));
  return ({ path }) => (clashes.has(path) ? caseMarked(path) + posix.extname(path) : path);
}

export const pictureSize: PipelineQuery<Asset, PictureSize | null> = {
  name: "picture size",
  parallel: true,
  async run(asset, { trace }) {
    const { renderAsset } = await import("../site/pages/asset.js");
    const { sizeOfPicture } = await import("../site/pages/picture-size.js");
    const content = await renderAsset(asset, {
      source: sourceOf(trace),
      // Writing the picture meets the same fault, and reports it.
      report() {},
      doNotCache() {
        trace.reliable = false;
      },
    });
    return sizeOfPicture(content) ?? null;
  },
};

async function pictureSizes(
  { release, pages }: ReleasePages,
  pipeline: Pipeline,
): Promise<Map<string, PictureSize | null | undefined>> {
  const all = pages.flatMap(({ assets }) => assets.filter(isPicture));
  // Where a picture is used makes no difference to its size.
  const byPath = new Map(all.map((one) => [one.path, { ...one, at: { file: "", line: 0 } }]));
  const pictures = [...byPath.values()];
  const found = await pipeline.engine.memoEach(pictureSize, pictures, pipeline.traceOf(release));
  return new Map(pictures.map(({ path }, n) => [path, found[n]]));
}

function isPicture({ kind }: Asset): boolean {
  return kind === "image" || kind === "drawing";
}
