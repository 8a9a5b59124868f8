import { runInNewContext } from "node:vm";
import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Asset } from "../../emit/html/context.js";
import type { RenderContext } from "../layout/file.js";
import { inertSvg, noticeSvg } from "./svg.js";

type AssetContext = Pick<RenderContext, "source" | "report" | "doNotCache">;

export function isGraph(asset: Asset): boolean {
  if (asset.kind === "drawing") return asset.language === "dot";
  return asset.kind === "image" && /\.dot$/i.test(asset.file);
}

/** `drawn` is what an earlier call gave for the same graph. */
export async function renderAsset(
  asset: Asset & { readonly drawn?: string },
  context: AssetContext,
): Promise<string | Uint8Array> {
  try {
    return asset.drawn ?? (await contentOf(asset, context));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.report("bad-image", asset.at, error.reason);
    return asset.path.endsWith(".svg") ? noticeSvg(error.reason) : error.reason;
  }
}

async function contentOf(asset: Asset, context: AssetContext): Promise<string | Uint8Array> {
  const { source } = context;
  if (asset.kind === "drawing") {
    return isGraph(asset) ? draw(asset.text, context) : inertSvg(Buffer.from(asset.text));
  }
  const { kind, file, path } = asset;
  if (kind === "source") return utf8Text(source.text(file) ?? "");
  const bytes = source.bytes(file);
  if (!bytes) throw new InputError(`there is no file "${file}"`);
  if (kind === "download") return bytes;
  if (isGraph(asset)) return draw(source.text(file) ?? "", context);
  const picture = /\.b64$/i.test(file) ? Buffer.from(source.text(file) ?? "", "base64") : bytes;
  return /\.svg$/i.test(path) ? inertSvg(picture) : picture;
}

/** A server seldom names the encoding of a `.txt` file, so a byte-order mark does where needed. */
function utf8Text(text: string): string {
  return Buffer.byteLength(text) === text.length ? text : `\ufeff${text}`;
}

type Graphviz = import("@viz-js/viz").Viz;

/** Kept only after a success. After a failure it may be left in the middle of that graph. */
let idle: Graphviz | undefined;

async function draw(dot: string, context: AssetContext): Promise<string> {
  const graphviz = idle ?? (await (await import("@viz-js/viz")).instance());
  idle = undefined;
  const result = withinSeconds(limits.drawingTime, () => graphviz.render(dot, { format: "svg" }));
  if (!result) {
    context.doNotCache();
    throw new InputError(pastLimit("drawingTime", "this graph"));
  }
  if (result.status !== "success") {
    throw new InputError(`cannot draw this graph: ${result.errors[0]?.message ?? "it is empty"}`);
  }
  idle = graphviz;
  return inertSvg(Buffer.from(result.output));
}

/** Undefined if it took too long. A script's timeout is the one way to stop work on this thread. */
function withinSeconds<T>(seconds: number, work: () => T): T | undefined {
  try {
    return runInNewContext("work()", { work }, { timeout: 1000 * seconds });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}
