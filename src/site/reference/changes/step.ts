// What the diff finds from one release to another, in the words of a page.
import type { Api, Pair } from "../../../diff/api.js";
import { mergeDiffs } from "../../../diff/arches.js";
import type { Change, Diff } from "../../../diff/diff.js";
import { findingsOf, type Reported } from "../../../diff/findings.js";
import { diffApis } from "../../../diff/index.js";
import { archesNote, describeUnread, remarksOf } from "../../../diff/report/sections.js";
import { isInterfaceKind, kinds } from "../../../model/kinds.js";
import { headerTitle } from "../../layout/places.js";
import type { ChangeLine, Changes } from "./view.js";

/** Its lines get their URLs once it is known which releases list their names. */
export interface UnlinkedChanges extends Omit<Changes, "lines"> {
  readonly lines: readonly (Omit<ChangeLine, "url" | "kind"> & Pick<Change, "kind" | "header">)[];
}

/** `pairs` are the same two releases on each architecture. */
export function changesBetween(pairs: readonly Pair<Api>[]): UnlinkedChanges {
  const apis = pairs[0] as Pair<Api>;
  const [before, after] = [apis.before.model, apis.after.model];
  const ends = { from: before.label, to: after.label };
  if (before.arch !== after.arch) {
    const note = `Models for ${before.arch} and ${after.arch} cannot be compared.`;
    return { ...ends, arches: [], notes: [note], gaps: [], lines: [] };
  }
  const diff = mergeDiffs(pairs.map(diffApis));
  const gainers = new Set(
    diff.changes.flatMap(({ header, movedFrom }) => (movedFrom ? header : [])),
  );
  return {
    ...ends,
    arches: diff.arches,
    notes: diff.notes,
    gaps: [...new Set(diff.unread?.map(describeUnread))],
    scope: scopeOf(apis),
    lines: findingsOf(diff.changes).map((change) => {
      const { verdict, kind, name, header, movedFrom } = change;
      const hasMoved = kind === "header" ? gainers.has(name) : movedFrom !== undefined;
      return {
        group: isInterfaceKind(kind) ? kinds[kind].title : headerTitle(header),
        verdict,
        change: isTableAgainstHeader(change, apis) ? "differs" : change.change,
        kind,
        name,
        header,
        remarks: remarksOn(change, diff),
        moved: hasMoved || undefined,
      };
    }),
  };
}

function scopeOf({ before, after }: Pair<Api>): string[] | undefined {
  if (!before.model.basis.unread && !after.model.basis.unread) return undefined;
  const read = [...before.model.headers, ...after.model.headers].map(({ name }) => name);
  return [...new Set(read)].filter((name) => !before.skipped(name) && !after.skipped(name)).sort();
}

function isTableAgainstHeader(
  { change, kind, name }: Change,
  { before, after }: Pair<Api>,
): boolean {
  if (change !== "changed" || kind === "header" || isInterfaceKind(kind)) return false;
  const isFromTable = (api: Api): boolean =>
    api.named(kind, name).some(({ header }) => header === null);
  return isFromTable(before) !== isFromTable(after);
}

function remarksOn(change: Reported, diff: Diff): string[] {
  const where = archesNote(change, diff).trim();
  // The line starts with the word for its change, so a remark need not start with it again.
  const repeated = new RegExp(`^${change.change}(?:,? |$)`);
  const details = change.details.map((detail) => {
    const words =
      change.change === "changed" ? detail.message : detail.message.replace(repeated, "");
    return words + archesNote(detail, diff);
  });
  return [where, ...details, ...remarksOf(change)].filter((text) => text !== "");
}
