import { createHash } from "node:crypto";
import type { Element, Properties } from "hast";
import type * as tree from "../../tree/nodes.js";
import type { Asset, Handler, Rendering } from "./context.js";
import { htmlText } from "./hast.js";
import { holeElement } from "./holes.js";
import { anchor } from "./references.js";
import { propertiesOf, tag, withProperties } from "./tag.js";
import { isUnsafeUrl, relativeUrl } from "./urls.js";

const pictureFormats = /\.(?:png|jpe?g|gif|webp|avif|svg)$/i;
/** Files that no browser would run. Any other download is served as plain text. */
const inertFormats = /\.(?:png|jpe?g|gif|webp|avif|pdf|txt|c|h|gz|xz|zip|tar)$/i;

export const image: Handler<tree.Image> = (node, rendering) => {
  // A site loads nothing from another host, so a picture that is there becomes a link to it.
  if ("url" in node.source) {
    const { url } = node.source;
    const html = tag("a", node, [htmlText(node.alt ?? url)]);
    return isUnsafeUrl(url) || rendering.inLink
      ? { ...html, tagName: "span" }
      : withProperties(html, { href: url });
  }
  const { file } = node.source;
  const name = decodedName(file);
  const at = rendering.at;
  if (!pictureFormats.test(name)) {
    rendering.report("bad-image", at, `a browser cannot show "${file}"`);
    return tag("span", node, [htmlText(node.alt ?? file)], "problem");
  }
  const asset: Asset = { kind: "image", path: `_images/${name}`, file, at };
  return picture(node, asset, rendering, { style: sizeOf(node), dataAlign: node.align });
};

export const graph: Handler<tree.Graph> = (node, rendering) => {
  const { language, value: text } = node;
  const path = `_images/${createHash("sha1").update(text).digest("hex").slice(0, 16)}.svg`;
  const at = rendering.at;
  return picture(node, { kind: "drawing", path, language, text, at }, rendering);
};

export const download: Handler<tree.Download> = (node, rendering) => {
  const { file } = node;
  const path = `_downloads/${file}${inertFormats.test(file) ? "" : ".txt"}`;
  const href = assetUrl({ kind: "download", path, file, at: rendering.at }, rendering);
  const html = anchor(node, href, rendering);
  if (html.tagName !== "a") return html;
  const { properties, children } = html;
  return holeElement({ kind: "download", path, properties, children }, children);
};

function picture(
  node: tree.Image | tree.Graph,
  asset: Asset,
  rendering: Rendering,
  more: Properties = {},
): Element {
  const src = assetUrl(asset, rendering);
  const properties = { ...propertiesOf(node), src, alt: node.alt ?? "", ...more };
  return holeElement({ kind: "picture", path: asset.path, properties });
}

function assetUrl(asset: Asset, { assets, page }: Rendering): string {
  assets.push(asset);
  return relativeUrl(page.name, asset.path);
}

/** The name of the picture that a file yields: `a.png.b64` is decoded, and `a.dot` drawn. */
function decodedName(file: string): string {
  return file.replace(/\.b64$/i, "").replace(/\.dot$/i, ".dot.svg");
}

function sizeOf({ width, height }: tree.Image): string | undefined {
  const rules = Object.entries({ width, height }).flatMap(([property, length = ""]) => {
    const [, amount, unit] = /^(\d{1,6}(?:\.\d+)?) ?([a-z]{2,3}|%)?$/.exec(length) ?? [];
    return amount ? [`${property}:${amount}${unit ?? "px"}`] : [];
  });
  // The picture's own width, which its attribute gives, would not suit another height.
  if (rules.length === 1 && rules[0]?.startsWith("height")) rules.push("width:auto");
  return rules.join(";") || undefined;
}
