import { groupBy } from "../../../collections/order.js";
import type { Change } from "../../../diff/diff.js";
import { diffModels } from "../../../diff/index.js";
import { listed } from "../../../diff/words.js";
import type { SiteFile } from "../../layout/file.js";
import { pagePath } from "../../layout/frame.js";
import { changesPage, headerTitle } from "../../layout/places.js";
import type { ChangeLine, ChangesView } from "../views.js";
import type { Catalogue } from "./catalogue.js";
import type { Chronicle } from "./chronicle.js";

const mostReached = 8;

/** What changed since the release before. The oldest has no such page. */
export function changesFiles(chronicle: Chronicle): SiteFile<"changesPage", ChangesView>[] {
  const { own } = chronicle;
  const old = chronicle.all[chronicle.position - 1];
  if (!old) return [];
  const release = chronicle.frame(changesPage.page, (_, position) => position > 0);
  const input = { release, since: old.label, ...compare(old, own) };
  return [{ path: pagePath(own.label, changesPage.page), renderer: "changesPage", input }];
}

function compare(old: Catalogue, own: Catalogue): Pick<ChangesView, "notes" | "headers"> {
  if (old.model.arch !== own.model.arch) {
    const arches = `${old.model.arch} and ${own.model.arch}`;
    return { notes: [`Models for ${arches} cannot be compared.`], headers: [] };
  }
  const { notes, changes } = diffModels(
    { ...old.model, label: old.label },
    { ...own.model, label: own.label },
  );
  const shown = changes.filter(({ withHeader }) => !withHeader);
  const headers = Array.from(
    groupBy(shown, ({ header }) => headerTitle(header)),
    ([title, group]) => [title, group.map((change) => lineOf(change, old, own))] as const,
  );
  return { notes, headers };
}

function lineOf(change: Change, old: Catalogue, own: Catalogue): ChangeLine {
  const { verdict, kind, name, details, reaches = [] } = change;
  // The line says "added" already.
  const remarks = details
    .map(({ message }) => message.replace(/^(?:added|removed)(?:,? |$)/, ""))
    .filter((text) => text !== "");
  if (reaches.length > 0) {
    const names = reaches.map((reached) => reached.name);
    remarks.push(`reaches ${listed(names, mostReached)}`);
  }
  const url = urlOf(change, own, changesPage.page) || urlInOld(change, old);
  return [verdict, change.change, kind, [name, url], remarks];
}

function urlOf({ kind, name, header }: Change, release: Catalogue, from: string): string {
  if (kind === "header") return release.headerUrl(from, name);
  return release.entryUrl(from, { kind, name, header });
}

/** What was removed is still to be seen in the release before. */
function urlInOld(change: Change, old: Catalogue): string {
  const url = urlOf(change, old, "");
  return url && `../../${encodeURIComponent(old.label)}/${url}`;
}
