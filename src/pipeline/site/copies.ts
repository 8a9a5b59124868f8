// The files that a site has beside the pages of its documents: their sources, pictures and
// downloads, and what a page must know of those.
import { posix } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Asset } from "../../emit/html/context.js";
import type { PictureSize, PictureSizes } from "../../emit/html/holes.js";
import type { Stored } from "../../engine/values.js";
import { sourceCopyPath } from "../../site/layout/places.js";
import type { Renamed } from "../../site/pages/document.js";
import { caseClashes, caseMarked } from "../../text/letter-case.js";
import { sourceOf } from "../environment.js";
import type { ReadPage } from "../links.js";
import type { ReleasePages } from "../pages.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";
import { assetFiles, type SiteWriter } from "./files.js";

export async function writeCopies(
  own: ReleasePages,
  pictures: Pictures,
  writer: SiteWriter,
  pipeline: Pipeline,
): Promise<Diagnostic[]> {
  const { release, pages } = own;
  const pathOf = pathsWithoutClashes(pages);
  const copies = pages.flatMap(copiesOf).map((copy) => {
    const drawn = pictures.get(copy.path)?.drawn;
    return { ...copy, path: pathOf(copy), ...(drawn && { drawn }) };
  });
  return writer.write(assetFiles(release.label, copies), { trace: pipeline.traceOf(release) });
}

/** Gives the copies that a page uses under another path than their own, if there are any. */
export function renamedCopies(pages: readonly ReadPage[]): (page: ReadPage) => Renamed | undefined {
  const pathOf = pathsWithoutClashes(pages);
  return (page) => {
    const renamed = copiesOf(page).flatMap(
      (copy): Renamed => (pathOf(copy) === copy.path ? [] : [[copy.path, pathOf(copy)]]),
    );
    return renamed.length > 0 ? renamed : undefined;
  };
}

/** A page keeps room for each picture, or a link into it would land elsewhere once they load. */
export function pictureSizes({ assets }: ReadPage, pictures: Pictures): PictureSizes | undefined {
  const sizes = assets.flatMap(({ path }): PictureSizes => {
    const size = pictures.get(path)?.size;
    return size ? [[path, size]] : [];
  });
  return sizes.length > 0 ? sizes : undefined;
}

function copiesOf({ file, assets }: ReadPage): Asset[] {
  return [{ kind: "source", path: sourceCopyPath(file), file, at: { file, line: 0 } }, ...assets];
}

/** Of two copies whose paths differ only in case, one gets a suffix, and its extension again. */
function pathsWithoutClashes(pages: readonly ReadPage[]): (copy: Asset) => string {
  const clashes = caseClashes(pages.flatMap(copiesOf).map(({ path }) => path));
  return ({ path }) => (clashes.has(path) ? caseMarked(path) + posix.extname(path) : path);
}

interface Picture {
  readonly size: PictureSize | undefined;
  /** Set for a graph, which takes too long to draw a second time when it is written. */
  readonly drawn?: Stored<string>;
}

/** Those of a release, by their paths. */
export type Pictures = ReadonlyMap<string, Picture | undefined>;

export const readPicture: PipelineQuery<Asset, Picture> = {
  name: "picture",
  parallel: true,
  async run(asset, { trace, values }) {
    const { isGraph, renderAsset } = await import("../../site/pages/asset.js");
    const { sizeOfPicture } = await import("../../site/pages/picture-size.js");
    let isSound = true;
    const content = await renderAsset(asset, {
      source: sourceOf(trace),
      // Writing the picture meets the same fault, and reports it where the picture is used.
      report() {
        isSound = false;
      },
      doNotCache() {
        trace.reliable = false;
      },
    });
    const size = sizeOfPicture(content);
    return isSound && isGraph(asset) ? { size, drawn: values.put(String(content)) } : { size };
  },
};

export async function readPictures(
  { release, pages }: ReleasePages,
  pipeline: Pipeline,
): Promise<Pictures> {
  const all = pages.flatMap(({ assets }) => assets.filter(isPicture));
  // Where a picture is used makes no difference to its size.
  const byPath = new Map(all.map((one) => [one.path, { ...one, at: { file: "", line: 0 } }]));
  const pictures = [...byPath.values()];
  const found = await pipeline.engine.memoEach(readPicture, pictures, pipeline.traceOf(release));
  return new Map(pictures.map(({ path }, n) => [path, found[n]]));
}

function isPicture({ kind }: Asset): boolean {
  return kind === "image" || kind === "drawing";
}
