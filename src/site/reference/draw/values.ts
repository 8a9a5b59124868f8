// Ioctls and named values, in the reference and on the pages of documents.
import type { Element } from "hast";
import { element, type Html, htmlText, textIn } from "../../../emit/html/hast.js";
import type { Argument, IoctlView, Prose, ValueLine } from "../views.js";
import { onArches, sideBySide } from "./arches.js";
import { badges, link, prose, table, titles } from "./parts.js";

/** A column in which nothing is known is left out. `isHome` makes the rows link targets. */
export function ioctlTable(
  ioctls: readonly (IoctlView & { description?: Prose })[],
  arches: readonly string[],
  isHome: boolean,
): Element {
  const hasNumbers = ioctls.some(({ number }) => number.some(([, text]) => text !== ""));
  const hasDirections = ioctls.some(({ direction }) => direction.some(([, one]) => one !== null));
  const rows = ioctls.map(({ name, number, direction, description = [], ...ioctl }) => {
    const request = [
      element("code", {}, [link(name)]),
      ...badges(ioctl.badges),
      ...remark(description),
    ];
    // The number says which architectures have the ioctl, and the other columns need not again.
    const own = number.flatMap(([some]) => some);
    return element("tr", isHome ? { id: name[0] } : {}, [
      element("td", {}, request),
      ...(hasNumbers ? [element("td", {}, sideBySide(number, arches, numeral))] : []),
      ...(hasDirections ? [element("td", {}, sideBySide(direction, own, directionWords))] : []),
      element("td", {}, sideBySide(ioctl.argument, own, argumentWords)),
    ]);
  });
  const known = [
    ...(hasNumbers ? [`Number ${onArches(arches)}`] : []),
    ...(hasDirections ? ["Direction"] : []),
  ];
  return table("ioctls", titles("Request", ...known, "Argument"), rows);
}

function directionWords(direction: string | null): Html[] {
  return [htmlText(direction ?? "unknown")];
}

function argumentWords(argument: Argument | null): Html[] {
  if (!argument) return [];
  const type = element("code", {}, [link(argument.type)]);
  return argument.isStated ? [type, textIn("small", " as its page states")] : [type];
}

/** For the constants that a heading documents. */
export function valueTable(lines: readonly ValueLine[], arches: readonly string[]): Element {
  const rows = lines.map(([name, value, , dates]) =>
    element("tr", {}, [
      element("td", {}, [element("code", {}, [link(name)]), ...badges(dates)]),
      element("td", {}, sideBySide(value, arches, numeral)),
    ]),
  );
  return table("ioctls", titles("Constant", `Value ${onArches(arches)}`), rows);
}

export function valueList(
  lines: readonly ValueLine[],
  arches: readonly string[],
  anchorOf: (name: string) => string | undefined,
): Element {
  const items = lines.map(([name, value, description, dates]) =>
    element("li", { id: anchorOf(name[0]) }, [
      link(name),
      valueAtRight(value, arches),
      ...badges(dates),
      ...remark(description),
    ]),
  );
  return element("ul", { className: ["values"] }, items);
}

/** For what has code, which is too long to stand beside its name. */
export function codeList(
  lines: readonly ValueLine[],
  arches: readonly string[],
  anchorOf: (name: string) => string,
): Element {
  const items = lines.map(([name, code, description, dates]) =>
    element("li", { id: anchorOf(name[0]) }, [
      link(name),
      ...badges(dates),
      element(
        "div",
        {},
        sideBySide(code, arches, (text) => [textIn("code", text)]),
      ),
      ...remark(description),
    ]),
  );
  return element("ul", { className: ["values", "code"] }, items);
}

export function valueAtRight(value: ValueLine[1], arches: readonly string[]): Element {
  return element(
    "b",
    {},
    sideBySide(value, arches, (text) => [htmlText(` ${text}`)]),
  );
}

export function numeral(text: string): Html[] {
  return [text === "" ? htmlText("unknown") : textIn("code", text)];
}

export function remark(description: Prose): Element[] {
  return description.length > 0 ? [element("small", {}, prose(description))] : [];
}
