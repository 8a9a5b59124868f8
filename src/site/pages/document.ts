// The page of a document: its article with the holes filled, in the site's layout.

import type { Place } from "../../diagnostics/place.js";
import { type Filling, fillingOf, type PictureSizes } from "../../emit/html/holes.js";
import { fillTemplate, type Template } from "../../emit/html/template.js";
import type { Navigation } from "../../link/navigation.js";
import type { PageLinks } from "../../link/references.js";
import type { Outline, PageSummary } from "../../link/summary.js";
import { languageOf } from "../../tree/languages.js";
import type { Renderer } from "../layout/file.js";
import type { ComparisonLink, ReleaseFrame } from "../layout/frame.js";
import { aroundArticle } from "../layout/layout.js";
import { sourceCopyPath } from "../layout/places.js";
import { sourceLink } from "../layout/source-link.js";
import type { Theme } from "../layout/template.js";
import { slotFiller } from "../reference/draw/notes.js";
import type { PageNotes } from "../reference/views.js";

/** The copies that a page uses under another path, since their own clashes with another's. */
export type Renamed = readonly (readonly [path: string, renamed: string])[];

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
  readonly pictures?: PictureSizes | undefined;
  readonly renamed?: Renamed | undefined;
  /** These two say where its declarations are, and are given only if those link to their source. */
  readonly summary?: PageSummary | undefined;
  readonly places?: { readonly summary: readonly Place[] } | undefined;
}

export const renderDocument: Renderer<DocumentPage> = (input, { path, theme, forPlugins }) => {
  const { name, file, title, outline, links, navigation, release, notes, comparison } = input;
  const filling = fillingOf(name, links, notes && slotFiller(notes));
  const renamed = new Map(input.renamed);
  const html = fillTemplate(input.article, {
    ...filling,
    pictures: new Map(input.pictures),
    renamed,
    source: sourceLinker(input, theme),
    forPlugins,
  });
  const article = [Buffer.from("<article>"), ...html, Buffer.from("</article>")];
  const copy = sourceCopyPath(file);
  const source = `${release.label}/${renamed.get(copy) ?? copy}`;
  const language = languageOf(name);
  const frame = { path, title, language, release, navigation, outline, comparison, source };
  const [first = "", ...rest] = aroundArticle(frame, theme);
  return Buffer.concat([
    Buffer.from(first),
    ...rest.flatMap((after) => [...article, Buffer.from(after)]),
  ]);
};

function sourceLinker({ summary, places, release }: DocumentPage, theme: Theme): Filling["source"] {
  if (!summary || !places) return undefined;
  const placeById = new Map(summary.symbols.map(({ id, place }) => [id, places.summary[place]]));
  return (id) => {
    const place = placeById.get(id);
    return place ? sourceLink(theme, release.label, place) : [];
  };
}
