// On macOS and Windows two names that differ only in letter case are one file, and a kernel has
// such names: `xt_DSCP.h` and `xt_dscp.h`.
import { groupBy } from "../collections/order.js";

/**
 * `name` with a suffix that says, in hexadecimal, which of its letters are capitals:
 * `xt_DSCP.h` gives `xt_DSCP.h~3c`. A name without capitals stays as it is.
 */
export function caseMarked(name: string): string {
  if (name === name.toLowerCase()) return name;
  const bits = Array.from(name, (letter) => Number(letter !== letter.toLowerCase())).join("");
  return `${name}~${BigInt(`0b${bits}`).toString(16)}`;
}

/** The path of a page as it would be without the suffix of `caseMarked`. */
export function withoutCaseMark(path: string): string {
  return path.includes("~") ? path.replace(/~[0-9a-f]+(?=\.html$)/, "") : path;
}

/** Of names that differ only in case, all but the one with the fewest capitals. */
export function caseClashes(names: Iterable<string>): Set<string> {
  const groups = groupBy(new Set(names), (name) => name.toLowerCase());
  const capitalsIn = (name: string): number => name.match(/\p{Lu}/gu)?.length ?? 0;
  const clashing = [...groups.values()].flatMap((group) =>
    group.length > 1
      ? group
          .sort()
          .sort((a, b) => capitalsIn(a) - capitalsIn(b))
          .slice(1)
      : [],
  );
  return new Set(clashing);
}
