// Like is compared with like. A release may come with headers, documents or both, and what it
// could not have told us is unknown, which is neither added nor removed.

import { InputError } from "../diagnostics/input-error.js";
import { hasList, headerKinds, interfaceKinds, kinds } from "../model/kinds.js";
import type { Constant, Entry, EntryKind, Model, PagePlace } from "../model/model.js";
import { listed } from "../text/listed.js";
import type { Api, Pair } from "./api.js";
import { hasLostDocuments, mayBeHidden } from "./coverage.js";
import type { Verdict } from "./verdict.js";

export function checkSameArch(before: Model, after: Model): void {
  if (before.arch === after.arch) return;
  throw new InputError(
    `${before.label} is laid out for ${before.arch} and ${after.label} for ${after.arch}: ` +
      "compare models of one architecture",
  );
}

/** Whether the lack of `entry` in `other` means anything. `own` is the release that has it. */
export function isMissed(entry: Entry, own: Api, other: Api): boolean {
  const { headers, documents } = other.model.basis;
  if (entry.header === null) {
    // What a header defines is known from its page alone while that header cannot be read.
    if (own.model.basis.unreadable || other.model.basis.unreadable) return false;
    return own.model.basis.headers ? headers && documents : true;
  }
  // The C library's records are in a model only for as long as a header uses them.
  if (!headers || !own.header(entry.header) || other.skipped(entry.header)) return false;
  return (
    !mayHaveMovedOutOfSight(entry.header, own, other) && !mayBeHidden(entry.header, own, other)
  );
}

/** With `--only`, a header may have handed definitions to a new one that was not read. */
function mayHaveMovedOutOfSight(header: string, own: Api, other: Api): boolean {
  const includes = other.header(header)?.includes ?? [];
  return includes.some((name) => other.skipped(name) && !own.includes(header, name));
}

/** Whether `api` would know an enumerator, under any enum or as a macro, and does not. */
export function isAbsentFrom(api: Api, { name, header }: Constant): boolean {
  if (header === null) return api.valuesNamed(name).length === 0;
  return api.model.basis.headers && api.valuesNamed(name).every((value) => value.header === null);
}

/** Whether both descriptions have the same kind of source: a page, or a comment in a header. */
export function areDescribedAlike({ before, after }: Pair<Entry>, apis: Pair<Api>): boolean {
  if (hasUnmatchedPassage({ before, after }, apis)) return false;
  if (before.documented && after.documented) return true;
  const isUndocumented = !before.documented && !after.documented;
  if (hasLostDocuments(apis.before) || hasLostDocuments(apis.after)) return isUndocumented;
  const { basis: old } = apis.before.model;
  const { basis: now } = apis.after.model;
  const hasSameBasis = old.headers === now.headers && old.documents === now.documents;
  return hasSameBasis || isUndocumented;
}

/** Whether one version is described by a passage, and the other's model was saved without those. */
export function hasUnmatchedPassage(
  { before, after }: Pair<{ documented?: PagePlace | null }>,
  apis: Pair<Api>,
): boolean {
  return (
    (before.documented?.passage === true && !apis.after.model.basis.passages) ||
    (after.documented?.passage === true && !apis.before.model.basis.passages)
  );
}

/** Whether one version comes from a header and the other from a table. */
export function isMixed({ before, after }: Pair<Entry>): boolean {
  return (before.header === null) !== (after.header === null);
}

/**
 * The worst that can be said of one or two versions of an entry. Where a table and a header
 * disagree, it is more often the table that is wrong. And where both releases have headers, what
 * none of them defines is only documentation.
 */
export function ceilingFor(entries: readonly Entry[], apis: Pair<Api>): Verdict {
  const [before, after] = entries;
  if (before && after && isMixed({ before, after })) return "review";
  const hasHeaders = apis.before.model.basis.headers && apis.after.model.basis.headers;
  return hasHeaders && entries.every(({ header }) => header === null) ? "docs" : "abi-break";
}

/** Tells the reader what could not be compared. */
export function basisNotes({ before, after }: Pair<Model>): string[] {
  const notes: string[] = [];
  if (!before.basis.headers && !after.basis.headers) {
    notes.push("Neither release has headers: layouts and values are those that the tables give.");
  }
  for (const [one, other] of [
    [before, after],
    [after, before],
  ] as const) {
    if (!one.basis.headers && other.basis.headers) {
      notes.push(
        `${one.label} has no headers, so only what its tables describe is compared. ` +
          `Whatever else ${other.label} defines is unknown there, not added or removed. ` +
          "A table may be wrong, so no difference from a header is worse than review.",
      );
    }
    const isLacking = (kind: EntryKind): boolean => !hasList(one, kind) && hasList(other, kind);
    const lacking = headerKinds.filter(isLacking);
    if (one.basis.headers && lacking.length > 0) {
      const lists = listed(lacking.map((kind) => `${kinds[kind].noun}s`));
      notes.push(`${one.label} was saved without ${lists}, so those are not compared.`);
    }
    const unknown = interfaceKinds.filter(isLacking).map((kind) => `${kinds[kind].noun}s`);
    if (unknown.length > 0) {
      notes.push(`The ${listed(unknown)} of ${one.label} are unknown, so those are not compared.`);
    }
    if (!one.basis.documents && other.basis.documents) {
      notes.push(
        `${one.label} has no documents, so what the pages of ${other.label} say is not compared.`,
      );
    }
  }
  return notes;
}
