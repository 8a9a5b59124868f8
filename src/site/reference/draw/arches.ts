// Every size, offset and number names its architecture. Where architectures differ, each value is
// in an element with `data-arch`, and one of them is `chosen`: the first, until the script of the
// site puts the reader's choice there.
import type { Element } from "hast";
import { element, type Html, textIn } from "../../../emit/html/hast.js";
import type { ByArch } from "../views.js";

/** More names than this would crowd a column's title. */
const mostNamed = 3;

/** "on x86_64", for a title over values that hold for all of `arches` unless they say otherwise. */
export function onArches(arches: readonly string[]): string {
  return `on ${arches.length > mostNamed ? `${arches.length} architectures` : arches.join(", ")}`;
}

export function isUniform<T>(values: ByArch<T>, arches: readonly string[]): boolean {
  return values.length === 1 && (values[0]?.[0].length ?? 0) >= arches.length;
}

/** The one value that all of `arches` have, or else each value with those that have it. */
export function sideBySide<T>(
  values: ByArch<T>,
  arches: readonly string[],
  draw: (value: T) => Html[],
): Html[] {
  if (isUniform(values, arches)) return values.flatMap(([, value]) => draw(value));
  const unknownOn = values.at(-1)?.[2];
  const only = values.length === 1 && !unknownOn ? "only " : "";
  const drawn = alternatives("span", "by-arch", values, (value, own) => [
    ...draw(value),
    textIn("small", ` ${only}on ${own.join(", ")} `),
  ]);
  if (unknownOn) drawn.children.push(textIn("small", `unknown on ${unknownOn.join(", ")}`));
  return [drawn];
}

/** For what is too large to show side by side: only the chosen one is displayed. */
export function oneAtATime<T>(
  values: ByArch<T>,
  draw: (value: T, arches: readonly string[]) => Html[],
): Html[] {
  if (values.length === 1) return values.flatMap(([own, value]) => draw(value, own));
  return [alternatives("div", "one-arch", values, draw)];
}

function alternatives<T>(
  tagName: string,
  className: string,
  values: ByArch<T>,
  draw: (value: T, arches: readonly string[]) => Html[],
): Element {
  const children = values.map(([own, value], n) => {
    const properties = { dataArch: own.join(" "), className: n === 0 ? ["chosen"] : undefined };
    return element(tagName, properties, draw(value, own));
  });
  return element(tagName, { className: [className] }, children);
}
