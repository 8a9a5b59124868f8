import { groupBy } from "../../../collections/order.js";
import type { Change } from "../../../diff/diff.js";
import { findingsOf, type Reported } from "../../../diff/findings.js";
import { diffModels } from "../../../diff/index.js";
import { describeUnread, remarksOf } from "../../../diff/report/sections.js";
import { isInterfaceKind, kinds } from "../../../model/kinds.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath } from "../../layout/frame.js";
import { changesPage, headerTitle } from "../../layout/places.js";
import type { ChangeLine, ChangesView } from "../views.js";
import { entryUrl } from "./context.js";
import { type ModelledRelease, ReleaseIndex } from "./release.js";

/** What changed since the release before. `labels` are all the site's: the oldest has no such page. */
export function changesFile(
  old: ModelledRelease,
  own: ModelledRelease,
  labels: readonly string[],
): SiteFile<"changesPage", ChangesView> {
  const { page } = changesPage;
  const counterparts = labels.map((label, n) => ({ label, page: n > 0 ? page : undefined }));
  const input = {
    release: { label: own.label, counterparts },
    since: old.label,
    ...compare(new ReleaseIndex(old), new ReleaseIndex(own)),
  };
  return { path: pagePath(own.label, page), renderer: "changesPage", input };
}

function compare(old: ReleaseIndex, own: ReleaseIndex): Pick<ChangesView, "notes" | "headers"> {
  if (old.model.arch !== own.model.arch) {
    const arches = `${old.model.arch} and ${own.model.arch}`;
    return { notes: [`Models for ${arches} cannot be compared.`], headers: [] };
  }
  const {
    notes,
    changes,
    unread = [],
  } = diffModels({ ...old.model, label: old.label }, { ...own.model, label: own.label });
  const headers = Array.from(
    groupBy(findingsOf(changes), ({ kind, header }) =>
      isInterfaceKind(kind) ? kinds[kind].title : headerTitle(header),
    ),
    ([title, group]) => [title, group.map((change) => lineOf(change, old, own))] as const,
  );
  const gaps = unread.map((file) => `Not compared: ${describeUnread(file)}`);
  return { notes: [...notes, ...gaps], headers };
}

function lineOf(change: Reported, old: ReleaseIndex, own: ReleaseIndex): ChangeLine {
  const { verdict, kind, name, details } = change;
  // The line says "added" already.
  const remarks = details
    .map(({ message }) => message.replace(/^(?:added|removed)(?:,? |$)/, ""))
    .filter((text) => text !== "");
  const url = urlOf(change, own, changesPage.page) || urlInOld(change, old);
  return [verdict, change.change, kind, [name, url], [...remarks, ...remarksOf(change)]];
}

function urlOf({ kind, name, header }: Change, release: ReleaseIndex, from: string): string {
  if (kind === "header") return release.headerUrl(from, name);
  const entry = { kind, name, header };
  return release.lists(entry) ? entryUrl(from, entry) : "";
}

/** What was removed is still to be seen in the release before. */
function urlInOld(change: Change, old: ReleaseIndex): string {
  const url = urlOf(change, old, "");
  return url && `../../${encodeURIComponent(old.label)}/${url}`;
}
