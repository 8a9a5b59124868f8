// docutils lets a topic, a sidebar or a table of contents stand only where a section could.
import type { DirectiveCall, Parser } from "./directive.js";
import { reportBadMarkup } from "./problems.js";

/** How many sidebars are open. One may hold a topic or a table of contents. */
export function createSidebars(): { open: number } {
  return { open: 0 };
}

export function checkPlacement(
  { name, at }: Pick<DirectiveCall, "name" | "at">,
  parser: Parser,
): void {
  if (parser.allowsTitles || (name !== "sidebar" && parser.state(createSidebars).open > 0)) return;
  reportBadMarkup(`"${name}" cannot stand inside another block`, at, parser);
}
