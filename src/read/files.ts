// How a document names other files and pages.
import { posix } from "node:path";
import type { ReadContext } from "./reader.js";

/**
 * Sphinx's rule: a path counts from the document's folder, even inside an included file, or with
 * a leading slash from the top of the documentation.
 */
export function resolveFile(path: string, { file, documentRoot }: ReadContext): string {
  if (path.startsWith("/")) return posix.join(documentRoot, path.replace(/^\/+/, ""));
  return posix.join(posix.dirname(file), path);
}

/** The same for the name of a page. */
export function resolvePage(name: string, context: ReadContext): string {
  const folder = name.startsWith("/") ? "." : posix.dirname(context.name);
  return posix.join(folder, name);
}
