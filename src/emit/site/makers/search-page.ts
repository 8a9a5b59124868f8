import { h } from "hastscript";
import type { ReleaseFrame } from "../frame.js";
import { layOut } from "../layout.js";
import type { Maker } from "../maker.js";

export const makeSearchPage: Maker<ReleaseFrame> = (release, { path, chrome }) => {
  const index = h("a", { href: "genindex.html" }, "index");
  const article = h("article", h("h1", "Search"), h("p", "Every symbol is in the ", index, "."));
  return layOut({ path, title: "Search", article, release }, chrome);
};
