// The pieces that several kinds of page share.
import type { Element } from "hast";
import { formatNumber } from "../../../diff/ioctls.js";
import { element, type Html, htmlText } from "../../../emit/html/hast.js";
import type { Badge, IoctlView, Link } from "../views.js";

export function textIn(tagName: string, text: string, className?: string): Element {
  return element(tagName, className ? { className: [className] } : {}, [htmlText(text)]);
}

export function link([text, href]: Link): Html {
  return href === "" ? htmlText(text) : element("a", { href }, [htmlText(text)]);
}

export function joined(parts: readonly Html[], separator: string): Html[] {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [htmlText(separator), part]));
}

const badgeWords: Record<Badge[0], (release: string) => [text: string, title: string]> = {
  new: (release) => [`new in ${release}`, "Absent from the previous release of this site"],
  since: (release) => [`since ${release}`, `Absent from this site's release before ${release}`],
  by: (release) => [`${release} or before`, "No earlier release of this site is known to lack it"],
  gone: (release) => [`gone in ${release}`, `Absent from ${release}`],
};

/** Each begins with a space, to stand apart from a name in copied text too. */
export function badges(all: readonly Badge[]): Element[] {
  return all.map(([kind, release]) => {
    const [text, title] = badgeWords[kind](release);
    const properties = { className: ["badge", kind], title, dataAdded: true };
    return element("span", properties, [htmlText(` ${text}`)]);
  });
}

/** A table that scrolls by itself, as those of documents do. */
export function table(className: string, titles: readonly Html[][], rows: Element[]): Element {
  const cells = titles.map((title) => element("th", {}, title));
  const parts = [element("thead", {}, [element("tr", {}, cells)]), element("tbody", {}, rows)];
  const properties = { className: ["table", className], tabIndex: 0 };
  return element("div", properties, [element("table", {}, parts)]);
}

export function titles(...words: string[]): Html[][] {
  return words.map((word) => [htmlText(word)]);
}

/** A column in which nothing is known is left out. `isHome` makes the rows link targets. */
export function ioctlTable(
  ioctls: readonly (IoctlView & { description?: string })[],
  isHome: boolean,
): Element {
  const hasNumbers = ioctls.some(({ number }) => number !== null);
  const hasDirections = ioctls.some(({ direction }) => direction !== null);
  const rows = ioctls.map(({ name, number, direction, argument, description, ...ioctl }) => {
    const request = [element("code", {}, [link(name)]), ...badges(ioctl.badges)];
    if (description) request.push(textIn("small", description));
    const numeral = number === null ? htmlText("unknown") : textIn("code", formatNumber(number));
    return element("tr", isHome ? { id: name[0] } : {}, [
      element("td", {}, request),
      ...(hasNumbers ? [element("td", {}, [numeral])] : []),
      ...(hasDirections ? [textIn("td", direction ?? "unknown")] : []),
      element("td", {}, argument ? [element("code", {}, [link(argument)])] : []),
    ]);
  });
  const known = [...(hasNumbers ? ["Number"] : []), ...(hasDirections ? ["Direction"] : [])];
  return table("ioctls", titles("Request", ...known, "Argument"), rows);
}
