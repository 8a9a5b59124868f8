import type { Source } from "../../../source/source.js";
import { formatPlace } from "../../../tree/place.js";
import type { Asset } from "../../html/context.js";
import type { SiteFile } from "../files.js";

/** One file for each distinct asset. A fault in it is reported at the same use on every run. */
export function assetFiles(label: string, assets: readonly Asset[], source: Source): SiteFile[] {
  const distinct = new Map<string, Asset>();
  for (const asset of assets) {
    const other = distinct.get(asset.path);
    if (!other || formatPlace(asset.at) < formatPlace(other.at)) distinct.set(asset.path, asset);
  }
  return Array.from(distinct.values(), (asset) => ({
    path: `${label}/${asset.path}`,
    maker: "asset",
    input: { asset, stamp: "file" in asset ? source.stamp(asset.file) : undefined },
  }));
}

/** The copy of a document that its pages link to. */
export function sourceAsset(file: string): Asset {
  const path = `_sources/${file.replace(/^Documentation\//, "")}.txt`;
  return { kind: "source", path, file, at: { file, line: 0 } };
}
