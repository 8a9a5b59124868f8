// The model, made visible: a reference by header, what changed from release to release, and what
// the pages of documents gain. plan/ turns models into plain views, and draw/ views into HTML.
import { ApiHistory } from "../../history/history.js";
import type { SiteFile } from "../layout/file.js";
import { changesFiles } from "./plan/changes.js";
import { type HeaderHistories, type HeaderHistory, headerHistory } from "./plan/history.js";
import { pageNotes } from "./plan/notes.js";
import { type ReferenceFile, referenceFiles } from "./plan/reference.js";
import { type ModelledRelease, ReleaseIndex } from "./plan/release.js";
import type { ChangesView, PageNotes } from "./views.js";

export interface ApiPlan {
  filesOf(label: string): (ReferenceFile | SiteFile<"changesPage", ChangesView>)[];
  headerHistory(label: string, header: string | null): HeaderHistory;
  /** By the name of the page. */
  notesOf(label: string): ReadonlyMap<string, PageNotes>;
}

/** Depends on nothing but `releases`, oldest first, and does its work only when asked. */
export function planApi(releases: readonly ModelledRelease[]): ApiPlan {
  const all = releases.map((release) => new ReleaseIndex(release));
  const history = new ApiHistory(releases.map(({ model, label }) => ({ ...model, label })));
  const planners = all.map((own, position) => {
    const known = new Map<string | null, HeaderHistory>();
    const histories: HeaderHistories = (header) => {
      const found = known.get(header) ?? headerHistory(header, own, history, position);
      known.set(header, found);
      return found;
    };
    return { own, histories };
  });
  const plannerOf = (label: string) => {
    const planner = planners.find(({ own }) => own.label === label);
    if (!planner) throw new Error(`the site has no release ${label}`);
    return planner;
  };
  return {
    filesOf(label) {
      const { own, histories } = plannerOf(label);
      return [...referenceFiles(own, all, histories), ...changesFiles(own, all)];
    },
    headerHistory: (label, header) => plannerOf(label).histories(header),
    notesOf(label) {
      const { own, histories } = plannerOf(label);
      return pageNotes(own, histories);
    },
  };
}
