import { readFileSync } from "node:fs";
import { extname, join } from "node:path";

const text = "; charset=utf-8";

const contentTypes = new Map([
  [".html", `text/html${text}`],
  [".css", `text/css${text}`],
  [".js", `text/javascript${text}`],
  [".txt", `text/plain${text}`],
  [".json", "application/json"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".gif", "image/gif"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".webp", "image/webp"],
  [".avif", "image/avif"],
  [".pdf", "application/pdf"],
]);

export function contentType(path: string): string {
  return contentTypes.get(extname(path).toLowerCase()) ?? "application/octet-stream";
}

/**
 * The path from the top of the site that a URL's path names. Undefined if it could lead out of the
 * site, or to the list and the lock that a build keeps in its folder.
 */
export function sitePath(urlPath: string): string | undefined {
  const [top, ...names] = urlPath.replace(/\/$/, "/index.html").split("/").map(decoded);
  const isPlain = (name: string): boolean => !/^\.{0,2}$|^\.kerndoc-|[/\\\0]/.test(name);
  return top === "" && names.length > 0 && names.every(isPlain) ? names.join("/") : undefined;
}

/** A malformed escape gives a NUL, which no plain name holds. */
function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return "\0";
  }
}

/**
 * A build may delete or replace a file at any moment, so nothing is asked of it beforehand. An
 * asynchronous read takes four turns of the event loop, and a build would run a task in each.
 */
export function readSiteFile(folder: string, path: string): Buffer | undefined {
  try {
    return readFileSync(join(folder, path));
  } catch {
    return undefined;
  }
}
