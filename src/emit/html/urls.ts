/** The URL of the site's file `to`, as seen from the file or page `from`. */
export function relativeUrl(from: string, to: string): string {
  let shared = 0;
  for (let i = 0; i < from.length && from[i] === to[i]; i++) {
    if (from[i] === "/") shared = i + 1;
  }
  let up = "";
  for (let i = from.indexOf("/", shared); i >= 0; i = from.indexOf("/", i + 1)) up += "../";
  return up + encodePath(to.slice(shared));
}

/** The URL of a place in a page, as seen from the page `from`. */
export function pageUrl(from: string, page: string, id = ""): string {
  if (id === "") return relativeUrl(from, `${page}.html`);
  return (page === from ? "" : relativeUrl(from, `${page}.html`)) + fragment(id);
}

export function fragment(id: string): string {
  return `#${encodePath(id)}`;
}

function encodePath(path: string): string {
  if (/^[\w./~-]*$/.test(path)) return path;
  // A round trip through UTF-8 replaces the lone surrogates that encodeURIComponent refuses.
  return Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/");
}

const activeSchemes = new Set(["javascript", "vbscript", "data", "blob"]);

/** The URL's scheme as a browser would read it, which passes over spaces and control characters. */
export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[^!-\uffff]/g, ""))?.[1]?.toLowerCase();
}

/** Whether following the URL could run code. */
export function isUnsafeUrl(url: string): boolean {
  return activeSchemes.has(schemeOf(url) ?? "");
}
