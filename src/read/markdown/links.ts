import { posix } from "node:path";
import type { Place } from "../../diagnostics/place.js";
import { percentDecoded } from "../../text/percent.js";
import type { Inline } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import { resolveFile, resolvePage } from "../files.js";
import type { ReadContext } from "../reader.js";

/** The label by which other pages reach a heading. */
export function headingLabel(page: string, id: string): string {
  return `${page}#${id}`.toLowerCase();
}

function isUrl(destination: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(destination);
}

/** The file that a path names, if the source has it. Reports it otherwise. */
function existingFile(path: string, at: Place, context: ReadContext): string | undefined {
  const file = resolveFile(percentDecoded(path), context);
  if (context.source.kind(file) === "file") return file;
  context.report("markdown-missing-file", at, `there is no file ${file}`);
  return undefined;
}

export function linkOf(url: string, children: Inline[], at: Place, context: ReadContext): Inline[] {
  const [path = "", fragment] = url.split("#");
  if (isUrl(url) || path === "" || path.endsWith(".html")) {
    return [{ type: "link", url, children, at }];
  }
  const extension = posix.extname(path);
  if (!/^\.(md|markdown|rst)$/i.test(extension)) {
    const file = existingFile(path, at, context);
    return file === undefined ? children : [{ type: "download", file, children, at }];
  }
  const page = resolvePage(percentDecoded(path.slice(0, -extension.length)), context);
  if (!fragment || extension === ".rst") {
    return [{ type: "crossReference", kind: "doc", target: page, children, at }];
  }
  const target = headingLabel(page, percentDecoded(fragment));
  return [{ type: "crossReference", kind: "ref", target, children, at }];
}

export function imageOf(url: string, alt: string, at: Place, context: ReadContext): Inline {
  if (isUrl(url)) return { type: "image", source: { url }, alt, at };
  const file = existingFile(url, at, context);
  return file === undefined ? text(alt || url) : { type: "image", source: { file }, alt, at };
}
