// How a document names other files and pages.
import { posix } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import type { ReadContext } from "./reader.js";
import { MarkupError } from "./rst/directive.js";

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

export function readText(file: string, { source }: ReadContext): string {
  try {
    const text = source.text(file);
    if (text === undefined) throw new MarkupError(`there is no file ${file}`, "missing-file");
    return text;
  } catch (error) {
    // A file that cannot be read costs the directive that names it, and not the whole page.
    throw error instanceof InputError ? new MarkupError(error.message) : error;
  }
}
