import type { Group } from "../../../src/site/search/format.js";
import type { MarkedText } from "../../../src/site/search/marks.js";
import type { Answer } from "../../../src/site/search/query.js";
import type { Result } from "../../../src/site/search/results.js";
import { create } from "../create.js";

export function resultItem(
  { kind, title, url, trail, excerpt }: Result,
  base: string,
): HTMLElement {
  const isProse = kind === "page" || kind === "section";
  const link = create(
    "a",
    { href: new URL(`./${url}`, base).href },
    create(isProse ? "span" : "code", { className: "name" }, ...withMarks(title)),
    create("span", { className: "kind" }, kind),
    create("small", {}, trail.join(" › ")),
    create("span", { className: "excerpt" }, ...withMarks(excerpt)),
  );
  return create("li", {}, link);
}

function withMarks(text: MarkedText): (Node | string)[] {
  return text.map((piece, n) => (n % 2 === 1 ? create("mark", {}, piece) : piece));
}

const filters: readonly (readonly [Group | undefined, string])[] = [
  [undefined, "All"],
  ["text", "Pages and sections"],
  ["declaration", "Functions and types"],
  ["setting", "Settings and files"],
  ["api", "Userspace API"],
];

interface Filters {
  readonly element: HTMLElement;
  /** Shows the groups that have a match, and the chosen one. */
  show(counts: Answer["counts"] | undefined, chosen: Group | undefined): void;
}

export function filterButtons(choose: (group: Group | undefined) => void): Filters {
  const buttons = filters.map(([group, name]) => ({
    group,
    button: create("button", { type: "button", onclick: () => choose(group) }, name),
  }));
  const element = create(
    "div",
    { className: "filters", role: "group", ariaLabel: "Kinds of result", hidden: true },
    ...buttons.map(({ button }) => button),
  );
  return {
    element,
    show(counts, chosen) {
      element.hidden = !Object.values(counts ?? {}).some((count) => count > 0);
      for (const { group, button } of buttons) {
        button.ariaPressed = String(group === chosen);
        button.hidden = group !== undefined && group !== chosen && !counts?.[group];
      }
    },
  };
}

export function moveFocus(stops: readonly HTMLElement[], step: number): void {
  const current = stops.findIndex((stop) => stop.matches(":focus"));
  stops.at((Math.max(0, current) + step) % stops.length)?.focus();
}
