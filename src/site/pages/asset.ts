import { InputError } from "../../diagnostics/input-error.js";
import type { Asset } from "../../emit/html/context.js";
import type { RenderContext, Renderer } from "../layout/file.js";
import { inertSvg, noticeSvg } from "./svg.js";

export const renderAsset: Renderer<Asset> = async (asset, context) => {
  try {
    return await contentOf(asset, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.report("bad-image", asset.at, error.reason);
    return asset.path.endsWith(".svg") ? noticeSvg(error.reason) : error.reason;
  }
};

async function contentOf(asset: Asset, { source }: RenderContext): Promise<string | Uint8Array> {
  if (asset.kind === "drawing") {
    return inertSvg(Buffer.from(asset.language === "dot" ? await draw(asset.text) : asset.text));
  }
  const { kind, file, path } = asset;
  if (kind === "source") return utf8Text(source.text(file) ?? "");
  const bytes = source.bytes(file);
  if (!bytes) throw new InputError(`there is no file "${file}"`);
  if (kind === "download") return bytes;
  if (/\.dot$/i.test(file)) return inertSvg(Buffer.from(await draw(source.text(file) ?? "")));
  const picture = /\.b64$/i.test(file) ? Buffer.from(source.text(file) ?? "", "base64") : bytes;
  return /\.svg$/i.test(path) ? inertSvg(picture) : picture;
}

/** A server seldom names the encoding of a `.txt` file, so a byte-order mark does where needed. */
function utf8Text(text: string): string {
  return Buffer.byteLength(text) === text.length ? text : `\ufeff${text}`;
}

let graphviz: Promise<import("@viz-js/viz").Viz> | undefined;

async function draw(dot: string): Promise<string> {
  graphviz ??= import("@viz-js/viz").then(({ instance }) => instance());
  const { status, output, errors } = (await graphviz).render(dot, { format: "svg" });
  if (status === "success") return output;
  // After a failure its parser may be left in the middle of that graph.
  graphviz = undefined;
  throw new InputError(`cannot draw this graph: ${errors[0]?.message ?? "it is empty"}`);
}
