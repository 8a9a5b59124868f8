import type { Element } from "hast";
import { h } from "hastscript";
import type { Html } from "../../emit/html/hast.js";
import { fragment, relativeUrl } from "../../emit/html/urls.js";
import { rootPage } from "../../link/index.js";
import { counted } from "../../text/counted.js";
import { type Counterpart, type Frame, pagePath } from "./frame.js";

/** Plain links to this page in each release, newest first. A `details` opens without a script. */
export function releaseSwitcher({ path, release }: Frame): Html[] {
  if (!release) return [];
  if (release.counterparts.length < 2) return [h("span.releases", release.label)];
  const items = release.counterparts.toReversed().map((one) => item(one, release.label, path));
  const summary = h("summary", { ariaLabel: `Release ${release.label}` }, release.label);
  return [h("details.releases", summary, h("ul", items))];
}

function item({ label, page, id, parts = [] }: Counterpart, own: string, from: string): Element {
  const urlOf = (name: string): string => relativeUrl(from, pagePath(label, name));
  const href = urlOf(page ?? parts[0]?.page ?? rootPage) + (id ? fragment(id) : "");
  const remark = parts.length > 0 ? "has parts of this page" : "has no such page";
  const ariaCurrent = label === own ? "true" : undefined;
  const link = h(
    "a",
    { href, ariaCurrent },
    label,
    page === undefined ? [" ", h("small", remark)] : [],
  );
  if (parts.length === 0) return h("li", link);
  const links = parts.map((part) =>
    h("li", h("a", { href: urlOf(part.page), dataPart: part.id }, part.title)),
  );
  const summary = h("summary", `${counted(parts.length, "part")} on other pages`);
  return h("li", link, h("details", summary, h("ul", links)));
}
