import { h } from "hastscript";
import type { ContentsEntry } from "../../../link/contents.js";
import { rootPage } from "../../../link/index.js";
import type { Navigation } from "../../../link/navigation.js";
import { contentsList } from "../../html/references.js";
import type { ReleaseFrame } from "../frame.js";
import { layOut } from "../layout.js";
import type { Maker } from "../maker.js";

/** The top of a release whose documents give none: a DocBook tree, or a part of a tree. */
export const makeRootPage: Maker<{
  release: ReleaseFrame;
  contents: readonly ContentsEntry[];
  navigation: Navigation;
}> = ({ release, contents, navigation }, { path, chrome }) => {
  const title = `Release ${release.label}`;
  const body =
    contents.length > 0
      ? h("div.toctree", contentsList(contents, rootPage))
      : h("p", "This release has no documents.");
  const article = h("article", h("h1", title), body);
  return layOut({ path, title, article, release, navigation }, chrome);
};
