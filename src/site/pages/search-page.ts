import { h } from "hastscript";
import type { Renderer } from "../layout/file.js";
import type { ReleaseFrame } from "../layout/frame.js";
import { layOut } from "../layout/layout.js";

/** Sphinx's `search.html?q=…`. The site's script opens its dialog here, with that query. */
export const renderSearchPage: Renderer<ReleaseFrame> = (release, { path, theme }) => {
  const article = h("article", [
    h("h1", "Search"),
    h("p", "Press ", h("kbd", "/"), " on any page to look for a symbol, a number or any words."),
    h(
      "p",
      "That needs scripts. Without them, use the ",
      h("a", { href: "genindex.html" }, "index"),
      ".",
    ),
  ]);
  return layOut({ path, title: "Search", article, release }, theme);
};
