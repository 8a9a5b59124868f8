import { h } from "hastscript";
import { contentsList } from "../../emit/html/holes.js";
import type { ContentsEntry } from "../../link/contents.js";
import { rootPage } from "../../link/index.js";
import type { Navigation } from "../../link/navigation.js";
import type { Renderer } from "../layout/file.js";
import type { ReleaseFrame } from "../layout/frame.js";
import { layOut } from "../layout/layout.js";

export interface RootPage {
  readonly release: ReleaseFrame;
  readonly contents: readonly ContentsEntry[];
  readonly navigation: Navigation;
}

/** The top of a release whose documents give none: a DocBook tree, or a part of a tree. */
export const renderRootPage: Renderer<RootPage> = (input, { path, theme }) => {
  const { release, contents, navigation } = input;
  const title = `Release ${release.label}`;
  const body =
    contents.length > 0
      ? h("div.toctree", contentsList(contents, rootPage))
      : h("p", "This release has no documents.");
  const article = h("article", h("h1", title), body);
  return layOut({ path, title, article, release, navigation }, theme);
};
