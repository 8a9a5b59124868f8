// The page of a document: its article with the holes filled, in the site's layout.

import { element } from "../../emit/html/hast.js";
import { fillingOf } from "../../emit/html/holes.js";
import { markup } from "../../emit/html/serialize.js";
import { fillTemplate, type Template } from "../../emit/html/template.js";
import type { Navigation } from "../../link/navigation.js";
import type { PageLinks } from "../../link/references.js";
import type { Outline } from "../../link/summary.js";
import type { Renderer } from "../layout/file.js";
import type { ComparisonLink, ReleaseFrame } from "../layout/frame.js";
import { layOut } from "../layout/layout.js";
import { sourceCopyPath } from "../layout/places.js";
import { slotFiller } from "../reference/draw/notes.js";
import type { PageNotes } from "../reference/views.js";

/** All of a page that comes from its own document. */
export interface Article {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly outline: Outline;
  readonly template: Template;
}

export interface DocumentPage {
  readonly article: Article;
  readonly links: PageLinks;
  readonly navigation: Navigation;
  readonly release: ReleaseFrame;
  readonly notes?: PageNotes | undefined;
  readonly comparison?: ComparisonLink | undefined;
}

export const renderDocument: Renderer<DocumentPage> = (input, { path, theme }) => {
  const { links, navigation, release, notes, comparison } = input;
  const { name, file, title, outline, template } = input.article;
  const html = fillTemplate(template, fillingOf(name, links, notes && slotFiller(notes)));
  const article = element("article", {}, [markup(html)]);
  const source = `${release.label}/${sourceCopyPath(file)}`;
  return layOut({ path, title, article, release, navigation, outline, comparison, source }, theme);
};
