import { h } from "hastscript";
import type { Html } from "../../emit/html/hast.js";
import { fragment, relativeUrl } from "../../emit/html/urls.js";
import { rootPage } from "../../link/index.js";
import { type Frame, pagePath } from "./frame.js";

/** Plain links to this page in each release, newest first. A `details` opens without a script. */
export function releaseSwitcher({ path, release }: Frame): Html[] {
  if (!release) return [];
  if (release.counterparts.length < 2) return [h("span.releases", release.label)];
  const items = release.counterparts.toReversed().map(({ label, page, id }) => {
    const href = relativeUrl(path, pagePath(label, page ?? rootPage)) + (id ? fragment(id) : "");
    const ariaCurrent = label === release.label ? "true" : undefined;
    const absent = page === undefined ? [" ", h("small", "has no such page")] : [];
    return h("li", h("a", { href, ariaCurrent }, label, absent));
  });
  const summary = h("summary", { ariaLabel: `Release ${release.label}` }, release.label);
  return [h("details.releases", summary, h("ul", items))];
}
