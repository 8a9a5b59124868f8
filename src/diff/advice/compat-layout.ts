import type { ApiRecord } from "../../model/model.js";
import { bitsOf } from "../layout/extents.js";
import { type Member, membersOf } from "../layout/members.js";
import { type KernelAndPrograms, onEach, type Versions, versionsOf } from "./compat.js";
import type { AdviceRule, RecordAddition } from "./rule.js";

export const compatLayout: AdviceRule = {
  name: "compat-layout",
  explanation:
    "A new record, or new members of an old record, have different layouts in a 64-bit kernel " +
    "and in 32-bit programs. The driver would have to translate between the two.",
  record(addition, { compat }) {
    const [difference] = versionsOf("record", addition.record, compat).flatMap(
      (versions) => differenceIn(versions, addition) ?? [],
    );
    const remedy =
      "use types of a fixed width, put each 64-bit member at a multiple of 8 bytes, and pad the " +
      "whole to one";
    return difference ? [{ message: `${difference}: ${remedy}` }] : [];
  },
};

function differenceIn(
  versions: Versions<ApiRecord>,
  { record, old, added }: RecordAddition,
): string | undefined {
  const { kernel, programs, arches } = versions;
  if (kernel.size === null || programs.size === null) return undefined;
  const differing = differingMembers(versions);
  const newPaths = new Set([...added].map(({ path }) => path));
  // Where an old member differs, the driver translates already, and no new member can mend that.
  if (old && differing.some((pair) => !newPaths.has(pair.kernel.path))) return undefined;

  const isSizeNew = kernel.size !== programs.size && record.size !== old?.size;
  const [first] = differing;
  const parts = [
    isSizeNew && `takes ${onEach(arches, `${kernel.size} bytes`, programs.size)}`,
    first && describeMember(first, arches),
  ].filter(Boolean);
  return parts.length > 0 ? parts.join(", and ") : undefined;
}

/** Only the innermost, since a struct or union around them differs for their sake. */
function differingMembers(records: KernelAndPrograms<ApiRecord>): KernelAndPrograms<Member>[] {
  const byPath = new Map(membersOf(records.programs).map((member) => [member.path, member]));
  return membersOf(records.kernel).flatMap((kernel) => {
    const programs = kernel.path && !kernel.field.fields ? byPath.get(kernel.path) : undefined;
    const differs = programs && (programs.start !== kernel.start || programs.end !== kernel.end);
    return differs ? { kernel, programs } : [];
  });
}

function describeMember(
  { kernel, programs }: KernelAndPrograms<Member>,
  arches: KernelAndPrograms<string>,
): string {
  const [from, to] = [kernel.start >> 3, programs.start >> 3];
  if (from !== to) return `${kernel.path} is at offset ${onEach(arches, from, to)}`;
  return `${kernel.path} has ${onEach(arches, `${bitsOf(kernel)} bits`, bitsOf(programs))}`;
}
