// A member as C declares it, whether it comes from a header or from a table.
import type { Field } from "./model.js";

interface Member extends Pick<Field, "type" | "name" | "flexible" | "bitWidth"> {
  readonly dimensions: readonly (number | string | null)[];
}

/** `__u32 reserved[8]`, or the same under another name, such as its path. */
export function spellMember(member: Member, name = member.name ?? ""): string {
  const gap = member.type === "" || member.type.endsWith("*") ? "" : " ";
  return `${member.type}${gap}${name}${suffixOf(member)}`;
}

/** `const char *path`, or the type alone for a parameter without a name. */
export function spellParameter({ type, name }: Pick<Member, "type" | "name">): string {
  return spellMember({ type, name, dimensions: [] }).trimEnd();
}

/** What follows the name: `[2][8]`, `[]` or `:4`. */
export function suffixOf({ dimensions, flexible, bitWidth }: Member): string {
  const lengths = dimensions.map((length, index) => (flexible && index === 0 ? "" : length));
  const width = bitWidth === undefined ? "" : `:${bitWidth}`;
  return lengths.map((length) => `[${length ?? "?"}]`).join("") + width;
}

/** Every name in a piece of C, among its other words. */
export function wordsOf(code: string): string[] {
  return code.match(/[\p{ID_Continue}$]+/gu) ?? [];
}

/** The name that a type ends in: `timeval` for `const struct timeval *`. */
export function baseName(type: string): string {
  return type.split(/\W+/).findLast((word) => word !== "" && word !== "const") ?? "";
}
