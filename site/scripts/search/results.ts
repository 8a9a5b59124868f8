import type { Entry } from "../../../src/site/search/format.js";
import { create } from "../create.js";

export function resultItem([title, url, kind, detail]: Entry, query: string, base: string): Node {
  const isProse = kind === "page" || kind === "section";
  const link = create(
    "a",
    { href: new URL(`./${url}`, base).href },
    create("span", { className: "kind" }, kind),
    create(isProse ? "span" : "code", {}, ...marked(title, query.trim())),
    create("small", {}, detail),
  );
  return create("li", {}, link);
}

function marked(title: string, query: string): (Node | string)[] {
  const start = title.toLowerCase().indexOf(query.toLowerCase());
  if (start < 0) return [title];
  const end = start + query.length;
  return [title.slice(0, start), create("mark", {}, title.slice(start, end)), title.slice(end)];
}

export function moveFocus(stops: readonly HTMLElement[], step: number): void {
  const current = stops.findIndex((stop) => stop.matches(":focus"));
  stops.at((current + step) % stops.length)?.focus();
}
