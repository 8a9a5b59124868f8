import { InputError } from "../diagnostics/input-error.js";
import { standsFor } from "../source/listable.js";
import { globMatcher } from "../text/glob.js";
import type { Change, Diff, Filter } from "./diff.js";
import { outstandingVerdict } from "./findings.js";
import { severity } from "./verdict.js";

/** The part of `diff` that `filter` keeps. `compared` names the headers of both releases. */
export function filterDiff(diff: Diff, filter: Filter, compared: readonly string[]): Diff {
  const { headers, atLeast } = filter;
  if (!headers && !atLeast) return diff;
  const unreadHeaders = (diff.unread ?? []).flatMap(({ header }) => header ?? []);
  const chosen = headers && chosenHeaders(headers, [...compared, ...unreadHeaders]);
  const isChosen = ({ header, withHeader, movedFrom }: Change): boolean =>
    !chosen || [header, withHeader, movedFrom].some((name) => name && chosen.has(name));
  const isBadEnough = (change: Change): boolean =>
    severity(outstandingVerdict(change) ?? change.verdict) >= severity(atLeast ?? "docs");

  const { unread: allUnread = [], ...rest } = diff;
  // A file that belongs to no one header may hide a change in any.
  const unread = allUnread.filter(
    ({ header, kind }) =>
      !chosen ||
      (!header && !kind) ||
      [...chosen].some((name) => header && standsFor(header, name)),
  );
  const changes = diff.changes.filter((change) => isChosen(change) && isBadEnough(change));
  return { ...rest, filter, changes, ...(unread.length > 0 && { unread }) };
}

/** A mistyped glob would keep nothing, and so pass every gate. */
function chosenHeaders(globs: readonly string[], names: readonly string[]): Set<string> {
  return new Set(
    globs.flatMap((glob) => {
      if (glob === "") throw new InputError("--header needs a name or a glob");
      const isMatch = globMatcher([glob, `${glob.replace(/\/$/, "")}/**`], { nonegate: true });
      const matching = names.filter((name) => isMatch(name));
      if (matching.length > 0) return matching;
      const example = names[0] ? `; write it as in an #include, such as ${names[0]}` : "";
      throw new InputError(`--header ${glob} matches no header that was compared${example}`);
    }),
  );
}
