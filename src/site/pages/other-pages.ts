import { h } from "hastscript";
import { pageUrl } from "../../emit/html/urls.js";
import { type Navigation, otherPages } from "../../link/navigation.js";
import type { Renderer } from "../layout/file.js";
import type { ReleaseFrame } from "../layout/frame.js";
import { layOut } from "../layout/layout.js";

export interface OtherPages {
  readonly release: ReleaseFrame;
  readonly navigation: Navigation;
}

/** Lists the pages and books that no table of contents leads to. */
export const renderOtherPages: Renderer<OtherPages> = ({ release, navigation }, where) => {
  const { page: own, title } = otherPages;
  const items = navigation.children.links.map(({ page, title }) =>
    h("li", h("a", { href: pageUrl(own, page) }, title), " ", h("small", page)),
  );
  const article = h("article", [
    h("h1", title),
    h("p", "The table of contents of this release does not lead to these."),
    h("ul.other-pages", items),
  ]);
  return layOut({ path: where.path, title, article, release, navigation }, where.theme);
};
