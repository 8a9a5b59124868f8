import { groupBy } from "../../collections/order.js";
import { limits } from "../../diagnostics/limits.js";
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
  const byName = new Map(descriptions.map((description) => [description.name, description]));
  const uses = new Map<string, number>();
  const describe = ({ name, label, status }: Part): DescribedPart => {
    // Both branches of an `#if` may declare a name. The bound keeps the output linear.
    const used = uses.get(name) ?? 0;
    uses.set(name, used + 1);
    const found = used < limits.sharedNames ? byName.get(name) : undefined;
    return { name, label, status, description: found?.text, startsBelow: !!found?.startsBelow };
  };
  const described = parts.map(describe);
  const unused = [...byName.keys()].filter((name) => !uses.has(name));
  if (unused.length === 0) return described;

  const within = groupBy(unused, rootName);
  return described.flatMap((part) => {
    const names = part.status === "private" ? [] : (within.get(part.name) ?? []);
    within.delete(part.name);
    return [part, ...names.map((name) => describe(optionalPart(name)))];
  });
}

/** The first of a dotted name's words. */
export function rootName(name: string): string {
  const dot = name.indexOf(".");
  return dot < 0 ? name : name.slice(0, dot);
}

export function optionalPart(name: string): Part {
  return { name, label: name, status: "optional" };
}
