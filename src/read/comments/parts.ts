import { groupBy } from "../../tree/order.js";
import type { DescribedPart, Part } from "./comment.js";
import type { Description } from "./comment-text.js";

/**
 * Gives each part the last description of its name. A dotted name that the declaration does not
 * spell out, such as a member of a struct defined elsewhere, follows the part that it starts with.
 */
export function describeParts(
  parts: readonly Part[],
  descriptions: readonly Description[],
): DescribedPart[] {
  const unused = new Map(descriptions.map((description) => [description.name, description]));
  const describe = ({ name, label, standing }: Part): DescribedPart => {
    const { text: description, startsBelow = false } = unused.get(name) ?? {};
    unused.delete(name);
    return { name, label, standing, description, startsBelow };
  };
  const described = parts.map(describe);
  if (unused.size === 0) return described;

  const within = groupBy([...unused.keys()], rootName);
  return described.flatMap((part) => {
    const names = part.standing === "private" ? [] : (within.get(part.name) ?? []);
    within.delete(part.name);
    return [part, ...names.map((name) => describe(optionalPart(name)))];
  });
}

/** The first of a dotted name's words. */
export function rootName(name: string): string {
  return name.split(".", 1).join("");
}

export function optionalPart(name: string): Part {
  return { name, label: name, standing: "optional" };
}
