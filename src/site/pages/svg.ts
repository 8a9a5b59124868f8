import type { Element } from "hast";
import { s } from "hastscript";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import type { PictureSize } from "../../emit/html/holes.js";

const processor = unified().use(rehypeStringify, { space: "svg" }).freeze();

/**
 * An SVG file runs its scripts when someone opens it by its own URL. As an image inside an SVG of
 * ours it can neither run nor load anything, whatever it holds, and nothing of the drawing is lost
 * to a sanitizer.
 */
export function inertSvg(original: Uint8Array): string {
  const bytes = Buffer.from(original);
  const { width, height } = svgSize(bytes.toString("latin1", 0, 20_000));
  const href = `data:image/svg+xml;base64,${bytes.toString("base64")}`;
  return svgFile(width, height, s("image", { href, width, height }));
}

/** Stands in for a picture that could not be made, and says why. */
export function noticeSvg(message: string): string {
  const words = s("text", { x: 8, y: 20, fill: "#b00020" }, message.replace(/\p{Cc}/gu, " "));
  return svgFile(16 + 8 * message.length, 32, words);
}

function svgFile(width: number, height: number, content: Element): string {
  const xmlns = "http://www.w3.org/2000/svg";
  const svg = s("svg", { xmlns, width, height, viewBox: `0 0 ${width} ${height}` }, content);
  return processor.stringify({ type: "root", children: [svg] });
}

const pixelsPerUnit = new Map([
  ["", 1],
  ["px", 1],
  ["pt", 96 / 72],
  ["pc", 16],
  ["in", 96],
  ["cm", 96 / 2.54],
  ["mm", 96 / 25.4],
]);

/** `svg` need be only the start of the file. */
export function svgSize(svg: string): PictureSize {
  const start = svg.search(/<(?:\w+:)?svg\s/);
  const tag = start < 0 ? "" : svg.slice(start, svg.indexOf(">", start));
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]?.trim() ?? "";
  const [, , boxWidth, boxHeight] = attribute("viewBox")
    .split(/[\s,]+/)
    .map(Number);
  const width = pixels(attribute("width")) || boxWidth || 600;
  const ratio = boxWidth && boxHeight ? boxHeight / boxWidth : 2 / 3;
  const height = pixels(attribute("height")) || width * ratio;
  return { width: Math.ceil(width), height: Math.ceil(height) };
}

function pixels(length: string): number {
  const [, amount = "0", unit = ""] = /^([\d.]+)\s*([a-z]*)$/.exec(length) ?? [];
  return Number(amount) * (pixelsPerUnit.get(unit) ?? 0);
}
