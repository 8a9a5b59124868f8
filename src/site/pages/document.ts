// The page of a document: its article with the holes filled, in the site's layout.

import { fillingOf } from "../../emit/html/holes.js";
import { fillTemplate, type Template } from "../../emit/html/template.js";
import type { Navigation } from "../../link/navigation.js";
import type { PageLinks } from "../../link/references.js";
import type { Outline } from "../../link/summary.js";
import { languageOf } from "../../tree/languages.js";
import type { Renderer } from "../layout/file.js";
import type { ComparisonLink, ReleaseFrame } from "../layout/frame.js";
import { aroundArticle } from "../layout/layout.js";
import { sourceCopyPath } from "../layout/places.js";
import { slotFiller } from "../reference/draw/notes.js";
import type { PageNotes } from "../reference/views.js";

export interface DocumentPage {
  readonly name: string;
  readonly file: string;
  readonly title: string;
  readonly outline: Outline;
  readonly article: Template;
  readonly links: PageLinks;
  readonly navigation: Navigation;
  readonly release: ReleaseFrame;
  readonly notes?: PageNotes | undefined;
  readonly comparison?: ComparisonLink | undefined;
}

export const renderDocument: Renderer<DocumentPage> = (input, { path, theme, forPlugins }) => {
  const { name, file, title, outline, links, navigation, release, notes, comparison } = input;
  const filling = fillingOf(name, links, notes && slotFiller(notes));
  const html = fillTemplate(input.article, { ...filling, forPlugins });
  const article = [Buffer.from("<article>"), ...html, Buffer.from("</article>")];
  const source = `${release.label}/${sourceCopyPath(file)}`;
  const language = languageOf(name);
  const frame = { path, title, language, release, navigation, outline, comparison, source };
  const [first = "", ...rest] = aroundArticle(frame, theme);
  return Buffer.concat([
    Buffer.from(first),
    ...rest.flatMap((after) => [...article, Buffer.from(after)]),
  ]);
};
