import { groupBy } from "../../../collections/order.js";
import type { Change } from "../../../diff/diff.js";
import { findingsOf, type Reported } from "../../../diff/findings.js";
import { diffModels } from "../../../diff/index.js";
import { describeUnread, remarksOf } from "../../../diff/report/sections.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath } from "../../layout/frame.js";
import { changesPage, headerTitle } from "../../layout/places.js";
import type { ChangeLine, ChangesView } from "../views.js";
import { frameOf, type ReleaseIndex } from "./release.js";

/** What changed since the release before. The oldest has no such page. */
export function changesFiles(
  own: ReleaseIndex,
  all: readonly ReleaseIndex[],
): SiteFile<"changesPage", ChangesView>[] {
  const old = all[all.indexOf(own) - 1];
  if (!old) return [];
  const release = frameOf(changesPage.page, own, all, (other) => other !== all[0]);
  const input = { release, since: old.label, ...compare(old, own) };
  return [{ path: pagePath(own.label, changesPage.page), renderer: "changesPage", input }];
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
    groupBy(findingsOf(changes), ({ header }) => headerTitle(header)),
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
  return release.entryUrl(from, { kind, name, header });
}

/** What was removed is still to be seen in the release before. */
function urlInOld(change: Change, old: ReleaseIndex): string {
  const url = urlOf(change, old, "");
  return url && `../../${encodeURIComponent(old.label)}/${url}`;
}
