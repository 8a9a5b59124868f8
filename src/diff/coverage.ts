// What could not be read, and which names that leaves unknown. A header that was read in part is
// no obstacle while it is the same in both releases, token for token: some include a file that no
// tree has, and a gate must still pass an unrelated patch.
import type { Header } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import type { Unread } from "./diff.js";

/** The files that may hide a change. */
export function unreadIn({ before, after }: Pair<Api>): Unread[] {
  return [...unreadOf(before, after), ...unreadOf(after, before)];
}

function unreadOf(own: Api, other: Api): Unread[] {
  const { label: release, basis } = own.model;
  const partial = own.partialHeaders
    .filter(({ name }) => !own.isUnreadable(name))
    .flatMap((header) => {
      const [gap] = header.partial?.gaps ?? [];
      const twin = recordedTwin(header, other);
      const isSame = twin?.partial?.digest === header.partial?.digest && hasSameGaps(header, twin);
      if (!gap || !twin || isSame) return [];
      return { file: gap.file, header: header.name, reason: `line ${gap.line}: ${gap.reason}` };
    });
  return [...(basis.unreadable ?? []), ...partial].map((file) => ({ release, ...file }));
}

/** Whether a name that `own` has in `header` may be in a part of `other` that was not read. */
export function mayBeHidden(header: string, own: Api, other: Api): boolean {
  if (other.isUnreadable(header) || mayBeInUnreadIncluder(header, own, other)) return true;
  return other.partialHeaders.some((partial) => {
    const twin = recordedTwin(partial, own);
    return twin && !hasSameGaps(partial, twin) && other.includes(header, partial.name);
  });
}

/** A header that `other` lacks may have been split from one that it could not read. */
function mayBeInUnreadIncluder(header: string, own: Api, other: Api): boolean {
  const { unreadable = [] } = other.model.basis;
  return (
    !other.header(header) &&
    unreadable.some((file) => file.header !== undefined && own.includes(file.header, header))
  );
}

export function hasLostDocuments({ model }: Api): boolean {
  return model.basis.unreadable?.some(({ header, kind }) => header === undefined && !kind) ?? false;
}

/** The same header in `other`, unless that model is too old to say how much of it was read. */
function recordedTwin({ name }: Header, other: Api): Header | undefined {
  const twin = other.header(name);
  return twin?.faults && twin;
}

function hasSameGaps(one: Header, other: Header | undefined): boolean {
  const reasons = (header?: Header) => header?.partial?.gaps.map(({ reason }) => reason).join("\n");
  return reasons(one) === reasons(other);
}
