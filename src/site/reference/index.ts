// The model, made visible: a reference by header, what changed from release to release, and what
// the pages of documents gain. plan/ turns models into plain views, and draw/ views into HTML.
import type { SiteFile } from "../layout/file.js";
import { Catalogue, type ModelledRelease } from "./plan/catalogue.js";
import { changesFiles } from "./plan/changes.js";
import { Chronicle } from "./plan/chronicle.js";
import { pageNotes } from "./plan/notes.js";
import { type ReferenceFile, referenceFiles } from "./plan/reference.js";
import type { ChangesView, PageNotes } from "./views.js";

export interface ApiPlan {
  filesOf(label: string): (ReferenceFile | SiteFile<"changesPage", ChangesView>)[];
  /** By the name of the page. */
  notesOf(label: string): ReadonlyMap<string, PageNotes>;
}

/** Depends on nothing but `releases`, oldest first, and does its work only when asked. */
export function planApi(releases: readonly ModelledRelease[]): ApiPlan {
  const catalogues = releases.map((release) => new Catalogue(release));
  const chronicles = new Map(Chronicle.ofEach(catalogues).map((one) => [one.own.label, one]));
  const notes = new Map<string, ReadonlyMap<string, PageNotes>>();
  return {
    filesOf(label) {
      const chronicle = chronicles.get(label);
      return chronicle ? [...referenceFiles(chronicle), ...changesFiles(chronicle)] : [];
    },
    notesOf(label) {
      const chronicle = chronicles.get(label);
      const known = notes.get(label) ?? (chronicle ? pageNotes(chronicle) : new Map());
      notes.set(label, known);
      return known;
    },
  };
}
